// Builds dist/: the grammars, the library with its declarations, and the commands.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { build } from "esbuild";
import { writeNotices } from "./notices.js";

const require = createRequire(import.meta.url);
const { version, dependencies } = require("../package.json");
// The start-up cache must be made under the flags that the commands start with.
const env = { ...process.env, NODE_OPTIONS: "", LTL2DRA_OPTIONS: "" };
const node = (...words) => execFileSync(process.execPath, words, { env, stdio: ["ignore", "ignore", "inherit"] });

rmSync("dist", { recursive: true, force: true });
for (const name of ["infix", "prefix", "expression"])
  node(require.resolve("nearley/bin/nearleyc.js"), `grammar/${name}.ne`, "-o", `grammar/${name}.js`);

const define = {
  VERSION: JSON.stringify(version),
  // yargs asks for this as it loads, though the help is ours. Node would load its network code to answer for a pipe.
  "process.stdout.columns": "undefined",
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
    external: [...Object.keys(dependencies), "./plots.js"],
    define,
    legalComments: "none",
    logLevel: "warning",
    ...options,
  });
  inputs.push(...Object.keys(metafile.inputs));
}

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
  alias: { assert: "./scripts/lazy-assert.cjs" },
  banner: { js: '(function (module, require, __dirname, importModule) { "use strict";' },
  footer: { js: "})" },
});
writeFileSync(
  "dist/commands.cjs",
  readFileSync("dist/commands.cjs", "utf8")
    .replaceAll('import("', 'importModule("')
    .replace(/[^\0-\x7f]/g, (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`),
);

const hash = createHash("sha256").update(readFileSync("dist/commands.cjs")).digest("hex").slice(0, 16);
await bundle("src/cli/startup/launch.ts", "dist/launch.cjs", {
  format: "cjs",
  define: { BUNDLE_HASH: JSON.stringify(hash) },
});
node("-e", 'require("./dist/launch.cjs").saveCache()');
if (!process.argv.includes("--no-types")) node(require.resolve("typescript/bin/tsc"), "-p", "tsconfig.types.json");
writeNotices(inputs, "dist/NOTICES.txt");
