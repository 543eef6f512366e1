import { minBy, range } from "./collections.js";
import { InputError } from "./errors.js";

function editDistance(a: string, b: string): number {
  let row = range(b.length + 1);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++)
      next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + (a[i] === b[j] ? 0 : 1)));
    row = next;
  }
  return row[b.length];
}

/** "; did you mean …?" if one of `known` is close to `typed`, else nothing. */
export function suggestion(typed: string, known: readonly string[]): string {
  const start = typed.toLowerCase().slice(0, 40);
  const distance = (word: string): number =>
    start.length > 3 && word.startsWith(start) ? 1 : editDistance(start, word.toLowerCase().slice(0, 50));
  const closest = minBy(known, distance);
  return known.length > 0 && distance(closest) <= Math.min(2, start.length / 2) ? `; did you mean '${closest}'?` : "";
}

/** `value`, if it is one of `choices`. */
export function choose<T extends string>(what: string, value: string, choices: readonly T[]): T {
  const found = choices.find((choice) => choice === value);
  if (found !== undefined) return found;
  throw new InputError(
    `${what} cannot be '${value}' (choose from: ${choices.join(", ")})${suggestion(`${value}`, choices)}`,
  );
}
