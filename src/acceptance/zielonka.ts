import { parity, rabin } from "../automata/acceptance.js";
import { holds, negate } from "../automata/condition.js";
import { type Cycle, Cycles } from "../automata/cycles.js";
import type { Walker } from "../automata/walker.js";
import type { Budget } from "../base/budget.js";
import { filled, memoize, range } from "../base/collections.js";
import { PairNumbering, TupleNumbering } from "../base/tuples.js";
import { isSubset, mark, type Marks, marksOf, NO_MARKS } from "../symbolic/marks.js";

/**
 * Adds parity or Rabin memory to a walker on the fly. A value is a branch of the Zielonka tree of its condition
 * (Casares, Colcombet and Fijalkow 2021), and only the nodes that a run meets are built.
 */
export function withZielonkaMemory(walker: Walker, kind: "parity" | "rabin", budget: Budget): Walker {
  const { sets, condition } = walker.acceptance;
  // The tree is the decomposition of one state with a loop for each set, and one without a mark.
  const loops = [NO_MARKS, ...range(sets).map(mark)];
  const cycles = new Cycles({ first: [0, loops.length], target: filled(loops.length, 0), marks: loops }, budget);
  const [root] = cycles.components();
  const childrenOf = memoize((node: Cycle) =>
    cycles.maximal([node], holds(condition, node.marks) ? negate(condition) : condition),
  );
  const top = holds(condition, root.marks) ? 1 : 0;
  const acceptance = kind === "parity" ? parity("min odd", top + sets + 1) : rabin((top + sets + 2) >> 1);
  const marksFor = (priority: number): Marks => {
    if (kind === "parity") return mark(priority);
    // Pair i stands for the priority 2i + 1, and is spoilt by all below it.
    const spoilt = range(acceptance.sets / 2).flatMap((pair) => (2 * pair + 1 > priority ? 2 * pair : []));
    return marksOf(priority % 2 === 1 ? [...spoilt, priority] : spoilt);
  };

  const branches = new TupleNumbering();
  const states = new PairNumbering();
  return {
    initial: states.of(walker.initial, branches.of([])),
    acceptance,
    verdictOf: (key) => walker.verdictOf(states.left[key]),
    step: (key, letter) => {
      const { target, marks } = walker.step(states.left[key], letter);
      // A branch lists the child taken at each depth, and goes on with first children.
      const branch = branches.values[states.right[key]];
      const next: number[] = [];
      for (let children = childrenOf(root); children.length > 0;) {
        const child = branch.at(next.length) ?? 0;
        if (!isSubset(marks, children[child].marks)) {
          const moved = branches.of([...next, (child + 1) % children.length]);
          return { target: states.of(target, moved), marks: marksFor(top + next.length) };
        }
        next.push(child);
        children = childrenOf(children[child]);
      }
      return { target: states.of(target, states.right[key]), marks: marksFor(top + next.length) };
    },
  };
}
