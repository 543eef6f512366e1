import { appendFileSync } from "node:fs";
import { range } from "../src/base/collections.js";
import { seededRandom } from "../src/base/random.js";
import { compareWith, type Diagrams, verdictLines } from "./diagrams.js";
import { hasPeers, NO_PEERS, SPECIFICATIONS, spot } from "./peer.js";
import { ours, timeRatios, warm } from "./real.js";
import {
  against,
  footprint,
  hasModule,
  hasSpot,
  markdownTable,
  median,
  NO_SPOT,
  PYTHON,
  readRows,
  type Row,
  type Section,
  temporaryFile,
  timed,
} from "./support.js";

function languages(rows: readonly Row[]): string[][] {
  if (!hasSpot()) return [["the languages", NO_SPOT]];
  const judged = rows.map(({ id, formula }) => {
    const { stdout, status } = timed(PYTHON, ["benchmarks/spot_diagrams.py"], formula, 600);
    return { id, verdict: status === 0 ? compareWith(formula, JSON.parse(stdout) as Diagrams) : "undecided" } as const;
  });
  return verdictLines("Spot's", judged);
}

export function finite(): Section {
  if (!hasPeers()) return { text: NO_PEERS };
  const rows = readRows(`${SPECIFICATIONS}/finite.tsv`);
  const [bySpot, beyond] = [true, false].map((is) => rows.filter((row) => Number(row.spot_ltlf) > 0 === is));
  const formulas = bySpot.map(({ formula }) => formula);
  // Within one process, Spot gets slower with every large formula, so each gets a new one.
  const theirs = formulas.flatMap((formula) => spot("ltlf", [formula], 30));
  const own = warm("ltl2dfa", [], formulas);
  const { mean, total } = timeRatios(own, theirs);
  const further = ours(
    "ltl2dfa",
    [],
    beyond.map(({ formula }) => formula),
  );
  const past = readRows(`${SPECIFICATIONS}/past.tsv`);
  const unanswered = Object.entries({ infinite: "ltl2dela", finite: "ltl2dfa" }).flatMap(([words, name]) => {
    const some = past.filter((row) => row.words === words);
    return ours(
      name,
      [],
      some.map(({ formula }) => formula),
    ).flatMap(({ states }, i) => (states > 0 ? [] : some[i].id));
  });
  const lines = [
    [
      `of the ${bySpot.length} rows that Spot answers, \`ltl2dfa\` does not answer`,
      bySpot.flatMap(({ id }, i) => (own[i].states > 0 ? [] : id)).join(", ") || "none",
    ],
    [
      `of the other ${beyond.length}, it answers`,
      beyond.flatMap(({ id }, i) => (further[i].states > 0 ? id : [])).join(", ") || "none",
    ],
    ...languages(bySpot),
    ["warm time over Spot's: mean", against(mean, 1, 2)],
    ["warm time over Spot's: total", against(total, 1, 2)],
    [`of ${past.length} formulas with past operators, unanswered`, unanswered.join(", ") || "none"],
  ];
  return { text: markdownTable(["within 10 s each", "measured"], lines) };
}

const PAIRS = 40;
const ROWS_PER_BLOCK = 10_000;

/** Requests at random, each granted within 20 rows. */
function logOf(blocks: number): string {
  const random = seededRandom(1);
  const path = temporaryFile(
    `log-${blocks}.csv`,
    `${range(PAIRS)
      .map((i) => `r${i},g${i}`)
      .join()}\n`,
  );
  const block = range(ROWS_PER_BLOCK).map((row) =>
    range(PAIRS)
      .map((i) => `${Number(random() < 0.2)},${Number((row + i) % 20 === 0 || random() < 0.1)}`)
      .join(),
  );
  for (let i = 0; i < blocks; i++) appendFileSync(path, `${block.join("\n")}\n`);
  return path;
}

const PARSE_ONLY = 'require("papaparse").parse(require("node:fs").createReadStream(process.argv[1]), { chunk() {} })';

/** Reelay has only the past, in which a deadline is a request 20 steps ago and a grant since. */
function againstReelay(log: string, seconds: number): string[] {
  const title = "time for a million over that of Reelay, fed from Python";
  if (!hasModule("reelay")) return [title, "not installed (`pip install reelay`)", "-"];
  const pattern = range(PAIRS)
    .map((i) => `(historically((once[20:20]{r${i}}) -> (once[0:20]{g${i}})))`)
    .join(" and ");
  const theirs = timed(PYTHON, ["benchmarks/reelay_times.py", pattern, log]);
  if (theirs.stdout.trim() !== "True") throw new Error(`Reelay does not accept the log: ${theirs.stderr}`);
  return [title, `${seconds.toFixed(1)} s, ${theirs.seconds.toFixed(1)} s`, (seconds / theirs.seconds).toFixed(2)];
}

/** Each with whether b holds in a row, so that deadlines stay open for long and are met. */
const BOUNDED: Record<string, (row: number, chance: number) => boolean> = {
  "G(a -> F[0:20] b)": (row, chance) => row % 20 === 0 || chance < 0.1,
  "G(a -> F[100:200] b)": (row) => row % 95 === 0,
  "G(a -> X[30] b)": () => true,
  "G(a -> F[0:200] G[0:20] b)": (row, chance) => row % 170 < 25 || chance < 0.7,
};

function longBounds(): string[][] {
  const random = seededRandom(1);
  const seconds = Object.entries(BOUNDED).map(([formula, holds]) => {
    const rows = range(100_000).map((row) => `${Number(random() < 0.5)},${Number(holds(row, random()))}\n`);
    const words = ["trace", temporaryFile("bounded.csv", `a,b\n${rows.join("")}`), formula, "--max-memory", "200"];
    return median(range(5).map(() => footprint("ltlcheck", words).seconds));
  });
  return Object.keys(BOUNDED)
    .slice(1)
    .map((formula, i) => [
      `100,000 rows against \`${formula}\`, over \`G(a -> F[0:20] b)\``,
      `${seconds[i + 1].toFixed(2)} s, ${seconds[0].toFixed(2)} s`,
      against(seconds[i + 1] / seconds[0], 5, 2),
    ]);
}

export function logs(): Section {
  const formula = range(PAIRS)
    .map((i) => `G(r${i} -> F[0:20] g${i})`)
    .join(" & ");
  const [short, long] = [100, 1000].map(logOf);
  const [small, large] = [short, long].map((path) => footprint("ltlcheck", ["trace", path, formula]));
  const parsing = timed(process.execPath, ["-e", PARSE_ONLY, long]).seconds;
  const lines = [
    [
      "memory for ten million rows over that for a million",
      `${large.megabytes.toFixed(0)} MB, ${small.megabytes.toFixed(0)} MB`,
      against(large.megabytes / small.megabytes, 1.2, 2),
    ],
    [
      "time for ten million over that of Papa Parse alone",
      `${large.seconds.toFixed(1)} s, ${parsing.toFixed(1)} s`,
      against(large.seconds / parsing, 3, 2),
    ],
    againstReelay(short, small.seconds),
    ...longBounds(),
  ];
  return { text: markdownTable([`${PAIRS} conjuncts \`G(r -> F[0:20] g)\``, "measured", "ratio"], lines) };
}
