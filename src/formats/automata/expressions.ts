import { all, ALWAYS, any, type Condition, NEVER } from "../../automata/condition.js";
import type { Numbering } from "../../base/collections.js";
import type { Alphabet } from "../../symbolic/alphabet.js";
import { type Bdd, FALSE, TRUE } from "../../symbolic/bdd.js";
import type { Scanner } from "./scanner.js";

// HOA's two kinds of Boolean expression: labels and acceptance conditions.

function readJunctions<T>(scanner: Scanner, atom: () => T, and: (parts: T[]) => T, or: (parts: T[]) => T): T {
  const disjuncts: T[] = [];
  do {
    const conjuncts = [atom()];
    while (scanner.take("&")) conjuncts.push(atom());
    disjuncts.push(and(conjuncts));
  } while (scanner.take("|"));
  return or(disjuncts);
}

export function readLabel(scanner: Scanner, alphabet: Alphabet, aliases: ReadonlyMap<string, Bdd>): Bdd {
  const { kernel, propositions } = alphabet;
  const atom = (): Bdd => {
    if (scanner.hasInteger())
      return alphabet.proposition(propositions[scanner.integer("a proposition", propositions.length)]);
    if (scanner.take("!")) return kernel.not(atom());
    if (scanner.take("t")) return TRUE;
    if (scanner.take("f")) return FALSE;
    if (scanner.take("(")) {
      const inner = readLabel(scanner, alphabet, aliases);
      scanner.expect(")");
      return inner;
    }
    const alias = scanner.match(/@[\w-]+/y) ?? scanner.expected("a proposition's number, an alias, t or f");
    return (
      aliases.get(alias) ?? scanner.fail(`the alias ${alias} is not defined before this use`, scanner.at - alias.length)
    );
  };
  return readJunctions(
    scanner,
    atom,
    (parts) => kernel.andAll(parts),
    (parts) => kernel.orAll(parts),
  );
}

/** The complement of the i-th set in `negated`, as in `Fin(!0)`, becomes set `sets` + i. */
export function readCondition(scanner: Scanner, sets: number, negated: Numbering<number>): Condition {
  const atom = (): Condition => {
    if (scanner.take("(")) {
      const inner = readCondition(scanner, sets, negated);
      scanner.expect(")");
      return inner;
    }
    const kind = scanner.take("Inf") ? "Inf" : scanner.take("Fin") ? "Fin" : undefined;
    if (!kind) return scanner.take("t") ? ALWAYS : scanner.take("f") ? NEVER : scanner.expected("Inf, Fin, t or f");
    scanner.expect("(");
    const isNegated = scanner.take("!");
    const set = scanner.integer("an acceptance set", sets);
    scanner.expect(")");
    return { kind, set: isNegated ? sets + negated.of(set) : set };
  };
  return readJunctions(scanner, atom, all, any);
}
