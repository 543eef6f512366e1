import fc from "fast-check";
import { expect, test } from "vitest";
import {
  checkSat,
  classify,
  convert,
  NoAutomatonError,
  parseLtl,
  progress,
  stepper,
  toHoa,
  translate,
  VerificationError,
} from "../../src/index.js";
import { open } from "../../src/api/automaton.js";
import { proveResult } from "../../src/translation/proof.js";
import { run } from "../support/commands.js";
import { parsed } from "../support/core.js";
import { mixedFormulas, traces } from "../support/generators.js";
import { check } from "../support/property.js";

test("a deterministic Büchi automaton is made just for the classes up to recurrence", () =>
  check(
    fc.property(mixedFormulas(), fc.boolean(), fc.boolean(), (text, stateBased, generalized) => {
      const build = () => translate(text, { type: "dba", stateBased, generalized, verify: true });
      if (["persistence", "reactivity"].includes(classify(text))) expect(build).toThrow(NoAutomatonError);
      else expect(toHoa(build())).toMatch(/acc-name: (generalized-Buchi|Buchi|all)[^]*\bdeterministic/);
    }),
    200,
  ));

test("ltl2dba says no where there is none, and goes on", () =>
  expect(run("ltl2dba", ["F G a", "G F a", "--stats", "%s %d %c"])).toEqual({
    status: 1,
    stdout: "- - -\n1 1 1\n",
    stderr: expect.stringContaining("no deterministic Büchi automaton"),
  }));

test("a monitor gets stuck on just the bad prefixes, whichever way it is made", () =>
  check(
    fc.property(mixedFormulas(), traces, (text, letters) => {
      const monitor = translate(text, { type: "monitor", verify: true });
      expect(toHoa(monitor)).toContain("Acceptance: 0 t");
      expect(convert(translate(text, { type: "nba" }), { type: "monitor" }).states).toBe(monitor.states);
      const walker = stepper(monitor);
      let [state, rest] = [walker.initial, parseLtl(text)];
      for (const letter of letters) {
        [state, rest] = [walker.step(state, letter)?.state, progress(rest, letter)];
        expect(state !== undefined).toBe(checkSat(rest).holds);
        if (state === undefined) break;
      }
    }),
    150,
  ));

test.each(["true", "G a & b"])("the monitor for %s is no proved monitor for G a & F b", (other) => {
  const monitor = open(translate(`(${other}) & (a | b | !b)`, { type: "monitor" }));
  expect(() => proveResult(monitor, parsed("G a & F b"), "monitor")).toThrow(VerificationError);
});
