import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { counterexample, readHoa } from "../../src/index.js";
import { ROOT, run, scratch } from "../support/commands.js";
import { testWith } from "../support/peers.js";

// The two promises, against the release itself: what it wrote still opens, and what was written for it still runs.

const RELEASE = "329f049";
const FORMULAS = ["G F a -> G F b", 'G("x > 3" -> F b) & F G c', "false", "F[1:2] a | F G b"];

const PROGRAM = `import * as ltl from "ltl2dra";
import type { Automaton, LetterInput, Limits, ParseOptions, Position, TranslateOptions } from "ltl2dra";
const limits: Limits = { timeout: 60, maxStates: 1000 };
const warnings: Position[] = [];
const reading: ParseOptions = { syntax: "owl", onWarning: (_: string, position: Position) => void warnings.push(position) };
const options: TranslateOptions = { ...limits, type: "dpa", parity: "max even", complete: true, verify: true };
const response: Automaton = ltl.translate(ltl.parseLtl("G(a -> F b)", reading), options);
const other = await ltl.translateAsync("F G a", { type: "ldba", effort: "max" });
const letters: LetterInput[] = [["a"], { a: false, b: true }];
const { initial, step } = ltl.stepper(response);
let failure: unknown;
try { ltl.translate("a U"); } catch (error) { failure = error instanceof ltl.InputError && error.position; }
console.log(JSON.stringify([
  String(ltl.parseLtl("Goal & a -> FF", { onWarning: () => undefined })), ltl.parseLtl("Goal", reading).propositions, warnings, failure,
  response.states, response.acceptanceName, letters.map((letter) => step(initial, letter)),
  ltl.accepts(response, "a; cycle{b}", limits), ltl.runOn(response, "cycle{a}").isAccepted, ltl.lowerBound(response),
  ltl.equivalent(ltl.convert(other, { type: "dra" }), ltl.minimize(ltl.bisimulationQuotient(other))),
  ltl.acceptedWord(ltl.intersect(other, ltl.complement(other))), ltl.separatingWord(ltl.unite(other, other), other),
  ltl.counterexample(ltl.readHoa(ltl.toJson(other))[0], "F G a"), ltl.toHoa(ltl.translate("a U b")), ltl.toDot(other).slice(0, 7),
  ltl.mojmirAutomata("G F a").mojmir.length, ltl.listConstructions().slice(0, 8).map(({ name }) => name),
]));`;

testWith("git")(`files and programs of ${RELEASE} keep working`, () => {
  const path = scratch();
  const call = (cwd, program, ...args) => execFileSync(program, args, { cwd, encoding: "utf8" });
  const release = path("release");
  mkdirSync(release);
  call(ROOT, "sh", "-c", `git archive ${RELEASE} | tar -x -C "$0"`, release);
  symlinkSync(join(ROOT, "node_modules"), join(release, "node_modules"));
  call(release, process.execPath, "scripts/build.js");
  const old = (command, ...args) =>
    spawnSync(process.execPath, [join(release, "bin", `${command}.cjs`), ...args], { encoding: "utf8" }).stdout;

  for (const line of [
    "ltl2dra --hoa --state-labels",
    "ltl2dpa --json",
    "ltl2dsa --dstar",
    "ltl2dela",
    "ltl2ldba -e",
    "ltl2ldba -e --json",
    "ltl2nba -S",
  ]) {
    const stored = old(...line.split(" "), ...FORMULAS);
    const { status, stdout, stderr } = run("hoafilt", line.match(/--json|--dstar/g) ?? [], { input: stored });
    expect({ status, stderr }, line).toEqual({ status: 0, stderr: "" });
    expect(readHoa(stdout).map((automaton, i) => counterexample(automaton, FORMULAS[i]))).toEqual(
      FORMULAS.map(() => undefined),
    );
    const facts = (text) => text.match(/^(?:Comment|States|AP|State):.*|"states":.*/gm);
    expect(facts(stdout), line).toEqual(facts(stored));
  }
  const columns = (csv) => csv.split("\n").map((row) => row.split(",").slice(0, 8).toSpliced(6, 1));
  const compare = ["a U b", "--tool", "auto", "--csv"];
  expect(columns(run("ltlcompare", compare).stdout)).toEqual(columns(old("ltlcompare", ...compare)));

  const [before, now] = [release, ROOT].map((root) => {
    const folder = scratch({ "package.json": '{ "type": "module" }', "use.ts": PROGRAM });
    mkdirSync(folder("node_modules"));
    symlinkSync(root, folder("node_modules/ltl2dra"));
    call(
      folder(),
      process.execPath,
      join(ROOT, "node_modules/typescript/bin/tsc"),
      "--strict",
      "--skipDefaultLibCheck",
      "--module",
      "nodenext",
      "--target",
      "es2022",
      "use.ts",
    );
    return JSON.parse(call(folder(), process.execPath, "use.js"));
  });
  expect(now).toEqual(before);

  for (const command of Object.keys(JSON.parse(readFileSync(join(release, "package.json"), "utf8")).bin)) {
    const flags = (help) => help.match(/(?<=^ {2}|, )--?[\w-]+/gm);
    expect(flags(run(command, ["--help"]).stdout), command).toEqual(
      expect.arrayContaining(flags(old(command, "--help"))),
    );
  }
});
