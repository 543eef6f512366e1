import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { counterexample, readHoa, toHoa, toJson } from "../../src/index.js";
import { ROOT, run, scratch } from "../support/commands.js";

// The two promises, for the files and programs of the release 2482ba0. Python's are in the conformance suite.

const pathOf = (name) => join(ROOT, "test/fixtures/2482ba0", name);
const stored = (name) => readFileSync(pathOf(name), "utf8");

test.each([
  ["finite.hoa", toHoa],
  ["finite.json", toJson],
])("%s opens whole", (name, write) => {
  const automata = readHoa(stored(name));
  expect(automata.map(write).join("")).toBe(stored(name));
  expect(automata.map((own, i) => counterexample(own, ["G(a -> X[!] b) & F c", "a U b"][i]))).toEqual([
    undefined,
    undefined,
  ]);
});

test("a strategy is written as it was", () => {
  const path = scratch()("strategy.csv");
  run("ltlcheck", ["prob", pathOf("model.tra"), "F goal", "--strategy", path]);
  expect(readFileSync(path, "utf8")).toBe(stored("strategy.csv"));
});

test("a program compiles, and prints what it did", () => {
  const folder = scratch({ "program.mts": stored("program.mts") });
  mkdirSync(folder("node_modules"));
  symlinkSync(ROOT, folder("node_modules/ltl2dra"));
  const node = (...words) => execFileSync(process.execPath, words, { cwd: folder(), encoding: "utf8" });
  node(
    join(ROOT, "node_modules/typescript/bin/tsc"),
    "--strict",
    "--skipDefaultLibCheck",
    "--module",
    "nodenext",
    "--target",
    "es2022",
    "program.mts",
  );
  expect(node("program.mjs")).toBe(stored("program.mts.txt"));
});

test("every command keeps its flags", () => {
  for (const [command, ...flags] of stored("flags.txt")
    .trim()
    .split("\n")
    .map((line) => line.split(" ")))
    expect(run(command, ["--help"]).stdout.match(/(?<=^ {2}|, )--?[\w-]+/gm), command).toEqual(
      expect.arrayContaining(flags),
    );
});
