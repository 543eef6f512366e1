import { readFileSync, statSync } from "node:fs";
import { range } from "../src/base/collections.js";
import { below, seededRandom } from "../src/base/random.js";
import { Formulas } from "../src/ltl/formula.js";
import { randomFormula } from "../src/ltl/generate.js";
import { printFormula } from "../src/ltl/syntax/print.js";
import {
  against,
  footprint,
  hasSpot,
  markdownTable,
  NO_SPOT,
  PYTHON,
  type Section,
  temporaryFile,
  timed,
} from "./support.js";

type Line = [what: string, measured: string, verdict: string];
type Footprint = ReturnType<typeof footprint>;

const show = ({ seconds, megabytes }: Footprint): string => `${seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB`;

function growth(what: string, small: Footprint, large: Footprint, target: number): Line {
  const ratios = `time ${against(large.seconds / small.seconds, target, 1)}, memory ${against(large.megabytes / small.megabytes, target, 1)}`;
  return [what, `${show(small)}, then ${show(large)}`, ratios];
}

function longBatches(): Line[] {
  const random = seededRandom(1);
  const formulas = range(50_000).map(() =>
    printFormula(randomFormula(new Formulas(), random, ["a", "b", "c", "d"], 12)),
  );
  const run = (count: number, jobs: number): Footprint =>
    footprint("ltl2dra", ["-F", temporaryFile("batch.ltl", formulas.slice(0, count).join("\n")), "-j", `${jobs}`]);
  const short = run(5000, 1);
  // The machine's speed drifts, so the two take turns, and the pair with the median speed-up counts.
  const [, [long, parallel]] = range(3)
    .map(() => [run(50_000, 1), run(50_000, 2)])
    .sort((a, b) => a[0].seconds / a[1].seconds - b[0].seconds / b[1].seconds);
  return [
    [
      "5,000 random formulas, then 50,000",
      `${show(short)}, then ${show(long)}`,
      `memory ${against(long.megabytes / short.megabytes, 1.2, 2)}`,
    ],
    [
      "the 50,000 with `-j 2`, median of three pairs",
      `${show(parallel)}, ${parallel.stdout === long.stdout ? "same bytes" : "OTHER BYTES"}`,
      `speed-up ${against(long.seconds / parallel.seconds, 1.4, 2, false)}`,
    ],
  ];
}

function manyEdges(): Line[] {
  const run = (eventualities: number): Footprint & { edges: number } => {
    const path = temporaryFile("large.hoa");
    const measured = footprint("ltl2dela", [
      `${range(eventualities)
        .map((i) => `F p${i}`)
        .join(" & ")} & (q U r)`,
      "--complete",
      "-o",
      path,
    ]);
    return { ...measured, edges: readFileSync(path, "latin1").split("\n[").length - 1 };
  };
  const [small, large] = [run(10), run(12)];
  return [
    growth(`writing ${small.edges} edges, then ${large.edges}`, small, large, 15),
    [
      "the larger of these",
      show(large),
      `MB for a million edges ${against((1e6 * large.megabytes) / large.edges, 1024, 0)}`,
    ],
  ];
}

function reading(): Line[] {
  const random = seededRandom(2);
  const file = (states: number): string => {
    const label = (bits: number): string =>
      range(4)
        .map((v) => ((bits >> v) & 1 ? `${v}` : `!${v}`))
        .join(" & ");
    const body = range(states).map(
      (state) =>
        `State: ${state}\n${range(16)
          .map((bits) => `[${label(bits)}] ${below(random, states)}${bits % 3 ? "" : " {0}"}\n`)
          .join("")}`,
    );
    return temporaryFile(
      `${states}.hoa`,
      `HOA: v1\nStates: ${states}\nStart: 0\nAP: 4 "a" "b" "c" "d"\nAcceptance: 1 Inf(0)\n--BODY--\n${body.join("")}--END--\n`,
    );
  };
  const paths = [file(24_000), file(240_000)];
  const [small, large] = paths.map((path) => footprint("hoafilt", [path, "--stats", "%s"]));
  const [from, to] = paths.map((path) => (statSync(path).size / 1e6).toFixed(0));
  const spot = hasSpot()
    ? Number(timed(PYTHON, ["benchmarks/spot_times.py", paths[1]]).stdout.split(" ")[1])
    : undefined;
  return [
    growth(`reading ${from} MB of HOA, then ${to} MB`, small, large, 12),
    [
      "Spot reading the larger",
      spot ? `${spot.toFixed(1)} s` : NO_SPOT,
      spot ? `our speed over Spot's ${against(spot / large.seconds, 0.34, 2, false)}` : "",
    ],
  ];
}

function largeModel(): Line[] {
  const random = seededRandom(3);
  const states = 1_000_000;
  // Mostly local moves, and one state in a thousand that is a trap.
  const rows = range(states).flatMap((s) =>
    s % 1000 === 999
      ? `${s} 0 ${s} 1`
      : [0, 1].flatMap((choice) => [
          `${s} ${choice} ${(s + 1 + below(random, 20)) % states} 0.5`,
          `${s} ${choice} ${Math.max(0, s - below(random, 5))} 0.5`,
        ]),
  );
  temporaryFile(
    "model.lab",
    `0="init" 1="a" 2="b"\n${range(states)
      .map((s) => `${s}:${s === 0 ? " 0" : ""}${random() < 0.5 ? " 1" : ""}${random() < 0.3 ? " 2" : ""}`)
      .join("\n")}`,
  );
  const path = temporaryFile("model.tra", `${states} ${2 * states - states / 1000} ${rows.length}\n${rows.join("\n")}`);
  const measured = footprint("ltlcheck", ["prob", path, "G(a -> F b) & F G a"]);
  return [
    ["`ltlcheck prob` on an MDP of a million states", show(measured), `MB ${against(measured.megabytes, 2048, 0)}`],
  ];
}

export function scale(): Section {
  return {
    text: markdownTable(
      ["what", "measured", "ratio"],
      [longBatches, manyEdges, reading, largeModel].flatMap((part) => part()),
    ),
  };
}
