import { once } from "node:events";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { resumableMonitor } from "../../src/api/monitor.js";
import { range } from "../../src/base/collections.js";
import { circuitOf } from "../../src/checking/monitor/circuit.js";
import { InputError, monitor } from "../../src/index.js";
import { satisfies } from "../../src/ltl/evaluate.js";
import { printLetter } from "../../src/ltl/word.js";
import { modelOf } from "../../src/questions/formulas.js";
import { run, scratch, start } from "../support/commands.js";
import { conjunction, parsed } from "../support/core.js";
import { formulas, mixedFormulas, NAMES, pastFormulas, traces } from "../support/generators.js";
import { check } from "../support/property.js";

const conjunctions = fc
  .array(fc.oneof(formulas(6), mixedFormulas(4)), { minLength: 1, maxLength: 3 })
  .map((parts) => conjunction(parts.length, (i) => `(${parts[i]})`));

test("a verdict comes at the first step at which the tableau finds no other outcome", () =>
  check(
    fc.property(conjunctions, traces, (text, trace) => {
      const own = monitor(text);
      trace.slice(0, 4).forEach((letter, i) => {
        const seen = conjunction(i + 1, (step) => `X[${step}](${printLetter(trace[step], NAMES)})`);
        const can = (f) => modelOf(parsed(`${seen} & ${f}`), true, {}) !== undefined;
        expect(own.step(letter)).toBe(!can(`(${text})`) ? "violated" : can(`!(${text})`) ? "undecided" : "satisfied");
      });
    }),
    150,
  ));

test("on finite traces, and row by row, the verdicts are the evaluator's", () =>
  check(
    fc.property(conjunctions, pastFormulas(), traces, (text, past, trace) => {
      const own = monitor(text, { finite: true });
      const valueAt = circuitOf(parsed(past), (name) => NAMES.indexOf(name));
      trace.forEach((letter, i) => {
        const word = { prefix: trace.slice(0, i + 1), cycle: [] };
        expect(own.step(letter) === "satisfied").toBe(satisfies(word, parsed(text)));
        expect(valueAt(NAMES.map((name) => letter.has(name)))).toBe(satisfies(word, parsed(`X[${i}](${past})`)));
      });
    }),
    150,
  ));

test("on a long trace, what a monitor has learnt gives the evaluator's verdicts", () =>
  check(
    fc.property(conjunctions, fc.array(fc.subarray(NAMES), { minLength: 40, maxLength: 40 }), (body, trace) => {
      const text = `G(a -> F[0:3] (${body}))`;
      const [own, formula] = [monitor(text, { finite: true }), parsed(text)];
      const prefixes = trace.map((_, i) => ({
        prefix: trace.slice(0, i + 1).map((names) => new Set(names)),
        cycle: [],
      }));
      expect(trace.map((letter) => own.step(letter) === "satisfied")).toEqual(
        prefixes.map((word) => satisfies(word, formula)),
      );
    }),
    60,
  ));

const gappyRows = fc.array(
  fc.record(Object.fromEntries(NAMES.map((name) => [name, fc.constantFrom(true, false, true, false, null)]))),
  { minLength: 1, maxLength: 5 },
);

/** The verdicts up to the first that depends on a gap. */
function verdictsOn(rows, step) {
  const verdicts = [];
  try {
    for (const row of rows) verdicts.push(step(row));
  } catch (error) {
    if (!(error instanceof InputError) || !error.message.includes("the verdict depends on it")) throw error;
  }
  return verdicts;
}

test("a verdict in spite of gaps is that of every way to fill them", () => {
  let [judged, given] = [0, 0];
  check(
    fc.property(
      conjunctions,
      gappyRows,
      fc.boolean(),
      fc.array(fc.infiniteStream(fc.boolean()), { minLength: 4, maxLength: 4 }),
      (text, rows, finite, fillings) => {
        const verdicts = verdictsOn(rows, monitor(text, { finite, missing: "error" }).step);
        [judged, given] = [judged + verdicts.length, given + rows.length];
        for (const filling of fillings) {
          const filled = rows.map((row) => NAMES.filter((name) => row[name] ?? filling.next().value));
          expect(filled.map(monitor(text, { finite }).step).slice(0, verdicts.length)).toEqual(verdicts);
        }
      },
    ),
    150,
  );
  expect(judged / given).toBeGreaterThan(0.6);
});

test("a monitor that starts from a snapshot goes on as the first would", () =>
  check(
    fc.property(conjunctions, gappyRows, fc.boolean(), (text, rows, finite) => {
      const options = { finite, missing: "error" };
      let snapshot;
      const resumed = verdictsOn(rows, (row) => {
        const own = resumableMonitor(text, options, snapshot);
        const verdict = own.step(row);
        snapshot = JSON.parse(JSON.stringify(own.snapshot()));
        return verdict;
      });
      const straight = verdictsOn(rows, monitor(text, options).step);
      // A gap may be seen to be harmless in one form of a formula, and not in another.
      const common = Math.min(resumed.length, straight.length);
      expect(resumed.slice(0, common)).toEqual(straight.slice(0, common));
      if (rows.every((row) => !Object.values(row).includes(null))) expect(common).toBe(rows.length);
    }),
    150,
  ));

test.each([
  "G(a -> F[100:200] b)",
  "F(a & X[30] !b)",
  "G(a -> F[0:200] G[0:20] b)",
  "G(Y[30] a -> b)",
  "G(a -> Y(c & F b))",
])("the state of a monitor for %s does not grow with the trace", (text) => {
  const own = resumableMonitor(text, {});
  const sizes = range(4).map(() => {
    for (const i of range(1000)) expect(own.step({ a: i > 0 && (i * i) % 7 < 3, b: true, c: true })).toBe("undecided");
    return JSON.stringify(own.snapshot()).length;
  });
  expect(sizes[3]).toBeLessThan(1.1 * sizes[0]);
});

test("a row is judged as a log's is, and a letter as before", () => {
  const text = 'G("speed < 30" | "mode = \'fast\'") & G("car.load + 0.1 <= 0.3" -> !brake)';
  const verdictOn = (row, options) => monitor(text, options).step(row);
  expect(verdictOn({ speed: 20, mode: "idle", car: { load: 1 } })).toBe("undecided");
  expect(
    verdictOn(
      new Map([
        ["speed", 50n],
        ["mode", "fast"],
        ["car.load", 0.2],
      ]),
    ),
  ).toBe("undecided");
  expect(verdictOn({ speed: 20, car: { load: 0.2 }, brake: true })).toBe("violated");
  expect(verdictOn({ "speed < 30": true })).toBe("undecided");
  expect(verdictOn(["brake"])).toBe("violated");
  expect(() => verdictOn({ sped: 20, mode: "idle" })).toThrow('row 1: "speed" is missing');
  expect(verdictOn({ speed: NaN, mode: "idle" }, { missing: false })).toBe("violated");
});

test("a step that throws is not taken", () => {
  const own = monitor('G("x > 1" | Y "x > 2")');
  own.step({ x: 3 });
  expect(() => own.step({ x: "high" })).toThrow('row 2: "x" is "high"');
  expect([own.step({ x: 0 }), own.step({ x: 0 })]).toEqual(["undecided", "violated"]);
});

test("conjuncts that are only hopeless together are named together", () => {
  const own = monitor("G(a -> X b) & G F d & G(c -> X !b)");
  expect([own.step(["a"]), own.step(["a", "b", "c"])]).toEqual(["undecided", "violated"]);
  expect(own.failed()).toEqual(["G(a -> X b)", "G(c -> X !b)"]);
});

describe("ltlcheck trace", () => {
  const ask = (log, ...words) => run("ltlcheck", ["trace", scratch({ log })("log"), ...words]);
  const SPEEDS = 'G("speed > 30" -> "mode = fast") & F done';

  test.each([
    ["plain", "speed,mode,done\n10,idle,0\n40.5,fast,0\n31,idle,0\n"],
    [
      "from a spreadsheet",
      '\ufeffsep=;\r\n"speed";mode;done;\r\n10;"id\r\nle";FALSE;\r\n;;;\r\n40,5;fast;FALSE;\r\n31;idle;FALSE;',
    ],
    ["with tabs and spaces", "\nspeed\t mode\tdone\n10\t idle\tno\n40.5\t fast\tno\n31\t idle\tno\n\n"],
    [
      "as JSON lines",
      ["10,idle", "40.5,fast", "31,idle"]
        .map((row) => row.replace(/(.*),(.*)/, '{"speed":$1,"mode":"$2","done":false}\n'))
        .join(""),
    ],
  ])("reads a log %s", (_, log) => {
    expect(ask(log, SPEEDS)).toEqual({
      status: 1,
      stdout: "violated at row 3\n",
      stderr: 'ltlcheck: failed: G("speed > 30" -> "mode = fast")\n',
    });
  });

  test.each([
    [["F b"], 0, "satisfied at row 2\n"],
    [["G F b"], 0, "undecided after 3 rows\n"],
    [["G F b", "--finite"], 1, "violated\n"],
    [["G(b -> Y a)", "--finite"], 0, "satisfied\n"],
    [["O b", "--finite", "--at-end"], 0, "satisfied\n"],
    [['G "a != b"'], 1, "violated at row 3\n"],
    [["a | Y b", "--each"], 0, "1\n0\n1\n"],
  ])("%j", (words, status, stdout) => expect(ask("a,b\n1,0\n0,1\n0,0\n", ...words)).toMatchObject({ status, stdout }));

  test.each([
    ["a,b\n1,0\n", "G c", 'no column "c"'],
    ["a,b\n1,0\n2,0\n", "G a", 'row 2: "a" is "2"'],
    ["a,b\n1,0\n1\n", "G !b", 'row 2: "b" is missing'],
    ["a,b\n1,0\n1,0,1\n", "G a", "row 2: there are 3 cells"],
    ['a,b\n1,0\n1,"0\n', "G a", "row 2: a quote is never closed"],
    ["a,a\n1,0\n", "G a", "two columns"],
    ["a\n1\nx\n", 'G "a < 3"', "a number is needed"],
    ['{"a":true}\n{"b":true}\n', "G a", 'row 2: "a" is missing'],
    ["", "G a", "the log is empty"],
  ])("refuses %j for %s", (log, formula, reason) =>
    expect(ask(log, formula)).toMatchObject({ status: 2, stderr: expect.stringContaining(reason) }),
  );

  test("answers while its input is still open", async () => {
    const child = start("ltlcheck", ["trace", "-", "G a"]);
    child.stdin.write("a\n1\n0\n");
    const [[text], [status]] = await Promise.all([once(child.stdout, "data"), once(child, "exit")]);
    expect([String(text), status]).toEqual(["violated at row 2\n", 1]);
  });
});
