import { once } from "node:events";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { circuitOf } from "../../src/checking/monitor/circuit.js";
import { monitor } from "../../src/index.js";
import { satisfies } from "../../src/ltl/evaluate.js";
import { printLetter } from "../../src/ltl/word.js";
import { modelOf } from "../../src/pipeline/questions.js";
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
