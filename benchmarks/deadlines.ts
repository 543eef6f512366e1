import { range } from "../src/base/collections.js";
import { markdownTable, type Section, timed } from "./support.js";

// Finds loops that the budget does not reach: each command must end soon after its timeout, however large its input.

const TIMEOUT = 2;
const ALLOWED_SECONDS = 3;
const SIZES = [4, 6, 9, 13, 19, 40, 300];
const BOUND_PER_SIZE = 10;
const MAX_MEMORY = 200;

const joined = (count: number, junction: string, part: (i: number) => string): string =>
  range(count).map(part).join(junction);

const FAMILIES: Record<string, (n: number) => string> = {
  "delay under persistence": (n) => `F G(a -> X[${n}] b) & G F c`,
  "recurring delay": (n) => `G F(a <-> X[${n}] a)`,
  responses: (n) => joined(n, " & ", (i) => `G(r${i} -> F g${i})`),
  "strong fairness": (n) => joined(n, " & ", (i) => `(G F a${i} -> G F b${i})`),
  "Rabin pairs": (n) => joined(n, " | ", (i) => `(F G a${i} & G F b${i})`),
  "nested untils": (n) => `G(${joined(n, " U ", (i) => `p${i}`)})`,
  "parity of limits": (n) => joined(n, " <-> ", (i) => `G F p${i}`),
  alternation: (n) => range(n).reduce((inner, i) => `${i % 2 ? "G" : "F"}(p${i} ${i % 2 ? "|" : "&"} X ${inner})`, "q"),
  "long deadline": (n) => `G(a -> F[0:${BOUND_PER_SIZE * n}] b)`,
  "long window": (n) => `G(a -> F[${BOUND_PER_SIZE * n}:${2 * BOUND_PER_SIZE * n}] b)`,
  "long memory": (n) => `G(a -> O[0:${BOUND_PER_SIZE * n}] b) & G F c`,
};

const COMMANDS = [
  "ltl2dra",
  "ltl2dra -S --effort max",
  "ltl2dgra --verify",
  "ltl2dsa --state-labels",
  "ltl2dpa --aiger",
  "ltl2dela --stats %m",
  "ltl2ldba -e --verify",
  "ltl2nba --dot",
  "ltl2gfm",
  "ltl2dfa",
  "ltl2dra -t safra",
  "ltl2dgra -t rabinizer",
  "ltl2dgra -t fg",
  "ltl2ldba -t kini",
  "ltl2dpa -t morgenstern",
  "ltl2nba -t tableau --never",
  "ltl2nba -t elementary",
  "ltlcheck valid",
];

export function deadlines(): Section {
  const late: (string | number)[][] = [];
  let [runs, longest] = [0, 0];
  for (const line of COMMANDS) {
    const [name, ...args] = line.split(" ");
    for (const [family, member] of Object.entries(FAMILIES)) {
      let hasMetLimit = false;
      for (const size of SIZES) {
        // Past the first size that meets a limit, only the largest can show something new.
        if (hasMetLimit && size !== SIZES.at(-1)) continue;
        const { seconds, status } = timed(
          process.execPath,
          [`bin/${name}.cjs`, ...args, member(size), `--timeout=${TIMEOUT}`, `--max-memory=${MAX_MEMORY}`],
          "",
          8,
        );
        hasMetLimit ||= status !== 0 && status !== 1;
        [runs, longest] = [runs + 1, Math.max(longest, seconds)];
        if (seconds > ALLOWED_SECONDS || status === null || status > 3)
          late.push([`\`${line}\``, family, size, seconds.toFixed(1), status ?? "killed"]);
      }
    }
  }
  const summary = `${runs - late.length} of ${runs} runs under \`--timeout ${TIMEOUT} --max-memory ${MAX_MEMORY}\` ended within ${ALLOWED_SECONDS} s; the longest took ${longest.toFixed(1)} s.`;
  return {
    text:
      late.length > 0
        ? `${summary}\n\n${markdownTable(["command", "family", "size", "seconds", "status"], late)}`
        : summary,
  };
}
