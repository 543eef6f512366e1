import { sum } from "../src/base/collections.js";
import { spot } from "./peer.js";
import {
  command,
  hasSpot,
  markdownTable,
  median,
  NO_SPOT,
  rowsOf,
  type Section,
  SETS,
  spotProgram,
  timed,
} from "./support.js";

const ROUNDS = 3;
const EVERY = 10;

const LIBRARY = `import { readFileSync } from "node:fs";
import { toHoa, translate } from "./dist/index.js";
for (const formula of readFileSync(0, "utf8").split("\\n")) process.stdout.write(toHoa(translate(formula, { type: "dpa" })));`;

/** The three ways in which people call a translator, each as whole processes on both sides. */
export function ways(): Section {
  if (!hasSpot()) return { text: NO_SPOT };
  const all = SETS.flatMap(rowsOf).map(({ formula }) => formula);
  const seconds = spot("dpa", all).map((own) => own.seconds);
  const formulas = all.toSpliced(seconds.indexOf(Math.max(...seconds)), 1);
  const some = formulas.filter((_, i) => i % EVERY === 0);
  const theirs = (own: readonly string[]): number =>
    timed(spotProgram("ltl2tgba"), ["-D", "-P", "-F", "-"], own.join("\n")).seconds;
  const runs = [
    (): number => command("ltl2dpa", [], formulas).seconds,
    (): number => timed(process.execPath, ["--input-type=module", "-e", LIBRARY], formulas.join("\n")).seconds,
    (): number => theirs(formulas),
    (): number => sum(some.map((formula) => command("ltl2dpa", [formula]).seconds)) / some.length,
    (): number => sum(some.map((formula) => theirs([formula]))) / some.length,
  ];
  const samples = Array.from({ length: ROUNDS }, () => runs.map((run) => run()));
  const [batch, library, peer, single, peerSingle] = runs.map((_, i) => median(samples.map((sample) => sample[i])));
  const row = (title: string, own: number, other: number): string[] => [
    title,
    own.toFixed(3),
    other.toFixed(3),
    (own / other).toFixed(2),
  ];
  return {
    text: markdownTable(
      ["parity automata", "our s", "Spot's s", "ratio"],
      [
        row(`${formulas.length} formulas in one call of the command`, batch, peer),
        row("the same from the library", library, peer),
        row("a process for each formula, on average", single, peerSingle),
      ],
    ),
  };
}
