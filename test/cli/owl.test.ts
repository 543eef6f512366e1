import { execFileSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { counterexample, readHoa } from "../../src/index.js";
import { binOf, run, scratch } from "../support/commands.js";

const owl = (words, options) => run("ltl2dra-owl", words, options);

test.each([
  ["ltl2dpa", /^parity/],
  ["ltl2ldba", /^Buchi/],
])("CSRL's call of %s gets a complete automaton, in Owl's precedence", (translator, name) => {
  const formula = 'F G a & "x" -> G F c';
  const { status, stdout, stderr } = owl([translator, "-f", formula, "-t", "SMALLEST_AUTOMATON", "--complete"]);
  expect([status, stderr]).toEqual([0, ""]);
  const [automaton] = readHoa(stdout, { onWarning: expect.unreachable });
  expect(automaton.acceptanceName).toMatch(name);
  expect(stdout).toMatch(/^properties:.* complete/m);
  expect(counterexample(automaton, formula, { syntax: "owl" })).toBeUndefined();
  expect(counterexample(automaton, formula)).toBeDefined();
  const stored = stdout.split("\n")[3].split('"');
  expect([stored[1], stored[5].replaceAll("'", '"')]).toEqual([translator, formula]);
});

test.each([
  ["ltl2nba", "Buchi"],
  ["ltl2ngba", "generalized-Buchi 2"],
  ["ltl2ldgba", "generalized-Buchi 2"],
  ["ltl2dra", "Rabin 1"],
  ["ltl2dgra", "generalized-Rabin 1 2"],
  ["ltl2dela", "generalized-Buchi 2"],
])("%s gives %s", (translator, name) => {
  expect(owl([translator, "--skip-formula-simplifier", "--verify"], { input: "G F a & G F b\n" }).stdout).toContain(
    `acc-name: ${name}\n`,
  );
});

test("every automaton of a batch has Owl's headers", () => {
  const { stdout } = owl(["ltl2dpa"], { input: "G a\nF a\na U b\n" });
  expect([stdout.match(/^tool:/gm).length, stdout.match(/^owlArgs:/gm).length]).toEqual([3, 3]);
});

test("-i and -o name files, and a link named owl works", () => {
  const path = scratch({ "in.ltl": "G a\n\nF b\n" });
  symlinkSync(binOf("ltl2dra-owl"), path("owl"));
  execFileSync(process.execPath, [
    path("owl"),
    "ltl2dpa",
    "-i",
    path("in.ltl"),
    "-o",
    path("out"),
    "--state-acceptance",
  ]);
  const automata = readHoa(readFileSync(path("out"), "utf8"));
  expect(automata.map(({ name, stateBased }) => [name, stateBased])).toEqual([
    ["G a", true],
    ["F b", true],
  ]);
  expect(owl(["ltl2dpa", "-f", "a", "--dry-run"])).toEqual({ status: 0, stdout: "", stderr: "" });
});

test.each([
  [[], "expected a translator"],
  [["nba2dpa"], "ltl2dpa"],
  [["ltl2dpa", "G a"], "needs -f"],
  [["ltl2dpa", "-f", "a", "-t", "safra"], "SMALLEST_AUTOMATON"],
  [["ltl2dpa", "-f", "a", "-i", "-"], "one of -f and -i"],
  [["ltl2dpa", "-f", "a U"], "1:4"],
])("%j is refused", (words, message) => {
  expect(owl(words)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
});
