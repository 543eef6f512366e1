import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Budget } from "../../src/base/budget.js";
import { AutomatonStream } from "../../src/formats/automata/stream.js";
import { accepts, counterexample, InputError, readHoa, toHoa, toJson, translate } from "../../src/index.js";
import { OMEGA_TYPES } from "../../src/translation/output-types.js";
import { conjunction, expectRefusal } from "../support/core.js";
import { automata, formulas } from "../support/generators.js";
import { check } from "../support/property.js";

const hoa = (header, body) => `HOA: v1\nAP: 2 "a" "b"\n${header}\n--BODY--\n${body}\n--END--\n`;
const BUCHI = "Start: 0\nAcceptance: 1 Inf(0)";

describe.each([
  ["HOA", toHoa],
  ["JSON", toJson],
])("writing %s and reading it back is the identity", (_, write) => {
  const expectIdentity = (automaton) => {
    const [copy, ...more] = readHoa(write(automaton));
    expect(more).toEqual([]);
    expect({ ...copy, construction: automaton.construction }).toEqual(automaton);
    expect(toHoa(copy)).toBe(toHoa(automaton));
  };

  test("for any automaton", () =>
    check(
      fc.property(automata(), (text) => expectIdentity(readHoa(text)[0])),
      200,
    ));

  test("for translations, whatever their names hold", () => {
    const options = fc.record({
      type: fc.constantFrom(...OMEGA_TYPES),
      stateBased: fc.boolean(),
      stateLabels: fc.boolean(),
    });
    const names = fc.constantFrom("--END--", 'x\\"y', "/*", "HOA: v1", "{", "\\N", "é“”");
    check(
      fc.property(formulas(8), names, options, (text, name, own) =>
        expectIdentity(translate(`(${text}) & "${name}"`, own)),
      ),
      150,
    );
  });

  test("for a label that is written factored", () => {
    const automaton = translate(`G(${conjunction(14, (i) => `(a${i} | b${i})`)})`);
    expect(toHoa(automaton)).toContain("\nAlias: @");
    expectIdentity(automaton);
  });
});

test("JSON keeps jumps", () => {
  const automaton = translate("F G a", { type: "ldba", epsilon: true });
  expect(toHoa(readHoa(toJson(automaton))[0])).toBe(toHoa(automaton));
});

test.each(["version-1.json", "version-1.hoa", "version-1.dstar"])("the stored file %s still opens whole", (file) => {
  const stored = readHoa(readFileSync(new URL(`../fixtures/${file}`, import.meta.url), "utf8"));
  expect(stored.length).toBeGreaterThan(1);
  for (const automaton of stored) expect(counterexample(automaton, automaton.name)).toBeUndefined();
});

describe("HOA", () => {
  test.each([
    ["implicit labels", hoa(BUCHI, "State: 0 0 0 {0} 0 0 {0}"), "G F a"],
    [
      "state labels and several starts",
      hoa("Start: 0 Start: 1 Acceptance: 1 Inf(0)", "State: [0] 0 {0} 0 1 State: [!0] 1 0 1"),
      "G F a",
    ],
    [
      "aliases before AP",
      'HOA: v1 Alias: @x 0 & !1 Alias: @y !@x AP: 2 "a" "b" Start: 0 Acceptance: 0 t --BODY-- State: 0 [@y] 0 --END--',
      "G(a -> b)",
    ],
    ["a negated set", hoa("Start: 0 Acceptance: 1 Fin(!0)", "State: 0 [0] 0 {0} [!0] 0"), "F G a"],
    [
      "one set in Fin and Inf",
      hoa("Start: 0 Acceptance: 2 (Fin(0) & Inf(1)) | (Inf(0) & Fin(1))", "State: 0 0 0 {0} 0 {1} 0 {0 1}"),
      "G F a xor G F b",
    ],
    [
      "parallel edges under Fin",
      hoa("Start: 0 Acceptance: 2 Fin(0) & Inf(1)", "State: 0 [t] 0 {0} [0] 0 {1}"),
      "F G a",
    ],
    ["comments", hoa(`/******/ /* a /* nested --END-- */ "one */ ${BUCHI}`, "State: 0 [/* ] */ 0] 0 {0}"), "G a"],
    ["states out of order or not listed", hoa(`States: 4 ${BUCHI}`, "State: 2 [t] 2 {0} State: 0 [0] 2 [1] 3"), "a"],
    ["no start", hoa("Acceptance: 0 t", "State: 0 [t] 0"), "false"],
    ["unknown headers", hoa(`${BUCHI} colour: "red" 3 t tool: "x" "1"`, "State: 0 [1] 0 {0}"), "G b"],
    ["more than 32 sets", hoa("Start: 0 Acceptance: 70 Inf(69) & Fin(40)", "State: 0 [0] 0 {69} [!0] 0 {40}"), "F G a"],
    [
      "two billion states",
      hoa("States: 2000000000 Start: 1999999999 Acceptance: 0 t", "State: 1999999999 [0] 1999999999"),
      "G a",
    ],
    [
      "alternation",
      hoa("Start: 0 Acceptance: 1 Fin(0)", "State: 0 [!0] 0 [t] 0&1 State: 1 [1] 2 [t] 1 {0} State: 2 [t] 2"),
      "G(a -> X F b)",
    ],
    [
      "alternation that needs memory",
      hoa("Start: 0&1 Acceptance: 2 Inf(0) & Inf(1)", "State: 0 [t] 0 [0] 0 {0} [1] 0 {1} State: 1 [!0 | !1] 1 {0 1}"),
      "G F a & G F b & G !(a & b)",
    ],
    [
      "Windows text",
      `\ufeff${hoa(`${BUCHI} name: “x”`, "State:\u00a00 [0] 0 {0}").replaceAll("\n", "\r\n").trimEnd()}`,
      "G a",
    ],
  ])("with %s", (_, text, formula) => expect(counterexample(readHoa(text)[0], formula)).toBeUndefined());

  test("a false acc-name is not passed on", () => {
    expect(readHoa(hoa("acc-name: Rabin 1 Acceptance: 2 Inf(0) & Fin(1)", ""))[0].acceptanceName).toBeUndefined();
  });

  test("a false property is reported and not passed on", () => {
    const warnings = [];
    const [automaton] = readHoa(hoa(`${BUCHI}\nproperties: deterministic complete`, "State: 0 [0] 0 [0] 0 {0}"), {
      onWarning: (message) => warnings.push(message),
    });
    expect(warnings).toHaveLength(2);
    expect(toHoa(automaton)).not.toMatch(/deterministic|complete/);
  });

  test.each([
    [hoa(BUCHI, "State: 0 [2] 0"), 6, 11, "there are only 2"],
    [hoa(BUCHI, "State: 0 [0] 0 {1}"), 6, 17, "acceptance set"],
    [hoa(`States: 1 ${BUCHI}`, "State: 0 [0] 1"), 6, 14, "a state"],
    [hoa(BUCHI, "State: 0 [@x] 0"), 6, 11, "not defined"],
    [hoa(BUCHI, "State: 0 0 0"), 6, 8, "4 letters"],
    [hoa(BUCHI, "State: 0 State: 0"), 6, 17, "twice"],
    [hoa("Start: 0", ""), 4, 1, "no Acceptance"],
    [hoa(BUCHI, "State: 0 [0] 0").replace("--END--", ""), 6, 15, "ends here"],
    ["G F a", 1, 1, "expected HOA:"],
    ['{"format":"ltl2dra","version":3}', 1, 1, "later ltl2dra"],
  ])("a broken automaton is refused with its place (%#)", (text, line, column, message) => {
    expectRefusal(() => readHoa(text), { line, column }, message);
  });

  test("damaged text never gives anything but automata or an input error", () => {
    const whole = fc.constantFrom(toHoa(translate("G(a -> F b)", { stateLabels: true })), toJson(translate("a U b")));
    check(
      fc.property(
        whole,
        fc.nat(400),
        fc.nat(6),
        fc.constantFrom("", '"', "/*", "[", "9", "&", "}", "--END--", "HOA:"),
        (text, at, length, insert) => {
          let outcome;
          try {
            outcome = readHoa(text.slice(0, at) + insert + text.slice(at + length));
          } catch (error) {
            outcome = error;
          }
          expect(Array.isArray(outcome) || outcome instanceof InputError).toBe(true);
        },
      ),
      1000,
    );
  });
});

test("a stream goes on past aborted and broken automata, however it is cut", () => {
  const good = (name) => hoa(`${BUCHI} name: "${name}"`, "State: 0 [0] 0 {0}");
  const pretty = JSON.stringify(JSON.parse(toJson(translate("a"))), null, 2);
  const text = [
    good("one"),
    "HOA: v1 States: --ABORT--",
    'HOA: v1 name: "open',
    good("two"),
    "HOA: v1 Start: 0",
    good("three"),
    pretty,
    good("four"),
  ].join("\n");
  for (const chunks of [[text], text.split(/(?<=\n)/)]) {
    const stream = new AutomatonStream(
      () => new Budget(),
      () => undefined,
    );
    const items = [...chunks.flatMap((chunk) => [...stream.push(chunk, false)]), ...stream.push("", true)];
    expect(items.map((item) => (item.error ? item.start.line : item.parsed.name))).toEqual([
      "one",
      10,
      "two",
      19,
      "three",
      "a",
      "four",
    ]);
  }
});

test("a DSA accepts what the same file rejects as a DRA", () => {
  const text =
    'DRA v2 explicit States: 2 Acceptance-Pairs: 1 Start: 0 AP: 2 "a" "b" --- State: 0 Acc-Sig: -0 0 1 0 1 State: 1 Acc-Sig: +0 0 1 0 1';
  expect(counterexample(readHoa(text)[0], "F G a")).toBeUndefined();
  expect(accepts(readHoa(text.replace("DRA", "DSA"))[0], "cycle{a}")).toBe(false);
  expect(counterexample(readHoa(text.replace("DRA", "DSA"))[0], "G F !a")).toBeUndefined();
});
