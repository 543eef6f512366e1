// Vitest's own loader reaches every imported name through a getter, which slows the translators down. So the source is
// compiled beforehand, and Node loads it.
import { writeFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { buildSync } from "esbuild";

const ROOT = resolve(import.meta.dirname, "..", "..");
const COMPILED = join(ROOT, "node_modules", ".cache", "source");

/** Compiles the source, and returns the plugin that leads the tests' imports there. */
export function nativeSource() {
  buildSync({
    absWorkingDir: ROOT,
    entryPoints: ["src/**/*.ts", "grammar/*.js"],
    outdir: COMPILED,
    target: "node20",
    sourcemap: true,
    sourcesContent: false,
  });
  writeFileSync(join(COMPILED, "package.json"), '{ "type": "module" }');
  return {
    name: "native-source",
    enforce: "pre",
    resolveId(name, importer) {
      const path = importer && name.startsWith(".") ? relative(ROOT, resolve(dirname(importer), name)) : "";
      return path.startsWith(`src${sep}`) ? join(COMPILED, path) : null;
    },
  };
}
