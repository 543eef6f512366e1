import { InputError } from "../base/errors.js";
import { type Letter, printWord } from "../ltl/word.js";
import { unknownName } from "../operations/suspicions.js";

/** The true propositions as a list or `Set`, or truth values by name in an object or `Map`. */
export type LetterInput = Iterable<string> | ReadonlyMap<string, boolean> | Readonly<Record<string, boolean>>;

const EXPECTED = 'expected a letter such as ["a"], new Set(["a"]), { a: true } or new Map([["a", true]])';

/** Whether the input gives values by name, and is no list. */
export function isRecord(input: unknown): input is object {
  const kind = Object.prototype.toString.call(input);
  return kind === "[object Map]" || (kind === "[object Object]" && !(Symbol.iterator in (input as object)));
}

function entriesOf(letter: unknown): Iterable<readonly [unknown, unknown]> {
  const kind = Object.prototype.toString.call(letter);
  if (kind === "[object Map]") return letter as Map<unknown, unknown>;
  if (typeof letter === "object" && letter !== null && kind !== "[object String]" && Symbol.iterator in letter)
    return Array.from(letter as Iterable<unknown>, (name) => [name, true]);
  if (kind !== "[object Object]") throw new InputError(EXPECTED);
  return Object.entries(letter as object);
}

/** A function that reads letters over `propositions`. What a letter says of other names is ignored, whatever it is. */
export function letterReader(
  propositions: readonly string[],
  warn?: (message: string) => void,
): (letter: LetterInput) => Letter {
  const known = new Set(propositions);
  const reported = new Set<string>();
  return (letter) => {
    const names = new Set<string>();
    for (const [name, value] of entriesOf(letter)) {
      if (typeof name !== "string") throw new InputError(`${EXPECTED}, but found ${typeof name} in place of a name`);
      if (!known.has(name)) {
        if (warn && !reported.has(name) && reported.add(name)) warn(unknownName(name, propositions));
      } else if (value === true || value === 1) names.add(name);
      else if (value !== false && value !== 0 && value !== undefined && value !== null)
        throw new InputError(`expected true or false for ${name}, but found the ${typeof value} ${String(value)}`);
    }
    return names;
  };
}

/** A text such as `a & !b; cycle{b}`, the letters of a finite trace, or those of a prefix and of a cycle. */
export type WordInput =
  | string
  | readonly LetterInput[]
  | { readonly prefix?: readonly LetterInput[]; readonly cycle: readonly LetterInput[] };

export function textOfWord(word: WordInput, propositions: readonly string[], warn?: (message: string) => void): string {
  if (typeof word === "string") return word;
  const { prefix = [], cycle } = Array.isArray(word)
    ? { prefix: word, cycle: [] }
    : { ...(word as Exclude<WordInput, string | readonly LetterInput[]>) };
  if (!Array.isArray(prefix) || !Array.isArray(cycle))
    throw new InputError(
      "expected a word as a string such as a; cycle{b}, as a list of letters, or as { prefix, cycle }",
    );
  const read = letterReader(propositions, warn);
  return printWord({ prefix: prefix.map(read), cycle: cycle.map(read) }, propositions);
}
