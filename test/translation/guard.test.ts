import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { countStates } from "../../src/automata/graph.js";
import { classify } from "../../src/index.js";
import { prepare } from "../../src/translation/job.js";
import { TYPES } from "../../src/translation/output-types.js";
import { planFor } from "../../src/translation/plan.js";
import { translateJob } from "../../src/translation/translate.js";
import { ROOT } from "../support/commands.js";

// Work is counted, not timed, so both figures are the same on every machine. `npx vitest run guard -u` records new ones.

const EVERY = 30;
const SAMPLE = [
  ...["literature", "random", "mixed"].flatMap((set) => {
    const [head, ...rows] = readFileSync(join(ROOT, `benchmarks/corpus/${set}.tsv`), "utf8")
      .trim()
      .split("\n")
      .map((line) => line.split("\t"));
    return rows.filter((_, i) => i % EVERY === 7).map((row) => [row[0], row[head.indexOf("formula")]]);
  }),
  ["past", "G(a -> O[0:5] b) & G F(c & Y a)"],
  ["bounds", "G(a -> F[2:6] b) & G F(c & X[3] a)"],
];

function figuresOf(formula, options) {
  const plan = planFor(options);
  const job = prepare(formula, options, plan);
  if (options.type === "dba" && ["persistence", "reactivity"].includes(classify(formula))) return "-";
  return `${countStates(translateJob(job, plan).automaton)}/${job.alphabet.budget.spent}`;
}

test("the states and the work of a sample of every type are as recorded", async () => {
  const rows = SAMPLE.map(([id, formula]) => [id, ...TYPES.map((type) => figuresOf(formula, { type }))]);
  const lines = [["states/work", ...TYPES], ...rows].map((row) => `${row.join("\t")}\n`);
  await expect(lines.join("")).toMatchFileSnapshot("guard.tsv");
});
