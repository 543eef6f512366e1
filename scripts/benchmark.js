// Bundles the benchmark and runs it with this script's arguments. Needs dist/.
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";

const outfile = "node_modules/.cache/benchmark.mjs";
await build({
  entryPoints: ["benchmarks/main.ts"],
  outfile,
  bundle: true,
  platform: "node",
  format: "esm",
  packages: "external",
});
await import(pathToFileURL(resolve(outfile)).href);
