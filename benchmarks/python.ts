import { execFileSync, spawnSync } from "node:child_process";
import { dirname, join } from "node:path";
import { range } from "../src/base/collections.js";
import { seededRandom } from "../src/base/random.js";
import { Formulas } from "../src/ltl/formula.js";
import { randomFormula } from "../src/ltl/generate.js";
import { printFormula } from "../src/ltl/syntax/print.js";
import { against, markdownTable, PYTHON, type Section, temporaryFile, timed } from "./support.js";

/** Installs the package into a fresh environment, so that the module and the command run on the same Node. */
export function python(): Section {
  const venv = join(dirname(temporaryFile("python")), "venv");
  if (spawnSync(PYTHON, ["-m", "venv", venv]).status !== 0)
    return { text: "Python is not installed, so this section was left out." };
  execFileSync(join(venv, "bin/pip"), ["install", "--quiet", "."], { stdio: "ignore" });
  const random = seededRandom(1);
  const formulas = range(1000).map(() => printFormula(randomFormula(new Formulas(), random, ["a", "b", "c"], 10)));
  const { stdout } = timed(join(venv, "bin/python"), ["benchmarks/python_times.py"], formulas.join("\n"));
  const [[module, command], [frozen, plain, lookup]] = JSON.parse(stdout) as number[][];
  const row = (name: string, ours: number, other: string, theirs: number, target: number): string[] => [
    name,
    (1000 * ours).toFixed(1),
    other,
    (1000 * theirs).toFixed(1),
    against(ours / theirs, target, 2),
  ];
  const rows = [
    row("1,000 calls of `translate`, with the start", module, "`ltl2dra` on the batch", command, 1.5),
    row("100,000 calls of `step` with a `frozenset`", frozen, "a dict keyed by state and `frozenset`", lookup, 10),
    row("the same with a `set`", plain, "the same", lookup, 10),
  ];
  return { text: markdownTable(["from Python", "ms", "against", "ms", "ratio"], rows) };
}
