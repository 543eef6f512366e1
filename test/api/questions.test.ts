import fc from "fast-check";
import { expect, test } from "vitest";
import {
  acceptedWord,
  accepts,
  checkEquiv,
  checkImplies,
  checkModel,
  checkSat,
  checkValid,
  equivalent,
  InputError,
  ltl,
  probability,
  readHoa,
  readModel,
  translate,
} from "../../src/index.js";
import { formulas } from "../support/generators.js";
import { check } from "../support/property.js";

test("the answers agree with the automata, and each witness is one", () => {
  check(
    fc.property(formulas(8), formulas(8), fc.boolean(), (f, g, finite) => {
      const [first, second] = [f, g].map((own) => translate(own, { type: finite ? "dfa" : "dela" }));
      const [sat, valid] = [checkSat, checkValid].map((ask) => ask(f, { finite }));
      const [same, implied] = [checkEquiv, checkImplies].map((ask) => ask(f, g, { finite }));
      expect(sat.holds).toBe(acceptedWord(first) !== undefined);
      expect(valid.holds).toBe(!checkSat(`!(${f})`, { finite }).holds);
      expect(same.holds).toBe(equivalent(first, second));
      expect(implied.holds).toBe(checkValid(`(${f}) -> (${g})`, { finite }).holds);
      if (sat.holds) expect(accepts(first, sat.word)).toBe(true);
      if (!valid.holds) expect(accepts(first, valid.word)).toBe(false);
      if (!same.holds) expect(accepts(first, same.word)).not.toBe(accepts(second, same.word));
      if (!implied.holds) expect([first, second].map((own) => accepts(own, implied.word))).toEqual([true, false]);
    }),
    80,
  );
});

test("a Kripke structure is checked, with a warning if it has no run", () => {
  const kripke = (body) => readHoa(`HOA: v1 States: 2 Start: 0 AP: 1 "a" Acceptance: 0 t --BODY-- ${body} --END--`)[0];
  const blinking = kripke("State: [0] 0 1 State: [!0] 1 0");
  expect(checkModel(blinking, "G F a")).toEqual({ holds: true, word: undefined });
  expect(checkModel(blinking, "F G a").word).toMatch(/cycle/);
  expect(() => checkModel(blinking, "G b")).toThrow(InputError);
  const warnings = [];
  checkModel(kripke("State: [0] 0 1 State: [!0] 1"), "G a", { onWarning: (message) => warnings.push(message) });
  expect(warnings).toEqual([expect.stringMatching(/infinite run/)]);
});

const GAMBLE = {
  tra: "3 4 6\n0 0 1 0.25\n0 0 2 0.75\n0 1 1 0.5\n0 1 2 0.5\n1 0 1 1\n2 0 2 1\n",
  lab: '0="init" 1="won"\n0: 0\n1: 1\n',
  sta: "(s)\n0:(0)\n1:(1)\n2:(2)\n",
};

test("probabilities, thresholds and strategies", () => {
  const model = readModel(GAMBLE);
  expect(model).toEqual({ states: 3, initial: [0], labels: ["init", "won"] });
  expect(probability(model, ltl.F(ltl.ap("won"))).value).toBe(0.5);
  expect(probability(model, "F won", { optimum: "min", via: "gfm" }).value).toBe(0.25);
  expect(probability(model, "Pmax=? [ F s=2 ]").value).toBe(0.75);
  expect([0.2, 0.3].map((bound) => probability(model, `P>=${bound} [ F "won" ]`).holds)).toEqual([true, false]);
  expect(probability(model, "F won", { strategy: true }).strategy[0]).toMatchObject({ state: 0, memory: 0, choice: 1 });
  expect(() => probability(model, 'P=? [ F "won" ]')).toThrow(/Pmin/);
  expect(() => probability(model, "F won", { optimum: "least" })).toThrow(InputError);
});

test("what may not be meant is said", () => {
  const warnings = [];
  const onWarning = (message) => warnings.push(message);
  const model = readModel({ tra: "2 1\r\n0 0 1\r\n", lab: '\ufeff0="init" 1="a"\n0: 0\n1: 0 1\n' }, { onWarning });
  expect(probability(model, 'F "a" & "init"', { onWarning })).toMatchObject({ value: 1, values: [0, 1] });
  expect(warnings.join("\n")).toMatch(/deadlock.*\n.*PRISM reads.*\n.*range from 0 to 1/);
});

test("a fault names its text and line", () => {
  expect(() => readModel({ ...GAMBLE, lab: '0="init"\n9: 0' })).toThrow(
    expect.objectContaining({ message: expect.stringMatching(/^lab: /), position: { line: 2, column: 1 } }),
  );
  expect(() => readModel("robot.tra")).toThrow(InputError);
});

test("a damaged model gives a probability or an input error, and nothing else", () => {
  const drn =
    "@type: MDP\n@nr_states\n2\n@model\nstate 0 init\n\taction 0\n\t\t0 : 1/2\n\t\t1 : 0.5\nstate 1 won\n\taction 0\n\t\t1 : 1\n";
  const inserts = fc.constantFrom("", "\n", "-", "9", "e9", "NaN", ":", '"', "(", " 0", "/0", "state ");
  const texts = fc.constantFrom(...Object.keys(GAMBLE).map((kind) => [GAMBLE, kind]), [{ drn }, "drn"]);
  check(
    fc.property(
      fc.noBias(fc.tuple(texts, fc.nat(120), fc.nat(4), inserts)),
      ([[whole, kind], place, length, insert]) => {
        const at = place % whole[kind].length;
        let value;
        try {
          const model = readModel({
            ...whole,
            [kind]: whole[kind].slice(0, at) + insert + whole[kind].slice(at + length),
          });
          value = probability(model, whole.sta ? 'F(won & "s=1")' : "F won").value;
        } catch (error) {
          return void expect(error).toBeInstanceOf(InputError);
        }
        expect(value >= 0 && value <= 1).toBe(true);
      },
    ),
    1000,
  );
});
