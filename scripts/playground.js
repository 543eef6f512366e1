// Builds the playground into playground/site/, or into the folder given. Needs dist/.
import { copyFileSync, mkdirSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";

const site = process.argv[2] ?? "playground/site";
const options = {
  bundle: true,
  minify: true,
  format: "iife",
  target: "es2023",
  alias: { ltl2dra: "./src/index.ts" },
  tsconfigRaw: {},
  logLevel: "error",
};

// The page offers no --effort max, so it needs no solver; only the worker draws.
const worker = await build({
  ...options,
  entryPoints: ["playground/worker.ts"],
  external: ["cadical-wasm"],
  write: false,
});
mkdirSync(site, { recursive: true });
await build({
  ...options,
  entryPoints: ["playground/main.ts"],
  outfile: `${site}/main.js`,
  external: ["cadical-wasm", "@viz-js/viz"],
  define: { WORKER_SOURCE: JSON.stringify(worker.outputFiles[0].text) },
});
for (const file of ["playground/index.html", "playground/style.css", "dist/NOTICES.txt"])
  copyFileSync(file, `${site}/${file.split("/")[1]}`);
console.log(`Open ${pathToFileURL(resolve(site, "index.html"))}`);
