import { readFileSync } from "node:fs";
import { join } from "node:path";
import { range } from "../src/base/collections.js";
import { DrnReader } from "../src/formats/models/drn.js";
import { atomsOf, Formulas } from "../src/ltl/formula.js";
import { parse } from "../src/ltl/syntax/parse.js";
import { middleOf } from "../src/probability/estimate.js";
import { probabilitiesOf } from "../src/questions/formulas.js";
import { Labelling } from "../src/questions/models/labelling.js";
import { against, footprint, markdownTable, PYTHON, type Section, temporaryFile, timed } from "./support.js";

/** Models of the PRISM benchmark suite (Kwiatkowska, Norman and Parker 2012): file, constants, operator, safe, goal. */
const QUESTIONS = [
  ["dtmcs/brp/brp.pm", "N=64,MAX=5", "P", "true", "s=5"],
  ["dtmcs/crowds/crowds.pm", "TotalRuns=5,CrowdSize=10", "P", "true", "observe0>1"],
  ["dtmcs/egl/egl.pm", "N=5,L=6", "P", "true", "!kA & kB"],
  ["dtmcs/nand/nand.pm", "N=20,K=2", "P", "true", "s=4 & z/N<0.1"],
  ["ctmcs/embedded/embedded.sm", "MAX_COUNT=8", "P", "!down", "a<MIN_ACTUATORS & o=2 & m=1"],
  ["ctmcs/polling/poll13.sm", "", "P", "!(s=2 & a=1)", "s=1 & a=1"],
  [
    "mdps/consensus/coin4.nm",
    "K=4",
    "Pmax",
    "true",
    "pc1=3 & pc2=3 & pc3=3 & pc4=3 & !(coin1=coin2 & coin2=coin3 & coin3=coin4)",
  ],
  ["mdps/csma/csma4_2.nm", "", "Pmax", "!((cd1=K & s1=1 & b=2) | (cd2=K & s2=1 & b=2))", "s1=4 & s2=4 & s3=4 & s4=4"],
  ["mdps/firewire_dl/firewire_dl.nm", "deadline=600,delay=3", "Pmin", "true", "s=9"],
  ["mdps/wlan/wlan4.nm", "COL=4", "Pmax", "true", "col=COL"],
  ["mdps/wlan_dl/wlan_dl0.nm", "deadline=80", "Pmin", "true", "s1=12 & s2=12"],
  ["mdps/zeroconf/zeroconf.nm", "reset=false,N=1000,K=4", "Pmin", "true", "l=4 & ip=1"],
  ["mdps/zeroconf_dl/zeroconf_dl.nm", "reset=false,deadline=30,N=1000,K=1", "Pmax", "!(l=4 & ip=2)", "t>=deadline"],
];
const TIMED_FROM_STATES = 100_000;

function ours(path: string, isMinimum: boolean): { value: number; seconds: number } {
  const reader = new DrnReader();
  readFileSync(path, "utf8")
    .split("\n")
    .forEach((line, i) => reader.line(line, i + 1));
  const exported = reader.end();
  const formula = parse('"safe" U "goal"', new Formulas(), {});
  const start = performance.now();
  const model = new Labelling(exported).labelled(atomsOf(formula));
  const [value] = probabilitiesOf(model, formula, { via: "dgra", isMinimum }).estimates.map(middleOf);
  return { value, seconds: (performance.now() - start) / 1000 };
}

/** A random walk in which each state may also stay, from a third of the way to the goal. */
function secondsForWalk(states: number): number {
  const rows = range(states - 1).map((i) => `${i + 1} 0 ${i} 0.5\n${i + 1} 0 ${i + 2} 0.5\n${i + 1} 1 ${i + 1} 1\n`);
  temporaryFile("walk.lab", `0="init" 1="goal"\n${states / 3}: 0\n${states}: 1\n`);
  const path = temporaryFile("walk.tra", `mdp\n0 0 0 1\n${rows.join("")}${states} 0 ${states} 1\n`);
  const { seconds, stdout } = footprint("ltlcheck", ["prob", path, "F goal"]);
  if (stdout !== "0.33333333\n") throw new Error(`the walk gives ${stdout}`);
  return seconds;
}

export function walks(): Section {
  const [short, long] = [30_000, 300_000].map(secondsForWalk);
  return {
    text: `A random walk with a choice to stay takes ${short.toFixed(1)} s for 30,000 states, and ${long.toFixed(1)} s for 300,000: a ratio of ${against(long / short, 15, 1)}.`,
  };
}

export function probabilities(): Section {
  const suite = process.env.PRISM_BENCHMARKS;
  if (!suite) return { text: "`PRISM_BENCHMARKS` does not name the suite's folder `models`, so this was left out." };
  const rows = QUESTIONS.map(([file, constants, operator, safe, goal]) => {
    const exported = temporaryFile("model.drn");
    const peer = timed(PYTHON, [
      "benchmarks/storm_reference.py",
      join(suite, file),
      constants,
      operator,
      safe,
      goal,
      exported,
    ]);
    if (peer.status !== 0) throw new Error(`stormpy failed on ${file}: ${peer.stdout}${peer.stderr}`);
    const storm = JSON.parse(peer.stdout.trim().split("\n").at(-1) as string) as Record<
      "states" | "value" | "seconds",
      number
    >;
    const { value, seconds } = ours(exported, operator === "Pmin");
    const [difference, ratio] = [Math.abs(value / storm.value - 1), seconds / storm.seconds];
    return [
      `${file.split("/")[2]} ${constants}`,
      storm.states,
      `${operator} ${value.toPrecision(7)}`,
      difference.toExponential(0),
      seconds.toFixed(2),
      storm.seconds.toFixed(2),
      storm.states >= TIMED_FROM_STATES ? against(ratio, 2, 2) : ratio.toFixed(2),
    ];
  });
  return {
    text: markdownTable(["model", "states", "probability", "relative difference", "our s", "Storm's s", "ratio"], rows),
  };
}
