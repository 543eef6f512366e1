import type { Budget } from "../../base/budget.js";
import { TupleNumbering } from "../../base/tuples.js";
import { type Formula, subformulas } from "../../ltl/formula.js";
import type { NormalForms } from "../../ltl/rewrite/normal-form.js";

/** A set of subformulas that are taken to hold from some point on. */
export type Guess = ReadonlySet<Formula>;

/** Writes W and R with G, for constructions whose only greatest fixpoint is G. Does not simplify. */
export function withOnlyG(formula: Formula, plain: NormalForms): Formula {
  return plain.substitute(formula, (f) => {
    if (f.operator !== "W" && f.operator !== "R") return undefined;
    const [a, b] = f.operands.map((operand) => withOnlyG(operand, plain));
    return f.operator === "W"
      ? plain.or(plain.make("U", [a, b]), plain.make("G", [a]))
      : plain.or(plain.make("M", [a, b]), plain.make("G", [b]));
  });
}

/** Whether `f` can hold, judged by its shape, when the guessable formulas outside `guess` are false. */
function mayHold(f: Formula, isGuessable: (f: Formula) => boolean, guess: Guess, isTop: boolean): boolean {
  if (!isTop && isGuessable(f)) return guess.has(f);
  const holds = (operand: Formula): boolean => mayHold(operand, isGuessable, guess, false);
  if (f.operator === "|") return f.operands.some(holds);
  return f.operator === "U" ? holds(f.operands[1]) : f.operator === "!" || f.operands.every(holds);
}

/**
 * Sets of guessable subformulas, among them one that suffices for each model of the formula. Outside all G and U one
 * disjunct is enough; inside, different positions may need different ones. Without `prune`, all sets.
 */
export function guessesFor(
  formula: Formula,
  isGuessable: (f: Formula) => boolean,
  prune: boolean,
  budget: Budget,
): Guess[] {
  const subsets = (f: Formula): Guess[] =>
    subformulas(f)
      .filter(isGuessable)
      .reduce<Guess[]>(
        (guesses, member) => {
          budget.spend(16 * guesses.length);
          const viable = guesses.filter((guess) => !prune || mayHold(member, isGuessable, guess, true));
          return [...guesses, ...viable.map((guess) => new Set([...guess, member]))];
        },
        [new Set()],
      );
  const distinct = (guesses: Guess[]): Guess[] => {
    const seen = new TupleNumbering();
    return guesses.filter((guess) => {
      budget.spend(16);
      return seen.values.length === seen.of([...guess].map((f) => f.id).sort((a, b) => a - b));
    });
  };
  const needed = (f: Formula): Guess[] => {
    if (f.operator === "G" || f.operator === "U" || f.operator === "M") {
      return subsets(f).filter((guess) => mayHold(f, isGuessable, guess, false));
    }
    const parts = f.operands.map(needed);
    if (f.operator === "|") return distinct(parts.flat());
    const combine = (a: Guess[], b: Guess[]): Guess[] =>
      distinct(
        a.flatMap((x) => {
          budget.spend(b.length * x.size);
          return b.map((y) => new Set([...x, ...y]));
        }),
      );
    return parts.reduce(combine, [new Set()]);
  };
  return prune ? needed(formula) : subsets(formula);
}
