import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as marks from "../../src/symbolic/marks.js";
import { Budget } from "../../src/base/budget.js";
import { range } from "../../src/base/collections.js";
import { TupleNumbering } from "../../src/base/tuples.js";
import { Alphabet } from "../../src/symbolic/alphabet.js";
import { FALSE, TRUE } from "../../src/symbolic/bdd.js";
import { check } from "../support/property.js";

const LETTERS = range(32);
const tables = fc.array(fc.boolean(), { minLength: 32, maxLength: 32 });
const workspace = () => new Alphabet(["a", "b", "c", "d", "e"], new Budget());
const build = (alphabet, table) =>
  alphabet.kernel.orAll(LETTERS.filter((bits) => table[bits]).map((bits) => alphabet.letter(bits)));
const reading = (bits) => (variable) => marks.hasMark(bits, variable);
const tableOf = (alphabet, f) => LETTERS.map((bits) => alphabet.kernel.evaluate(f, reading(bits)) === TRUE);

describe("the kernel", () => {
  test("computes if-then-else, and gives equal functions one node", () => {
    check(
      fc.property(tables, tables, tables, (f, g, h) => {
        const alphabet = workspace();
        const expected = f.map((test, i) => (test ? g[i] : h[i]));
        const result = alphabet.kernel.ite(build(alphabet, f), build(alphabet, g), build(alphabet, h));
        expect(tableOf(alphabet, result)).toEqual(expected);
        expect(result).toBe(build(alphabet, expected));
      }),
      100,
    );
  });

  test("covers are exact, and lose no cube and no literal without changing", () => {
    check(
      fc.property(tables, (table) => {
        const alphabet = workspace();
        const { kernel } = alphabet;
        const f = build(alphabet, table);
        const cubes = alphabet.covers().cubes(f);
        const sum = (list) =>
          kernel.orAll(list.map((cube) => kernel.andAll(cube.map((l) => kernel.literal(l < 0 ? ~l : l, l >= 0)))));
        expect(sum(cubes)).toBe(f);
        expect(alphabet.covers().count(f)).toBe(cubes.length);
        cubes.forEach((cube, i) => {
          expect(sum(cubes.toSpliced(i, 1))).not.toBe(f);
          cube.forEach((_, j) => expect(sum(cubes.with(i, cube.toSpliced(j, 1)))).not.toBe(f));
        });
      }),
      100,
    );
  });

  test("zipping letter maps agrees with zipping letter by letter", () => {
    check(
      fc.property(fc.array(tables, { maxLength: 4 }), (all) => {
        const alphabet = workspace();
        const { partition, values } = alphabet.zip(
          all.map((table) => alphabet.cut(build(alphabet, table))),
          (results) => results.map((r) => r !== FALSE),
        );
        for (const bits of LETTERS) {
          const cell = alphabet.cellOf(partition, reading(bits));
          expect(values[cell]).toEqual(all.map((table) => table[bits]));
          expect(
            alphabet.labels(partition).map((label) => alphabet.kernel.implies(alphabet.letter(bits), label)),
          ).toEqual(values.map((_, i) => i === cell));
        }
      }),
      100,
    );
  });
});

test("mark sets behave as sets on both sides of the small range", () => {
  const sets = fc.uniqueArray(fc.oneof(fc.nat(35), fc.nat(200)), { maxLength: 6 });
  const sorted = (list) => [...new Set<number>(list)].sort((a, b) => a - b);
  check(
    fc.property(sets, sets, fc.nat(40), (a, b, offset) => {
      const [x, y] = [marks.marksOf(a), marks.marksOf(b)];
      expect(marks.members(marks.union(x, y))).toEqual(sorted([...a, ...b]));
      expect(marks.intersection(x, y)).toBe(marks.marksOf(a.filter((set) => b.includes(set))));
      expect(marks.without(x, y)).toBe(marks.marksOf(a.filter((set) => !b.includes(set))));
      expect(marks.shiftMarks(x, offset)).toBe(marks.marksOf(a.map((set) => set + offset)));
      expect(marks.renaming(range(201).map((set) => marks.mark(200 - set)))(x)).toBe(
        marks.marksOf(a.map((set) => 200 - set)),
      );
    }),
    300,
  );
});

test("tuples keep their numbers as the table grows", () => {
  const tuples = new TupleNumbering();
  const numbers = () => range(5000).map((i) => tuples.of([i % 71, -i, i >> 3]));
  expect(numbers()).toEqual(range(5000));
  expect(numbers()).toEqual(range(5000));
});

describe("a budget", () => {
  test("ends the innermost attempt whose work is spent", () => {
    const budget = new Budget();
    const spend = (work) => () => (budget.spend(work), "done");
    expect(budget.attempt(100, () => [budget.attempt(10, spend(20)), budget.attempt(10, spend(5))])).toEqual([
      undefined,
      "done",
    ]);
    expect(budget.attempt(10, () => [budget.attempt(100, spend(20))])).toBeUndefined();
  });

  test("lets the limit on states end optional work only", () => {
    const budget = new Budget({ maxStates: 2000 });
    expect(budget.optional(Infinity, () => (budget.reachStates(2001), "done"))).toBeUndefined();
    expect(() => budget.attempt(Infinity, () => budget.reachStates(2001))).toThrow("`maxStates`");
  });
});
