import { spawnSync } from "node:child_process";
import { ACCEPTED, REJECTED } from "../src/automata/finite/dfa.js";
import { sum } from "../src/base/collections.js";
import { type Formula, parseLtl } from "../src/index.js";
import { compareWith, type Diagrams, type Verdict, verdictLines } from "./diagrams.js";
import { hasPeers, NO_PEERS, SPECIFICATIONS } from "./peer.js";
import {
  command,
  geometricMean,
  hasModule,
  markdownTable,
  PYTHON,
  readRows,
  type Section,
  temporaryFile,
  timed,
} from "./support.js";

const SECONDS = 10;
const CAPPED = 'ulimit -v 4000000; exec mona -q -u "$@"';

/** LTLf2DFA's `X` is strong, its names are lower case, and it lacks three operators. */
function spelt(formula: Formula, names: readonly string[]): string {
  const { operator, name = "" } = formula;
  const operands = formula.operands.map((own) => `(${spelt(own, names)})`);
  const [a, b] = operands;
  if (operator === "ap") return `p${names.indexOf(name)}`;
  if (operator === "xor") return `!(${a} <-> ${b})`;
  if (operator === "W") return `${b} R (${a} | ${b})`;
  if (operator === "M") return `${b} U (${a} & ${b})`;
  if (operands.length > 1) return operands.join(` ${operator} `);
  return (operator === "X" ? "WX" : operator === "X[!]" ? "X" : operator) + (a ?? "");
}

/** Reads MONA's external format. Its first state reads a letter before the trace; we start after that, and reject the empty trace. */
function diagramsOf(listing: string, names: readonly string[]): Diagrams {
  const wordsAfter = (title: string): string[] =>
    new RegExp(`^${title}:(.*)`, "m").exec(listing)?.[1].match(/\S+/g) ?? [];
  const variables = wordsAfter("variables").map((own) => names[Number(own.slice(1))]);
  const isFinal = wordsAfter("final").map((status) => status === "1");
  const lines = Array.from(listing.matchAll(/^ (-?\d+) (\d+) (\d+)$/gm), (line) => line.slice(1).map(Number));
  const referenceTo = (line: number): number => {
    const [variable, state] = lines[line];
    return variable >= 0 ? line : ~(2 * (state + 2) + Number(isFinal[state]));
  };
  const roots = [~REJECTED, ~ACCEPTED, ...wordsAfter("behaviour").map((line) => referenceTo(Number(line)))];
  return {
    nodes: lines.map(([variable, low, high]) =>
      variable < 0 ? ["", 0, 0] : [variables[variable], referenceTo(low), referenceTo(high)],
    ),
    roots,
    start: ~roots[2 + Number(wordsAfter("initial")[0])] & ~1,
  };
}

function verdictOn(text: string, names: readonly string[], program: string): Verdict {
  const { stdout, status } = timed("sh", ["-c", CAPPED, "-", "-xw", program], "", 6 * SECONDS);
  return status === 0 ? compareWith(text, diagramsOf(stdout, names)) : "undecided";
}

export function mona(): Section {
  if (!hasPeers()) return { text: NO_PEERS };
  if (!hasModule("ltlf2dfa") || spawnSync("mona").error)
    return { text: "MONA or LTLf2DFA (`pip install ltlf2dfa`) is missing, so this was left out." };
  const rows = readRows(`${SPECIFICATIONS}/finite.tsv`);
  const answered = rows.flatMap(({ id, formula: text }) => {
    const formula = parseLtl(text);
    const encoded = timed(PYTHON, ["benchmarks/mona_program.py"], spelt(formula, formula.propositions), SECONDS);
    const program = temporaryFile("formula.mona", encoded.stdout);
    const theirs = encoded.status === 0 ? timed("sh", ["-c", CAPPED, "-", "-n", program], "", SECONDS) : encoded;
    if (theirs.status !== 0) return [];
    const ours = command("ltl2dfa", ["--stats", "%s", "--timeout", `${SECONDS}`], [text]);
    return { id, ours, theirs, verdict: verdictOn(text, formula.propositions, program) };
  });
  const named = (some: typeof answered): string => some.map(({ id }) => id).join(", ") || "none";
  const both = answered.filter(({ ours }) => ours.status === 0);
  const [own, other] = (["ours", "theirs"] as const).map((side) => both.map((row) => row[side].seconds));
  const lines = [
    ["rows that it answers", `${answered.length} of ${rows.length}`],
    ["of these, `ltl2dfa` does not answer", named(answered.filter((row) => !both.includes(row)))],
    ...verdictLines("MONA's", answered),
    ["our whole process over MONA's: mean", geometricMean(own.map((seconds, i) => seconds / other[i])).toFixed(2)],
    ["the same: total", (sum(own) / sum(other)).toFixed(2)],
  ];
  return { text: markdownTable([`MONA through LTLf2DFA, within ${SECONDS} s`, "measured"], lines) };
}
