import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { afterAll, expect } from "vitest";
import { lazy, sortedSet } from "../../src/base/collections.js";
import { stepper, translate } from "../../src/index.js";
import { ROOT } from "../support/commands.js";
import { formulas, mixedFormulas, NAMES } from "../support/generators.js";
import { pathOf, PYTHON, testWith } from "../support/peers.js";
import { isLongRun, SEED } from "../support/property.js";
import { call, snapshot } from "../support/snapshot.js";

const test = testWith("git", "python", "pytest");
const home = mkdtempSync(join(tmpdir(), "ltl2dra-python-"));
afterAll(() => rmSync(home, { recursive: true }));

function folder(name) {
  mkdirSync(join(home, name));
  return join(home, name);
}

/** Runs a program with git and the environment's own scripts on the PATH, and so without Node. */
function runnerFor(name) {
  const [venv, tools] = [folder(name), folder(`${name}-tools`)];
  symlinkSync(pathOf("git"), join(tools, "git"));
  call(home, PYTHON, "-m", "venv", "--without-pip", venv);
  const env = { ...process.env, PATH: `${venv}/bin${delimiter}${tools}`, XDG_CACHE_HOME: home, LTL2DRA_OPTIONS: "" };
  const run = (words, { input = "", ...more } = {}) => {
    const { status, stdout, stderr } = spawnSync(words[0], words.slice(1), {
      cwd: home,
      env: { ...env, ...more },
      input,
      encoding: "utf8",
    });
    if (status !== 0) throw new Error(`${words.join(" ")}: ${stdout}${stderr}`);
    return stdout;
  };
  const pip = (...words) =>
    run([PYTHON, "-m", "pip", "--python", venv, "-q", ...words], { NODE_EXTRA_CA_CERTS: process.env.NETWORK_CA_CERTS });
  return { run, pip };
}

const fromWheel = lazy(() => {
  const [source, wheels] = [snapshot(folder("source")), folder("wheels")];
  symlinkSync(join(ROOT, "node_modules"), join(source, "node_modules"));
  call(source, PYTHON, "-m", "pip", "wheel", "-q", "--no-deps", "--no-build-isolation", "-w", wheels, ".");
  expect(readdirSync(wheels)).toEqual([expect.stringMatching(/-py3-none-any\.whl$/)]);
  const { run, pip } = runnerFor("wheel");
  pip("install", join(wheels, readdirSync(wheels)[0]));
  return run;
});

function fromGit() {
  const { run, pip } = runnerFor("git");
  pip("install", `git+${pathToFileURL(snapshot())}`);
  return run;
}

const examples = ["README.md", "docs/python.md", "docs/learning.md"].flatMap((page) =>
  [...readFileSync(join(ROOT, page), "utf8").matchAll(/^```python\n([^]*?)^```/gm)].map(([, code]) => code),
);

test.each([
  ["the wheel", fromWheel],
  // That builds everything again.
  ...(isLongRun ? [["a git URL", fromGit]] : []),
])("the manual's examples and the commands run without Node, installed from %s", (_, install) => {
  const run = install();
  expect(run(["python", "-c", "import shutil; print(shutil.which('node'))"])).toBe("None\n");
  expect(examples.length).toBeGreaterThan(2);
  for (const input of examples)
    expect(run(["python", "-"], { input })).toBe([...input.matchAll(/ {2}# (.*\n)/g)].map(([, line]) => line).join(""));
  expect(run(["ltl2dra", "G F a"])).toContain("acc-name: Rabin 1");
  expect(run(["ltl2dpa", "G F a & G F b & G F c", "-j", "2", "--effort", "max", "--svg"])).toContain("<svg");
  expect(run(["ltlcompare", "a U b", "--tool", "ltl2dpa %f > %O", "--html"])).toContain("<svg");
});

test("the wheel has every command of the npm package", () => {
  const { bin, version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  for (const command of Object.keys(bin)) expect(fromWheel()([command, "--version"])).toBe(`${version}\n`);
});

test("the module passes its own tests", () => {
  const run = fromWheel();
  const PYTHONPATH = run(["python", "-c", "import sysconfig; print(sysconfig.get_path('purelib'))"]).trim();
  const words = [PYTHON, "-m", "pytest", "-q", "-p", "no:cacheprovider", join(ROOT, "python/tests")];
  expect(run(words, { PYTHONPATH })).toMatch(/\d+ passed/);
});

test("a program and the pickles of the release 2482ba0 give what they gave", () => {
  const fixture = (name) => join(ROOT, "test/fixtures/2482ba0", name);
  for (const words of [[], [fixture("values.pickle")]])
    expect(fromWheel()(["python", "-B", fixture("program.py"), ...words])).toBe(
      readFileSync(fixture("program.py.txt"), "utf8"),
    );
});

test("Python and TypeScript give the same runs on 500 random formulas and words", () => {
  const options = fc.constantFrom(...["dra", "dpa", "dela", "nba", "gfm", "dfa"].map((type) => ({ type })), {
    type: "ldba",
    epsilon: true,
  });
  const word = fc.array(fc.subarray(NAMES), { minLength: 10, maxLength: 10 });
  const cases = fc.sample(fc.noBias(fc.tuple(fc.oneof(formulas(), mixedFormulas(4)), options, word)), {
    seed: SEED,
    numRuns: 500,
  });
  const expected = cases.map(([formula, own, letters]) => {
    const { initial, successors, jumps } = stepper(translate(formula, own));
    let states = [initial];
    return letters.map((letter) => {
      const targets = sortedSet(states.flatMap(jumps));
      const steps = sortedSet([...states, ...targets]).flatMap((state) => successors(state, letter));
      states = steps.map(({ state }) => state);
      return [targets, steps.map(({ state, marks }) => [state, marks])];
    });
  });
  const output = fromWheel()(["python", join(ROOT, "test/conformance/runs.py")], { input: JSON.stringify(cases) });
  expect(JSON.parse(output)).toEqual(expected);
});
