import { rabin } from "../../automata/acceptance.js";
import { type Automaton, enabledEdges, outgoing, type Total } from "../../automata/automaton.js";
import { componentsOf } from "../../automata/components.js";
import { exploreTotal, type Machine, rebuild, rowOfSteps, type Step } from "../../automata/explore.js";
import { edgesOf, reachableFrom, reaching, statesOf } from "../../automata/graph.js";
import { maximum, memoize, range } from "../../base/collections.js";
import { TupleNumbering } from "../../base/tuples.js";
import { type Bdd, FALSE, TRUE } from "../../symbolic/bdd.js";
import { marksOf, NO_MARKS, union } from "../../symbolic/marks.js";
import { stutter } from "./stutter.js";
import {
  branchAccepting,
  markNodes,
  powerset,
  preorder,
  printTree,
  reorder,
  type SafraNode,
  structureOf,
  UNNAMED,
} from "./tree.js";

/** The trees met so far. A tree's key ignores its marks, which go on the edge that enters it. */
class SafraTrees {
  readonly trees: (SafraNode | undefined)[] = [undefined];
  readonly names: (readonly number[])[] = [[]];
  private readonly structures = new TupleNumbering();
  private readonly byStructure: number[][] = [];

  constructor(private readonly reuseNames: boolean) {}

  /** Names the new nodes, with none of `inUse`, and returns the tree's key. */
  add(root: SafraNode, inUse: readonly number[]): number {
    const nodes = preorder(root);
    const candidates = (this.byStructure[this.structures.of(structureOf(nodes))] ??= []);
    // Definition 4.1.5: any known tree will do whose other names agree.
    const matches = (key: number): boolean =>
      nodes.every(({ name }, i) =>
        name === UNNAMED ? !inUse.includes(this.names[key][i]) : name === this.names[key][i],
      );
    let key = this.reuseNames ? candidates.find(matches) : undefined;
    let fresh = 0;
    nodes.forEach((node, i) => {
      if (node.name !== UNNAMED) return;
      while (inUse.includes(fresh)) fresh++;
      node.name = key === undefined ? fresh++ : this.names[key][i];
    });
    key ??= candidates.find(matches);
    if (key === undefined) {
      candidates.push((key = this.trees.push(root) - 1));
      this.names.push(nodes.map((node) => node.name));
    }
    return key;
  }
}

const EMPTY_TREE = 0;

/** succAcc of §4.1.2: the states from which every infinite run is accepting, since every cycle below stays in F. */
function settledStates(buchi: Automaton, isAccepting: readonly boolean[]): boolean[] {
  const component = componentsOf(buchi);
  const isOnCycle = (state: number): boolean =>
    edgesOf(buchi, state).some((edge) => component[buchi.target[edge]] === component[state]);
  return reaching(
    buchi,
    statesOf(buchi).filter((state) => !isAccepting[state] && isOnCycle(state)),
  ).map((isUnsure) => !isUnsure);
}

/**
 * Safra's construction with the on-the-fly optimisations of Klein 2005, §4.1. `buchi` has its marks on states.
 * `stuttered` are the letters that may be repeated without changing its language.
 */
export function determinizeBySafra(
  buchi: Automaton,
  stuttered: Bdd,
  isEnabled: (optimisation: string) => boolean,
): Total {
  const { alphabet } = buchi;
  const states = statesOf(buchi);
  const isAccepting = states.map((state) => edgesOf(buchi, state).some((edge) => buchi.marks[edge] !== NO_MARKS));
  const isSettled = isEnabled("accepting-successors") ? settledStates(buchi, isAccepting) : [];
  const hasTrueLoop = states.map(
    (state) =>
      isAccepting[state] && outgoing(buchi, state).some(({ label, target }) => label === TRUE && target === state),
  );
  const trueLoop = isEnabled("true-loops") ? hasTrueLoop.indexOf(true) : -1;
  const mayMeet = memoize((state: number) => {
    const isBelow = reachableFrom(buchi, [state]);
    return reaching(
      buchi,
      states.filter((other) => isBelow[other]),
    );
  });
  const areIndependent = (a: SafraNode, b: SafraNode): boolean =>
    a.label.every((p) => b.label.every((q) => !mayMeet(p)[q]));
  const successors = memoize((state: number) => {
    const { partition, values } = enabledEdges(buchi, state);
    return { partition, values: values.map((edges) => edges.map((edge) => buchi.target[edge])) };
  });
  const forest = new SafraTrees(isEnabled("rename"));

  const finish = (moved: SafraNode | undefined, before: readonly number[]): Step => {
    let root = moved;
    if (root && trueLoop >= 0 && root.label.some((state) => hasTrueLoop[state])) {
      root = { name: root.name, label: [trueLoop], isMarked: true, children: [] }; // Step 3′.
    } else if (root) {
      markNodes(root, isSettled);
      if (isEnabled("reorder")) reorder(root, areIndependent);
    }
    const target = root ? forest.add(root, before) : EMPTY_TREE;
    const deleted = before.filter((name) => !forest.names[target].includes(name));
    const marked = root ? preorder(root).filter((node) => node.isMarked) : [];
    return { target, marks: marksOf([...deleted.map((name) => 2 * name), ...marked.map(({ name }) => 2 * name + 1)]) };
  };
  const start = { name: 0, label: buchi.initial.toSorted((a, b) => a - b), isMarked: false, children: [] };
  const machine: Machine = {
    initial: finish(start.label.length > 0 ? start : undefined, []).target,
    acceptance: rabin(0),
    describe: (key) => (forest.trees[key] ? printTree(forest.trees[key]) : "{}"),
    row: (key) => {
      const tree = forest.trees[key];
      const branched = tree && branchAccepting(tree, isAccepting);
      const present = tree?.label ?? [];
      const steps = alphabet.zip(present.map(successors), (targets) => {
        alphabet.budget.spend(32 * forest.names[key].length + 4 * present.length);
        return finish(branched && powerset(branched, (state) => targets[present.indexOf(state)]), forest.names[key]);
      });
      return rowOfSteps(steps);
    },
  };

  const explored = exploreTotal(alphabet, stuttered === FALSE ? machine : stutter(alphabet, machine, stuttered));
  // U_i holds the trees without node i. How many names there are is only known now.
  const pairs = maximum(forest.names.map((names) => maximum(names, -1) + 1));
  const absent = explored.keys.map((key) =>
    marksOf(
      range(pairs)
        .filter((name) => !forest.names[key].includes(name))
        .map((name) => 2 * name),
    ),
  );
  const marks = explored.marks.map((own, edge) => union(own, absent[explored.target[edge]]));
  return rebuild<Total>({ ...explored, marks, acceptance: rabin(pairs) });
}
