import type { Total } from "../automata/automaton.js";
import { all, type Condition, inf } from "../automata/condition.js";
import { Cycles } from "../automata/cycles.js";
import { type Effect, graphOf, inSequence } from "../automata/effects.js";
import { statesReaching } from "../automata/emptiness.js";
import { type Graph, reachableFrom, statesOf } from "../automata/graph.js";
import type { Budget } from "../base/budget.js";
import { memoize } from "../base/collections.js";
import { mark } from "../symbolic/marks.js";

// What a few words ask of any Büchi automaton for the language of a deterministic reference.

/** Some states that every automaton for the language has. */
export interface Need {
  /** Each is reached by a word that leads the reference to one of these. */
  readonly reached: readonly number[];
  /** Each accepts a word that the reference rejects from all states where this fails. */
  readonly mayFollow: (state: number) => boolean;
  /** Each returns to itself on words with these effects, which repeating does not change. */
  readonly loops: readonly Effect[];
  /** Each has an accepting loop. The reference rejects that, in turn with `other`, from all states where this fails. */
  readonly mayAlternate?: (other: Effect) => (state: number) => boolean;
}

/** Whether a run that has come to a state of one would accept a wrong word if that were a state of the other too. */
export function areDisjoint(a: Need, b: Need, budget: Budget): boolean {
  budget.spend(3 + a.reached.length + b.reached.length);
  const failsFromOne = (isRight: (state: number) => boolean): boolean =>
    !a.reached.some(isRight) || !b.reached.some(isRight);
  const clash = ({ mayAlternate }: Need, { loops }: Need): boolean =>
    mayAlternate !== undefined && loops.some((loop) => failsFromOne(mayAlternate(loop)));
  return !a.reached.some(b.mayFollow) || !b.reached.some(a.mayFollow) || clash(a, b) || clash(b, a);
}

/**
 * If some word made of k pieces is accepted, but none in which one of them stops coming, then a Büchi automaton has a
 * simple accepting cycle that reads them all, through k states. Drops pieces, in order, to find `count` such ones.
 */
export function cycleOver(
  reference: Total,
  letters: readonly Effect[],
  pauses: readonly Effect[],
  start: number,
  count: number,
): Need | undefined {
  const { sets, condition } = reference.acceptance;
  const pause = inSequence(pauses);
  const over = (pieces: readonly Effect[], wanted: Condition): { graph: Graph; isAccepting: boolean[] } => {
    const graph = graphOf(reference, pieces);
    return { graph, isAccepting: statesReaching(new Cycles(graph, reference.alphabet.budget), wanted) };
  };
  const needOf = (pieces: readonly Effect[], among: readonly number[]): Need | undefined => {
    const { graph, isAccepting } = over(pieces, condition);
    const entry = among.find((state) => isAccepting[state]);
    if (entry === undefined) return undefined;
    const isReached = reachableFrom(graph, [entry]);
    return {
      reached: statesOf(reference).filter((state) => isReached[state]),
      mayFollow: (state) => isAccepting[pause(state).target],
      loops: pauses,
      mayAlternate: (other) => {
        const marking: Effect = (target) => ({ target, marks: mark(sets) });
        const mixed = over([...pieces, inSequence([other, pause, marking])], all([condition, inf(sets)]));
        return (state) => mixed.isAccepting[pause(state).target];
      },
    };
  };
  const pieces = letters.map((letter) => memoize(inSequence([letter, pause])));
  let kept = pieces;
  let need = kept.length < count ? undefined : needOf(kept, [pause(start).target]);
  for (const piece of pieces) {
    if (!need || kept.length < count) break;
    const others = kept.filter((own) => own !== piece);
    const without = needOf(others, need.reached);
    if (without) [kept, need] = [others, without];
  }
  return kept.length < count ? undefined : need;
}
