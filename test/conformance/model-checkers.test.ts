import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { probability, readModel } from "../../src/api/probability.js";
import { fold, Formulas } from "../../src/ltl/formula.js";
import { NormalForms } from "../../src/ltl/rewrite/normal-form.js";
import { binOf, run, scratch } from "../support/commands.js";
import { parsed } from "../support/core.js";
import { python, SHARED, table, testWith } from "../support/peers.js";
import { sampleOf } from "../support/property.js";

const fileOf = (model, extension) => join(SHARED, "models", `${model}.${extension}`);
const wrongAnswers = (rows, answers) => rows.filter((row, i) => !(Math.abs(answers[i] - row.expected) < 1e-6));
const questions = () =>
  table("models/answers.tsv").flatMap((row) =>
    ["min", "max"].map((bound) => ({ ...row, bound, expected: Number(row[bound]) })),
  );

testWith("../shared").each(["dgra", "dra", "ldba"])("PRISM's probabilities come out through %s", (via) => {
  const rows = questions();
  const answers = rows.map(({ model, formula, bound }) => {
    const [tra, lab] = ["tra", "lab"].map((extension) => readFileSync(fileOf(model, extension), "utf8"));
    return probability(readModel({ tra, lab }), formula, { via, optimum: bound }).value;
  });
  expect(wrongAnswers(rows, answers)).toEqual([]);
  const [{ model, formula, expected }] = rows;
  expect(Number(run("ltlcheck", ["prob", fileOf(model, "tra"), formula, "--min", "--via", via]).stdout)).toBeCloseTo(
    expected,
    6,
  );
});

/** Storm's properties have only ! & | X F G and U. */
function forStorm(text) {
  const formulas = new Formulas();
  return fold<string>(
    new NormalForms(formulas).of(formulas.adopt(parsed(text))),
    ({ operator, name }, [a, b, ...more]) => {
      const forms = {
        ap: `"${name}"`,
        W: `((${a} U ${b}) | (G ${a}))`,
        R: `((${b} U (${a} & ${b})) | (G ${b}))`,
        M: `(${b} U (${a} & ${b}))`,
      };
      return (
        forms[operator] ?? (b ? `(${[a, b, ...more].join(` ${operator} `)})` : a ? `(${operator} ${a})` : operator)
      );
    },
  );
}

testWith("../shared", "stormpy")("Storm gets PRISM's probabilities with ltl2dra-storm, and really calls it", () => {
  const path = scratch({
    // The same formulas come for every model, and a start of Node costs more than Storm's whole answer.
    tool: `#!/bin/sh
      echo call >> "$(dirname "$0")/calls"
      kept="$(dirname "$0")/$(printf %s "$1" | sha256sum | cut -c1-64)"
      [ -f "$kept" ] || "${process.execPath}" "${binOf("ltl2dra-storm")}" "$1" "$kept" || exit
      cp "$kept" "$2"`,
  });
  spawnSync("chmod", ["+x", path("tool")]);
  const rows = sampleOf(questions(), 7);
  const answers = python(
    "storm.py",
    [path("tool")],
    rows.map(({ model, formula, bound }) => [fileOf(model, "prism"), `P${bound}=? [${forStorm(formula)}]`]),
  );
  expect(wrongAnswers(rows, answers)).toEqual([]);
  expect(readFileSync(path("calls"), "utf8").split("\n").length).toBeGreaterThan(rows.length / 2);
});

testWith("spin", "cc").each([
  ["asked -> served = 1; asked = 0; served = 0", 0],
  ["asked -> served = 1; asked = 0; served = 0\n  :: asked -> skip", 1],
])("Spin checks a server with our never claim (%#)", (serve, errors) => {
  const claim = run("ltl2nba", ["--never", '!G("asked == 1" -> F served)']).stdout;
  const model = `bit asked, served;\nactive proctype server() {\n  do\n  :: !asked -> asked = 1\n  :: ${serve}\n  od\n}\n${claim}`;
  const { stdout } = spawnSync("sh", ["-c", "spin -a model.pml && cc -w -DNOREDUCE -o pan pan.c && ./pan -a"], {
    cwd: scratch({ "model.pml": model })(),
    encoding: "utf8",
  });
  expect(stdout).toContain(`errors: ${errors}`);
});
