import { BUCHI } from "../../automata/acceptance.js";
import type { Automaton, Edge } from "../../automata/automaton.js";
import { explore } from "../../automata/explore.js";
import { PairNumbering } from "../../base/tuples.js";
import type { Formula } from "../../ltl/formula.js";
import type { Alphabet } from "../../symbolic/alphabet.js";
import { type Bdd, TRUE } from "../../symbolic/bdd.js";
import { mark, NO_MARKS } from "../../symbolic/marks.js";
import { Derivatives } from "../shared/derivatives.js";
import { Obligations } from "../shared/obligations.js";

/**
 * A Büchi automaton for G F φ₁ & … & G F φₖ, with co-safety goals φᵢ, that is good for MDPs (after arXiv 2511.09073).
 * It pursues the goals in turn, guesses how to meet each, and may give up and begin that goal again at any step. In an
 * end component where a goal recurs, some path meets it; a controller can try that path until chance lets it through,
 * so a wrong guess costs nothing. The same holds in a product with any automaton that is good for MDPs.
 */
export function retryingAutomaton(goals: readonly Formula[], alphabet: Alphabet): Automaton {
  const { kernel } = alphabet;
  const derivatives = goals.map((goal) => new Derivatives(new Obligations(alphabet, goal)));
  const keys = new PairNumbering();
  const startOf = (i: number): number =>
    keys.of(i, derivatives[i].stateOf(derivatives[i].obligations.encode(goals[i])));
  const edges = (key: number): Edge[] => {
    const i = keys.left[key];
    const { partition, values } = derivatives[i].remainders(keys.right[key] as Bdd);
    const stepOn = (label: Bdd, cube: readonly number[]): Edge => {
      const next = derivatives[i].stateOf(kernel.andAll(cube.map((variable) => kernel.literal(variable))));
      if (next !== TRUE) return { label, target: keys.of(i, next), marks: NO_MARKS };
      return { label, target: startOf((i + 1) % goals.length), marks: i + 1 === goals.length ? mark(0) : NO_MARKS };
    };
    return alphabet.labels(partition).flatMap((label, cell) => [
      ...alphabet
        .covers()
        .cubes(values[cell])
        .map((cube) => stepOn(label, cube)),
      // Once the goal is met there is nothing to give up.
      ...(values[cell] === TRUE ? [] : [{ label, target: startOf(i), marks: NO_MARKS }]),
    ]);
  };
  return explore(alphabet, {
    initial: [startOf(0)],
    acceptance: BUCHI,
    edges,
  });
}
