import { spawnSync } from "node:child_process";
import { sum } from "../src/base/collections.js";
import {
  type Automaton,
  type Formula,
  LimitError,
  makeAutomaton,
  parseLtl,
  separatingWord,
  translate,
} from "../src/index.js";
import { hasPeers, NO_PEERS, SHARED } from "./peer.js";
import {
  geometricMean,
  hasModule,
  markdownTable,
  PYTHON,
  readRows,
  type Section,
  command,
  temporaryFile,
  timed,
} from "./support.js";

const SECONDS = 10;
/** MONA lists every path of its diagrams, so the text of an automaton can be far larger than the automaton. */
const MAX_LISTED_BYTES = 100_000_000;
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

/** MONA's state 0 reads a letter before the trace. Here it stands for the start instead, and rejects the empty trace. */
function automatonOf(listing: string, names: readonly string[]): Automaton {
  const wordsAfter = (title: string): string[] => new RegExp(`${title}:(.*)`).exec(listing)?.[1].match(/\S+/g) ?? [];
  const accepting = new Set(wordsAfter("Accepting states").map(Number));
  const edges: { label: string; target: number; marks: number[] }[][] = [];
  for (const [, from, bits, to] of listing.matchAll(/^State (\d+): ([01X]*) -> state (\d+)/gm)) {
    const label = [...bits].flatMap((bit, i) => (bit === "X" ? [] : `${bit === "0" ? "!" : ""}${i}`)).join("&") || "t";
    (edges[Number(from)] ??= []).push({ label, target: Number(to), marks: [] });
  }
  return makeAutomaton({
    words: "finite",
    propositions: wordsAfter("free variables").map((own) => names[Number(own.slice(1))]),
    acceptance: { sets: 1, condition: "Inf(0)" },
    initial: [edges.length],
    states: [
      ...edges.map((own, state) => ({ edges: own, accepting: accepting.has(state) })),
      { edges: edges[edges[0][0].target], accepting: false },
    ],
  });
}

function verdictOn(formula: Formula, program: string): string {
  const { stdout, status } = spawnSync("sh", ["-c", CAPPED, "-", "-w", program], {
    encoding: "utf8",
    maxBuffer: MAX_LISTED_BYTES,
    timeout: 3000 * SECONDS,
  });
  if (status !== 0) return "too large";
  try {
    const limits = { timeout: 6 * SECONDS };
    const ours = translate(formula, { type: "dfa", ...limits });
    return separatingWord(ours, automatonOf(stdout, formula.propositions), limits) === undefined ? "same" : "different";
  } catch (error) {
    if (error instanceof LimitError) return "too large";
    throw error;
  }
}

export function mona(): Section {
  if (!hasPeers()) return { text: NO_PEERS };
  if (!hasModule("ltlf2dfa") || spawnSync("mona").error)
    return { text: "MONA or LTLf2DFA (`pip install ltlf2dfa`) is missing, so this was left out." };
  const rows = readRows(`${SHARED}/corpus/real/finite.tsv`);
  const answered = rows.flatMap(({ id, formula: text }) => {
    const formula = parseLtl(text);
    const encoded = timed(PYTHON, ["benchmarks/mona_program.py"], spelt(formula, formula.propositions), SECONDS);
    const program = temporaryFile("formula.mona", encoded.stdout);
    const theirs = encoded.status === 0 ? timed("sh", ["-c", CAPPED, "-", "-n", program], "", SECONDS) : encoded;
    if (theirs.status !== 0) return [];
    const ours = command("ltl2dfa", ["--stats", "%s", "--timeout", `${SECONDS}`], [text]);
    return { id, ours, theirs, verdict: verdictOn(formula, program) };
  });
  const named = (some: typeof answered): string => some.map(({ id }) => id).join(", ") || "none";
  const judged = (wanted: string): typeof answered => answered.filter(({ verdict }) => verdict === wanted);
  const both = answered.filter(({ ours }) => ours.status === 0);
  const [own, other] = (["ours", "theirs"] as const).map((side) => both.map((row) => row[side].seconds));
  const lines = [
    ["rows that it answers", `${answered.length} of ${rows.length}`],
    ["of these, `ltl2dfa` does not answer", named(answered.filter((row) => !both.includes(row)))],
    ["the same language", judged("same").length],
    ["a different language", named(judged("different"))],
    ["too large to list and compare", named(judged("too large"))],
    ["our whole process over MONA's: mean", geometricMean(own.map((seconds, i) => seconds / other[i])).toFixed(2)],
    ["the same: total", (sum(own) / sum(other)).toFixed(2)],
  ];
  return { text: markdownTable([`MONA through LTLf2DFA, within ${SECONDS} s`, "measured"], lines) };
}
