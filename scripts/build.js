// Builds dist/: the grammars, the library with its declarations, and the commands. What is up to date stays.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { build } from "esbuild";
import { isBuilt, recordBuild } from "./fingerprint.js";
import { writeNotices } from "./notices.js";

const require = createRequire(import.meta.url);
const { version, dependencies } = require("../package.json");
// The start-up cache must be made under the flags that the commands start with.
const env = { ...process.env, NODE_OPTIONS: "", LTL2DRA_OPTIONS: "" };
const node = (...words) => execFileSync(process.execPath, words, { env, stdio: ["ignore", "ignore", "inherit"] });

const define = { VERSION: JSON.stringify(version) };
const external = [...Object.keys(dependencies), "./plots.js"];

/** Leaves out what yargs/helpers has beside the parser, which would load more of Node at every start. */
const parserAlone = {
  name: "parser-alone",
  setup: (own) =>
    own.onResolve({ filter: /platform-shims|apply-extends|process-argv/ }, ({ path, resolveDir }) => ({
      path: resolve(resolveDir, path),
      sideEffects: false,
    })),
};

/** A script that was compiled from a cache cannot import, so it borrows that from its launcher. */
const borrowedImport = {
  name: "borrowed-import",
  setup: (own) => {
    own.onResolve({ filter: /./ }, ({ path, kind }) =>
      kind === "dynamic-import" && (path.startsWith("node:") || external.includes(path))
        ? { path, namespace: "borrowed" }
        : undefined,
    );
    own.onLoad({ filter: /./, namespace: "borrowed" }, ({ path }) => ({
      contents: `exports.then = (resolve, reject) => importModule(${JSON.stringify(path)}).then(resolve, reject);`,
    }));
  },
};

const inputs = [];
async function bundle(entry, outfile, options) {
  const { metafile } = await build({
    entryPoints: [entry],
    outfile,
    bundle: true,
    metafile: true,
    platform: "node",
    format: "esm",
    target: "node20",
    external,
    define,
    legalComments: "none",
    logLevel: "warning",
    ...options,
  });
  inputs.push(...Object.keys(metafile.inputs));
}

async function bundleAll() {
  rmSync("dist", { recursive: true, force: true });
  for (const name of ["infix", "prefix", "expression", "tlsf"])
    node(require.resolve("nearley/bin/nearleyc.js"), `grammar/${name}.ne`, "-o", `grammar/${name}.js`);

  await bundle("src/index.ts", "dist/index.js", { platform: "browser", target: "es2023" });
  await bundle("src/cli/batch/worker.ts", "dist/worker.js");
  await bundle("src/cli/commands/compare/plots.ts", "dist/plots.js", {
    minify: true,
    external: ["canvas"],
    banner: { js: 'import { createRequire } from "node:module"; const require = createRequire(import.meta.url);' },
  });
  // The commands are one function, as src/cli/startup/launch.ts expects them.
  await bundle("src/cli/main.ts", "dist/commands.cjs", {
    format: "cjs",
    minify: true,
    plugins: [parserAlone, borrowedImport],
    banner: { js: '(function (module, require, __dirname, importModule) { "use strict";' },
    footer: { js: "})" },
  });

  const hash = createHash("sha256").update(readFileSync("dist/commands.cjs")).digest("hex").slice(0, 16);
  await bundle("src/cli/startup/launch.ts", "dist/launch.cjs", {
    format: "cjs",
    define: { BUNDLE_HASH: JSON.stringify(hash) },
  });
  writeNotices(inputs, "dist/NOTICES.txt");
}

if (!isBuilt()) await bundleAll();
if (!readdirSync("dist").some((name) => name.endsWith(`${process.version}-${process.arch}.cache`)))
  node("-e", 'require("./dist/launch.cjs").saveCache()');
if (!process.argv.includes("--no-types") && !existsSync("dist/types"))
  node(require.resolve("typescript/bin/tsc"), "-p", "tsconfig.types.json");
recordBuild();
