import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";
import type * as Commands from "../main.js";
import { CACHE_NAME, ownCache, readCache, sealed } from "./code-cache.js";

// Start-up is most of a typical call, so the commands' bundle is loaded together with the engine's compiled code for it.

const BUNDLE = join(__dirname, "commands.cjs");
const TYPICAL = ["G F a -> G F b", "G(a -> F(b & X c)) & (a U b)", "F G(a | X b) <-> G(c U (a R b))"];
/** Assumptions and guarantees over enough propositions for their order to be chosen. */
const SPECIFICATION = `G F ready & G(start -> X !start) -> G(!g0 | !g1) & G(r0 -> F g0) & G(r1 -> F g1) & (!g0 W r0)
  & G((a & b | c & !d) <-> X(e | f)) & G(u -> v | w) & (G F a <-> G F u)`.replace("\n", "");

type Wrapper = (
  module: { exports: object },
  require: NodeJS.Require,
  dirname: string,
  load: (name: string) => Promise<unknown>,
) => void;

function load(cachedData?: Buffer): { script: Script } & typeof Commands {
  const script = new Script(readFileSync(BUNDLE, "utf8"), { filename: BUNDLE, cachedData });
  const bundle = { exports: {} };
  // A script that was compiled from a cache cannot import, so it borrows that from here.
  (script.runInThisContext() as Wrapper)(bundle, require, __dirname, (name) => import(name));
  return { script, ...(bundle.exports as typeof Commands) };
}

/** Runs typical commands, so that the engine compiles what they need, and saves that code. By default it is the build's. */
export async function saveCache(path: string = join(__dirname, CACHE_NAME)): Promise<void> {
  const { script, main, leaveEngineUntuned } = load();
  leaveEngineUntuned();
  for (const command of ["ltl2dra", "ltl2ldba"]) await main(command, [...TYPICAL, "--state-based"]);
  await main("ltl2dpa", [...TYPICAL, SPECIFICATION, "--stats", "%s", "--timeout", "60"]);
  writeFileSync(path, sealed(script.createCachedData()));
}

export function launch(command: string): void {
  void load(readCache(join(__dirname, CACHE_NAME)) ?? ownCache(__filename))
    .main(command, process.argv.slice(2))
    .then((status) => process.exit(status));
}
