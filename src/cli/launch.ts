import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";
import type { main } from "./main.js";

// Start-up is most of a typical call, so the commands' bundle is loaded together with the engine's compiled code for it,
// which the build saves. The engine ignores a cache from another version, and then compiles as usual.

const BUNDLE = join(__dirname, "commands.cjs");
export const CACHE = join(__dirname, "commands.cache");

type Wrapper = (
  module: { exports: object },
  require: NodeJS.Require,
  dirname: string,
  load: (name: string) => Promise<unknown>,
) => void;

function readCache(): Buffer | undefined {
  try {
    return readFileSync(CACHE);
  } catch {
    return undefined;
  }
}

export function load(): { script: Script; main: typeof main } {
  const script = new Script(readFileSync(BUNDLE, "latin1"), { filename: BUNDLE, cachedData: readCache() });
  const bundle = { exports: {} };
  // A script that was compiled from a cache cannot import, so it borrows that from here.
  (script.runInThisContext() as Wrapper)(bundle, require, __dirname, (name) => import(name));
  return { script, ...(bundle.exports as { main: typeof main }) };
}

export function launch(command: string): void {
  void load()
    .main(command, process.argv.slice(2))
    .then((status) => process.exit(status));
}
