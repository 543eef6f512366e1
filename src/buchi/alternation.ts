import { acdMemory } from "../acceptance/acd.js";
import { copiesWith } from "../acceptance/memory.js";
import { BUCHI } from "../automata/acceptance.js";
import { type Automaton, type Edge, fromEdges, outgoing, type Total } from "../automata/automaton.js";
import { dualize, SINK } from "../automata/complete.js";
import { any, inf, negate } from "../automata/condition.js";
import type { Alternation } from "../automata/document.js";
import { branchingOf, explore } from "../automata/explore.js";
import { edgesOf, statesOf } from "../automata/graph.js";
import { disjointUnion } from "../automata/product.js";
import { THRESHOLDS } from "../base/allowances.js";
import { memoize } from "../base/collections.js";
import { reduceByResiduals } from "../minimization/reduce.js";
import { Alphabet } from "../symbolic/alphabet.js";
import { type Bdd, FALSE, TRUE } from "../symbolic/bdd.js";
import { mark, NO_MARKS } from "../symbolic/marks.js";
import { asBuchi } from "./reduce.js";

/**
 * A Büchi automaton for an alternating one with any condition. Under a Rabin condition an accepting run needs no
 * memory, so its choices can be written into the word, as extra propositions. What is left is universal: the
 * complement of a nondeterministic automaton that looks for a rejecting branch. Then the extra propositions go again.
 */
export function removeAlternation(
  automaton: Automaton,
  { starts, targets }: Alternation,
  asTotal: (nondeterministic: Automaton) => Total,
): Automaton {
  const { alphabet } = automaton;
  const { budget, kernel, propositions } = alphabet;
  // One edge for each target of a conjunction; `origin` says which edge of the file it is part of.
  const origin = targets.flatMap((own, edge) => own.map(() => edge));
  const branches = fromEdges(
    alphabet,
    statesOf(automaton).map((state) =>
      edgesOf(automaton, state).flatMap((edge) =>
        targets[edge].map((target) => ({ label: TRUE, target, marks: automaton.marks[edge] })),
      ),
    ),
  );
  const memory = acdMemory(branches, automaton.acceptance.condition, { rabin: true }, budget);
  const copies = copiesWith(branches, starts.flat(), memory, budget);

  // A state has one choice proposition for each edge that shares letters with a later one: "take it if it applies".
  const labels = automaton.labels();
  const names = [...propositions];
  const prefix = "#".repeat(1 + Math.max(0, ...propositions.map((name) => name.length)));
  const choices = copies.origin.map((state) =>
    edgesOf(automaton, state).map((edge, i, edges) => {
      const later = kernel.orAll(edges.slice(i + 1).map((other) => labels[other]));
      return {
        edge,
        later,
        variable: kernel.and(labels[edge], later) === FALSE ? -1 : names.push(prefix + names.length) - 1,
      };
    }),
  );
  const extended = new Alphabet(names, budget);
  const k = extended.kernel;
  const lift = k.substitution((variable) => k.literal(variable), kernel);
  const { sets, condition } = memory.acceptance;
  const branchesOf = (copy: number): Edge[] => {
    if (copy === SINK) return [{ label: TRUE, target: SINK, marks: mark(sets) }];
    const state = copies.origin[copy];
    let open = TRUE;
    const edges = choices[copy].flatMap(({ edge, later, variable }) => {
      const label = k.andAll([
        open,
        lift(labels[edge]),
        variable < 0 ? TRUE : k.or(k.literal(variable), k.not(lift(later))),
      ]);
      open = k.andNot(open, label);
      return edgesOf(copies, copy)
        .filter((_, i) => origin[branches.first[state] + i] === edge)
        .map((own) => ({ label, target: copies.target[own], marks: copies.marks[own] }));
    });
    return [...edges, { label: open, target: SINK, marks: NO_MARKS }];
  };

  const lowered = kernel.substitution(
    memoize((v: number) => kernel.literal(v < propositions.length ? v : kernel.newVariable())),
    k,
  );
  const project = (label: Bdd): Bdd => {
    const { partition, values } = alphabet.cut(lowered(label));
    return kernel.orAll(alphabet.labels(partition).filter((_, cell) => values[cell] !== FALSE));
  };
  let taken = 0;
  const parts = starts.map((start) => {
    const initial = copies.initial.slice(taken, (taken += start.length));
    const acceptance = { sets: sets + 1, condition: any([negate(condition), inf(sets)]) };
    const violating = explore(extended, { initial, acceptance, edges: branchesOf });
    const universal = dualize(reduceByResiduals(asTotal(violating), THRESHOLDS.alternationResidualWork).automaton);
    const edges = (state: number): Edge[] =>
      outgoing(universal, state).map((edge) => ({ ...edge, label: project(edge.label) }));
    return explore(alphabet, { ...branchingOf(universal), describe: undefined, edges });
  });
  return asBuchi(parts.reduce(disjointUnion, explore(alphabet, { initial: [], acceptance: BUCHI, edges: () => [] })));
}
