import { generalizedBuchi } from "../../automata/acceptance.js";
import type { Automaton } from "../../automata/automaton.js";
import { explore } from "../../automata/explore.js";
import { ascending, memoize, range } from "../../base/collections.js";
import { type Formula, subformulas } from "../../ltl/formula.js";
import { isGreatestFixpoint, isLeastFixpoint } from "../../ltl/fragments.js";
import { printFormula } from "../../ltl/syntax/print.js";
import type { Alphabet } from "../../symbolic/alphabet.js";
import { type Bdd, FALSE } from "../../symbolic/bdd.js";
import { minterms } from "../../symbolic/cover.js";
import { marksOf } from "../../symbolic/marks.js";
import type { Construction } from "../construction.js";
import { expansionOf, valuation } from "../shared/expansion.js";

/**
 * The textbook generalized Büchi automaton (Finkbeiner 2007). An elementary set is an assignment to the propositions
 * and temporal subformulas, kept as a BDD with one model; the connectives follow, so it is logically consistent and
 * maximal. G, R and W stand for the negated untils that they abbreviate.
 */
function buildElementary(formula: Formula, alphabet: Alphabet): Automaton {
  const { kernel } = alphabet;
  const closure = subformulas(formula);
  const fixpoints = closure.filter((f) => isLeastFixpoint(f) || isGreatestFixpoint(f));
  const nexts = closure.filter((f) => f.operator === "X");
  const atoms = closure.filter((f) => f.operator === "ap");
  const isIn = valuation(alphabet, (f, valueOf) => {
    f.operands.forEach(valueOf);
    return kernel.literal(kernel.newVariable());
  });
  const members = [...atoms, ...nexts, ...fixpoints];
  const variables = members.map((f) => kernel.variableOf(isIn(f))).sort(ascending);
  const laws = fixpoints.map((f) => ({ f, own: isIn(f), ...expansionOf(kernel, f, isIn) }));
  const locallyConsistent = kernel.andAll(
    laws.map(({ own, done, hold }) => kernel.ite(done, own, kernel.or(hold, kernel.not(own)))),
  );
  const elementarySets = memoize((constraint: Bdd) =>
    minterms(kernel, kernel.and(constraint, locallyConsistent), variables),
  );
  const holdsIn = (set: Bdd, f: Bdd): boolean => kernel.and(set, f) !== FALSE;
  const agreeing = (set: Bdd, now: Bdd, next: Bdd): Bdd => (holdsIn(set, now) ? next : kernel.not(next));

  return explore(alphabet, {
    initial: elementarySets(isIn(formula)),
    acceptance: generalizedBuchi(laws.length),
    describe: (set) =>
      `{${members
        .filter((f) => holdsIn(set as Bdd, isIn(f)))
        .map(printFormula)
        .join(", ")}}`,
    edges: (key) => {
      const set = key as Bdd;
      const label = kernel.andAll(atoms.map((f) => agreeing(set, isIn(f), isIn(f))));
      const isPending = laws.map(({ done, hold }) => holdsIn(set, hold) && !holdsIn(set, done));
      const successors = kernel.andAll([
        ...nexts.map((f) => agreeing(set, isIn(f), isIn(f.operands[0]))),
        ...laws.filter((_, i) => isPending[i]).map(({ own }) => agreeing(set, own, own)),
      ]);
      const marks = marksOf(
        range(laws.length).filter((i) => !isPending[i] || holdsIn(set, laws[i].own) !== isLeastFixpoint(laws[i].f)),
      );
      return elementarySets(successors).map((target) => ({ label, target, marks }));
    },
  });
}

export const elementary: Construction = {
  summary: "the textbook tableau of elementary sets",
  result: "nondeterministic",
  optimisations: {},
  build: (formula, { alphabet }) => buildElementary(formula, alphabet),
};
