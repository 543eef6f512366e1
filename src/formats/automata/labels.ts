import type { Automaton } from "../../automata/automaton.js";
import { THRESHOLDS } from "../../base/allowances.js";
import { mapped, memoize } from "../../base/collections.js";
import type { Alphabet } from "../../symbolic/alphabet.js";
import { type Bdd, FALSE, TRUE } from "../../symbolic/bdd.js";
import type { Cube } from "../../symbolic/cover.js";

export const MAX_CUBES = 10_000;

export interface LabelSyntax {
  readonly true: string;
  readonly and: string;
  readonly or: string;
  readonly literal: (index: number, value: boolean) => string;
}

const HOA_SYNTAX: LabelSyntax = { true: "t", and: " & ", or: " | ", literal: (v, value) => (value ? `${v}` : `!${v}`) };

/** An irredundant disjunction of conjunctions, or undefined if it has more than `most` of them. */
export function printCover(
  alphabet: Alphabet,
  label: Bdd,
  syntax: LabelSyntax,
  most: number = MAX_CUBES,
): string | undefined {
  if (label === TRUE) return syntax.true;
  const covers = alphabet.covers();
  if ((alphabet.budget.attempt(THRESHOLDS.coverWork, () => covers.count(label)) ?? Infinity) > most) return undefined;
  const indexOf = (literal: number): number => alphabet.indices()[literal < 0 ? ~literal : literal];
  const printLiteral = (literal: number): string => syntax.literal(indexOf(literal), literal >= 0);
  const sorted = (cube: Cube): Cube =>
    alphabet.order === alphabet.propositions ? cube : cube.toSorted((a, b) => indexOf(a) - indexOf(b));
  return mapped(covers.cubes(label), (cube) =>
    alphabet.budget.written(mapped(sorted(cube), printLiteral).join(syntax.and)),
  ).join(syntax.or);
}

/** The label of each edge in HOA's syntax, and the aliases, as name and expression, that those too long to expand use. */
export function printLabels({ alphabet, labels }: Automaton): { texts: string[]; aliases: [string, string][] } {
  const { kernel } = alphabet;
  const names = new Map<Bdd, string>();
  const aliases: [string, string][] = [];
  const factor = (label: Bdd): string => {
    for (const node of kernel.reachable([label]).filter((n) => !names.has(n))) {
      const branches = [true, false].flatMap((value) => {
        const rest = value ? kernel.high(node) : kernel.low(node);
        const test = HOA_SYNTAX.literal(alphabet.indices()[kernel.variableOf(node)], value);
        return rest === FALSE ? [] : rest === TRUE ? test : `${test} & ${names.get(rest)}`;
      });
      names.set(node, `@n${aliases.length}`);
      aliases.push([`@n${aliases.length}`, branches.join(" | ")]);
    }
    return names.get(label) as string;
  };
  return {
    texts: labels().map(memoize((label: Bdd) => printCover(alphabet, label, HOA_SYNTAX) ?? factor(label))),
    aliases,
  };
}
