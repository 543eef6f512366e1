import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { range } from "../../src/base/collections.js";
import { probabilitiesOf } from "../../src/questions/formulas.js";
import { run, scratch } from "../support/commands.js";
import { modelOf, parsed, valueOf } from "../support/core.js";
import { formulas, unpredictableMdps } from "../support/generators.js";
import { check } from "../support/property.js";

const LAB = '0="init" 1="deadlock" 2="a"\n0: 0\n1: 2\n';
const ask = (files, ...words) =>
  run("ltlcheck", ["prob", scratch({ "m.lab": LAB, ...files })(Object.keys(files)[0]), ...words]);

test.each([
  ["a rare failure", "3 4\n0 1 3e-10\n0 2 0.9999999997\n1 1 1\n2 2 1", ["F a"], "3e-10"],
  ["its complement", "3 4\n0 1 3e-10\n0 2 0.9999999997\n1 1 1\n2 2 1", ["G !a"], "0.99999999"],
  [
    "a rare minimum",
    "3 4 6\n0 0 1 3e-13\n0 0 2 0.9999999999997\n0 1 1 0.5\n0 1 2 0.5\n1 0 1 1\n2 0 2 1",
    ["F a", "--min"],
    "3e-13",
  ],
  ["a stiff cycle", "4 6\n0 3 0.999999996\n0 1 1e-9\n0 2 3e-9\n3 0 1\n1 1 1\n2 2 1", ["F a"], "0.25"],
  ["a certain event", "2 3\n0 0 0.999999999\n0 1 1e-9\n1 1 1", ["F a"], "1"],
  ["rates", "# Transitions (CTMC)\n3 4\n0 1 3\n0 2 9\n1 1 1\n2 2 1", ["F a"], "0.25"],
  ["Storm's rows, unsorted", "mdp\n1 0 1 1\n0 1 1 0.5\n2 0 2 1\n0 0 2 1\n0 1 2 0.5", ["F a"], "0.5"],
  ["a long bound", "2 3\n0 0 0.999\n0 1 0.001\n1 1 1", ['P=? [ F<=1000 "a" ]'], "0.63230458"],
])("%s", (_, tra, words, value) =>
  expect(ask({ "m.tra": tra }, ...words)).toEqual({ status: 0, stdout: `${value}\n`, stderr: "" }),
);

test("thresholds at 0 and 1 are exact", () => {
  const files = { "m.tra": "3 4\n0 1 1e-20\n0 2 1\n1 1 1\n2 2 1" };
  expect(['P>0 [ F "a" ]', 'P>=1 [ G !"a" ]'].map((property) => ask(files, property).status)).toEqual([0, 1]);
});

test("variables, deadlocks, several starts, DRN and gzip", () => {
  const tra = "3 2\n0 1 0.3\n0 2 0.7";
  const sta = "(s,ok)\n0:(0,true)\n1:(7,false)\n2:(7,true)\n";
  expect(ask({ "m.tra.gz": gzipSync(tra), "m.sta": sta }, "P=? [ F G s>=3+4 & ok ]")).toMatchObject({
    stdout: "0.7\n",
    stderr: expect.stringContaining("state 1 and 1 more have no transitions"),
  });
  expect(ask({ "m.tra": tra, "m.sta": sta }, "P=? [ F t=1 ]")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('uses "t"'),
  });
  expect(ask({ "m.tra": tra, "m.lab": "#DECLARATION\ninit a\n#END\n0 init\n1 a init\n" }, "F a").stdout).toBe(
    "[0.3, 1]\n",
  );
  const drn =
    "@type: CTMC\n@nr_states\n3\n@model\nstate 0 !4 [1, 2] init\naction 0\n1 : 1\n2 : 3\nstate 1 !1 a\naction 0\n1 : 1\nstate 2 !1\naction 0\n2 : 1\n";
  expect(ask({ "m.drn": drn }, "F a").stdout).toBe("0.25\n");
  expect(ask({ "m.drn": drn }, 'P=? [ F<=2 "a" ]')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("time bound"),
  });
});

/** The same model, in which every choice first circles through a state of its own, a million times on average. */
function stiffened({ tra, lab }) {
  const [[states], ...rows] = tra.split("\n").map((line) => line.split(" ").map(Number));
  const labelsOf = (state) => new RegExp(`^${state}:(?: 0)?(.*)`, "m").exec(lab)[1];
  const slow = rows.map(([state, choice, target, probability]) => `${state} ${choice} ${target} ${probability * 1e-6}`);
  const detours = [...new Set(rows.map(([state, choice]) => `${state} ${choice} ${states + state} ${1 - 1e-6}`))];
  return {
    tra: ["mdp", ...slow, ...detours, ...range(states).map((state) => `${states + state} 0 ${state} 1`)].join("\n"),
    lab: [lab, ...range(states).map((state) => `${states + state}:${labelsOf(state)}`)].join("\n"),
  };
}

test("stuttering a million times changes no probability of a formula without X", () =>
  check(
    fc.property(
      formulas(8).filter((text) => !text.includes("X")),
      unpredictableMdps,
      fc.boolean(),
      (text, files, isMinimum) => {
        const [plain, stiff] = [files, stiffened(files)].map((own) =>
          valueOf(probabilitiesOf(modelOf(own), parsed(text), { via: "dgra", isMinimum })),
        );
        expect(Math.abs(stiff - plain)).toBeLessThanOrEqual(1e-6 * plain);
      },
    ),
    150,
  ));
