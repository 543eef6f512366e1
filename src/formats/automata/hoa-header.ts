import { type Acceptance, recognize } from "../../automata/acceptance.js";
import type { ForeignHeader } from "../../automata/document.js";
import { Numbering } from "../../base/collections.js";
import { LimitError, type Warn } from "../../base/errors.js";
import { quoted } from "../../ltl/syntax/print.js";
import { Alphabet, type MakeAlphabet } from "../../symbolic/alphabet.js";
import type { Bdd } from "../../symbolic/bdd.js";
import { readCondition, readLabel } from "./expressions.js";
import type { Scanner } from "./scanner.js";

export const MAX_SETS = 100_000;

export interface Header {
  readonly alphabet: Alphabet;
  readonly name: string | undefined;
  readonly states: number | undefined;
  /** Each start is a conjunction of states. */
  readonly starts: readonly (readonly number[])[];
  readonly acceptance: Acceptance;
  readonly declaredSets: number;
  /** The sets whose complements follow the declared ones. */
  readonly negated: readonly number[];
  readonly aliases: ReadonlyMap<string, Bdd>;
  /** Whether it says `words: finite`. */
  readonly isFinite: boolean;
  readonly foreign: readonly ForeignHeader[];
  /** Each claimed property, and its offset. */
  readonly properties: ReadonlyMap<string, number>;
}

export function readConjunction(scanner: Scanner, states: number | undefined): number[] {
  const conjuncts = [scanner.integer("a state", states)];
  while (scanner.take("&")) conjuncts.push(scanner.integer("a state", states));
  return conjuncts;
}

const UNIQUE_HEADERS = ["States", "AP", "Acceptance", "acc-name", "name", "tool"];

export function saysFinite({ name, value }: ForeignHeader): boolean {
  return name === "words" && /^"?finite"?$/.test(value);
}

export function isForeignHeader(name: string): boolean {
  return (
    /^[A-Za-z_][\w.-]*$/.test(name) &&
    ![...UNIQUE_HEADERS, "HOA", "Start", "Alias", "properties", "State"].includes(name)
  );
}

/** The tokens up to the next header, with one space for each gap between them. */
export function readHeaderValue(scanner: Scanner): string {
  for (let value = ""; ;) {
    const end = scanner.at;
    scanner.peek();
    const start = scanner.at;
    if (!(scanner.match(/[\d!&|()]+|@[\w-]+/y) ?? scanner.identifier() ?? scanner.string() !== undefined)) return value;
    const token = scanner.text.slice(start, scanner.at);
    value += (start > end && value ? " " : "") + (/^[“”]/.test(token) ? quoted(token.slice(1, -1)) : token);
  }
}

/** Reads up to and including `--BODY--`. Items may come in any order, so they are first located and then read. */
export function readHeader(scanner: Scanner, workspace: MakeAlphabet, warn: Warn): Header {
  scanner.expect("HOA:");
  const version = scanner.identifier() ?? scanner.expected("a version such as v1");
  if (!/^v1(\.|$)/.test(version))
    scanner.fail(`HOA version ${version} is not supported; v1 is`, scanner.at - version.length);

  const items: { name: string; from: number; to: number }[] = [];
  const foreign: ForeignHeader[] = [];
  while (!scanner.take("--BODY--")) {
    const start = scanner.at;
    const name = scanner.headerName() ?? scanner.expected("a header or --BODY--");
    if (name === "State") scanner.fail("expected --BODY-- before the first state", start);
    if (UNIQUE_HEADERS.includes(name) && items.some((item) => item.name === name))
      scanner.fail(`${name}: is given twice`, start);
    if (/^[A-Z]/.test(name) && isForeignHeader(name)) {
      warn(
        `the header ${name}: is unknown and is ignored, although its capital says that it may matter`,
        scanner.positionOf(start),
      );
    }
    const from = scanner.at;
    const value = readHeaderValue(scanner);
    // The aliases are not written again, so an item that uses one would lose its meaning.
    if (isForeignHeader(name) && !/^(?:[^"@]|"(?:[^"\\]|\\[^])*")*@/.test(value)) foreign.push({ name, value });
    items.push({ name, from, to: scanner.at });
  }
  const body = scanner.at;
  const read = <T>(name: string, value: () => T): T[] =>
    items
      .filter((item) => item.name === name)
      .map(({ from, to }) => {
        scanner.at = from;
        const result = value();
        scanner.peek();
        if (scanner.at < to) scanner.expected("the next header");
        return result;
      });
  const words = (): [string, number][] => {
    const found: [string, number][] = [];
    for (let word; (word = scanner.identifier() ?? scanner.match(/!?[\w-]+(?![\w:-])/y));)
      found.push([word, scanner.at - word.length]);
    return found;
  };

  const alphabet = workspace(read("AP", () => scanner.propositions()).at(0) ?? []);
  const states = read("States", () => scanner.integer("states")).at(0);
  const aliases = new Map<string, Bdd>();
  read("Alias", () => {
    const alias = scanner.match(/@[\w-]+/y) ?? scanner.expected("a name that starts with @");
    if (aliases.has(alias)) scanner.fail(`the alias ${alias} is defined twice`, scanner.at - alias.length);
    aliases.set(alias, readLabel(scanner, alphabet, aliases));
  });
  const negated = new Numbering<number>();
  const declared = read("Acceptance", () => {
    const sets = scanner.integer("acceptance sets");
    if (sets > MAX_SETS) throw new LimitError("size", `more than ${MAX_SETS} acceptance sets (a fixed limit)`);
    return { sets, condition: readCondition(scanner, sets, negated) };
  }).at(0);
  if (!declared) scanner.fail("the header has no Acceptance: line", body - "--BODY--".length);
  const claimed = read("acc-name", words)
    .at(0)
    ?.map(([word]) => word)
    .join(" ");
  const header = {
    alphabet,
    states,
    aliases,
    isFinite: foreign.some(saysFinite),
    foreign: foreign.filter((item) => !saysFinite(item)),
    name: read("name", () => scanner.string() ?? scanner.expected("a quoted name")).at(0),
    starts: read("Start", () => readConjunction(scanner, states)),
    acceptance: recognize({ sets: declared.sets + negated.values.length, condition: declared.condition }, claimed),
    declaredSets: declared.sets,
    negated: negated.values,
    properties: new Map(read("properties", words).flat()),
  };
  scanner.at = body;
  return header;
}
