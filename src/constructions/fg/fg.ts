import { ACCEPT_NONE } from "../../automata/acceptance.js";
import { outgoing, type Total } from "../../automata/automaton.js";
import { exploreTotal, rowOfSteps } from "../../automata/explore.js";
import { filled, range } from "../../base/collections.js";
import { type Formula, subformulas } from "../../ltl/formula.js";
import { isConnective } from "../../ltl/fragments.js";
import { printFormula } from "../../ltl/syntax/print.js";
import { type Bdd, FALSE, TRUE } from "../../symbolic/bdd.js";
import { minterms } from "../../symbolic/cover.js";
import { NO_MARKS } from "../../symbolic/marks.js";
import type { Construction, Context } from "../construction.js";
import { Derivatives } from "../shared/derivatives.js";
import { valuation } from "../shared/expansion.js";
import { guessesFor } from "../shared/guesses.js";
import { Obligations } from "../shared/obligations.js";
import { type SymbolicPair, withPairs } from "../shared/symbolic-pairs.js";

// Křetínský and Esparza 2012. The paper's state ⟨χ, α⟩ is here the transition of χ on the letter α.

function isTemporal(f: Formula): boolean {
  return f.operator === "F" || f.operator === "G";
}

function buildFg(formula: Formula, { alphabet, isEnabled }: Context): Total {
  const { kernel } = alphabet;
  const obligations = new Obligations(alphabet, formula);
  const derivatives = new Derivatives(obligations);
  // Definition 4: the states are unfolded formulas, and succ(χ, α) is the next one.
  const system = exploreTotal(alphabet, {
    initial: derivatives.stateOf(obligations.encode(formula)),
    acceptance: ACCEPT_NONE,
    row: (state) => {
      const { partition, values } = derivatives.successors(state as Bdd);
      return { partition, targets: values, marks: filled(values.length, NO_MARKS) };
    },
  });

  // Definition 15: one pair for each set I of temporal subformulas.
  const pairs = guessesFor(formula, isTemporal, isEnabled("guesses"), alphabet.budget).map((guess): SymbolicPair => {
    const committed = (f: Formula): Bdd => (guess.has(f) ? TRUE : FALSE);
    const holds = valuation(alphabet, committed);
    const holdsNext = obligations.assuming(committed);
    const bodies = (operator: string): Bdd[] =>
      [...guess].filter((f) => f.operator === operator).map((f) => holds(f.operands[0]));
    const everywhere = (letters: Bdd): Bdd[] => filled(system.keys.length, letters);
    const invariant = kernel.andAll(bodies("G"));
    return {
      // Where a G fails, the state's own demand adds nothing; leaving it out there lets pairs share their sets.
      fins: [
        system.keys.map((state) => kernel.andNot(invariant, holdsNext(state as Bdd))),
        ...bodies("G").map((body) => everywhere(kernel.not(body))),
      ],
      infs: bodies("F").map(everywhere),
    };
  });
  const automaton = withPairs(system, pairs, isEnabled("pairs"));
  return isEnabled("collapse") ? automaton : rememberLetters(automaton);
}

/** The paper's state space: an initial state, and a state ⟨χ, α⟩ for each formula and letter, which carries the marks. */
function rememberLetters(automaton: Total): Total {
  const { alphabet } = automaton;
  const { kernel, propositions } = alphabet;
  const letters = minterms(kernel, TRUE, range(propositions.length));
  const { partition, values: letterOf } = alphabet.locate(letters);
  const INITIAL = -1;
  const split = (key: number): [number, Bdd] => [Math.floor(key / letters.length), letters[key % letters.length]];
  return exploreTotal(alphabet, {
    initial: INITIAL,
    acceptance: automaton.acceptance,
    describe: (key) =>
      key === INITIAL
        ? "start"
        : `after {${kernel
            .model(split(key)[1])
            .map((v) => propositions[v])
            .join(", ")}}`,
    row: (key) => {
      const [state, letter] = split(key);
      const taken =
        key === INITIAL ? undefined : outgoing(automaton, state).find(({ label }) => kernel.implies(letter, label));
      const { target, marks } = taken ?? { target: automaton.initial[0], marks: NO_MARKS };
      return rowOfSteps({
        partition,
        values: letterOf.map((next) => ({ target: target * letters.length + next, marks })),
      });
    },
  });
}

export const fg: Construction = {
  summary: "the direct construction for the (F,G) fragment",
  result: "deterministic",
  optimisations: {
    collapse: "put marks on transitions instead of keeping the last letter in the state (§8)",
    guesses: "consider only the sets of subformulas that the formula's shape can use (§8)",
    pairs: "remove redundant pairs and sets (§8)",
  },
  objection: (formula) => {
    const culprit = subformulas(formula).find(
      (f) => f.operands.length > 0 && !isConnective(f) && f.operator !== "F" && f.operator !== "G",
    );
    return (
      culprit &&
      `the operator ${culprit.operator}, in ${printFormula(culprit).slice(0, 60)}, is outside the (F,G) fragment`
    );
  },
  build: buildFg,
};
