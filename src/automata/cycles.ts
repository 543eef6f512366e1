import type { Budget } from "../base/budget.js";
import { hasSorted, minBy, range, undominated } from "../base/collections.js";
import { intersection, isSubset, mark, type Marks, NO_MARKS, union } from "../symbolic/marks.js";
import { Tarjan } from "./components.js";
import { all, type Condition, holds, isAtom, NEVER, operandsOf, restrict } from "./condition.js";
import { countStates, type Graph, sourcesOf } from "./graph.js";

/** A strongly connected set of edges, ascending: what some run takes infinitely often. */
export interface Cycle {
  readonly edges: readonly number[];
  readonly marks: Marks;
}

const isDefined = <T>(item: T | undefined): item is T => item !== undefined;

/** Searches one graph for cycles that satisfy Emerson-Lei conditions (Baier et al., ATVA 2019). */
export class Cycles {
  readonly source: readonly number[];
  /** Graphs come in many shapes, and the engine would compile `split` again for each. */
  private readonly target: readonly number[];
  private readonly marks: readonly Marks[];
  private readonly tarjan: Tarjan;
  /** The edges that `split` is looking at, and their targets. */
  private readonly kept: number[];
  private readonly successors: number[];
  private all: readonly Cycle[] | undefined;

  constructor(
    readonly graph: Graph,
    readonly budget: Budget,
  ) {
    this.source = sourcesOf(graph);
    this.target = graph.target;
    this.marks = graph.marks;
    this.tarjan = new Tarjan(countStates(graph));
    this.kept = new Array<number>(graph.target.length);
    this.successors = new Array<number>(graph.target.length);
  }

  /** The edges inside each component that has any, bottom components first. */
  components(): readonly Cycle[] {
    return (this.all ??= this.split(range(this.graph.target.length)));
  }

  /** The maximal cycles made of `edges`, which must ascend, that avoid the marks `avoided`. */
  split(edges: readonly number[], avoided: Marks = NO_MARKS): Cycle[] {
    const { source, target, marks, kept, successors, tarjan } = this;
    this.budget.spend(8 + edges.length);
    const roots: number[] = [];
    let count = 0;
    for (let i = 0, previous = -1; i < edges.length; i++) {
      const edge = edges[i];
      if (avoided !== NO_MARKS && intersection(marks[edge], avoided) !== NO_MARKS) continue;
      const state = source[edge];
      if (state !== previous) {
        roots.push((previous = state));
        tarjan.begin[state] = count;
      }
      kept[count] = edge;
      successors[count] = target[edge];
      tarjan.end[state] = ++count;
    }
    const { component } = tarjan;
    const cycles = new Array<{ edges: number[]; marks: Marks } | undefined>(tarjan.run(roots, successors));
    for (let i = 0; i < count; i++) {
      const edge = kept[i];
      const own = component[successors[i]];
      if (own !== component[source[edge]]) continue;
      const cycle = (cycles[own] ??= { edges: [], marks: NO_MARKS });
      cycle.edges.push(edge);
      cycle.marks = union(cycle.marks, marks[edge]);
    }
    tarjan.reset();
    return cycles.filter(isDefined);
  }

  /** Some cycle within `cycle` that satisfies the condition. */
  find(cycle: Cycle, condition: Condition): Cycle | undefined {
    if (holds(condition, cycle.marks)) return cycle;
    const found: Cycle[] = [];
    this.search(cycle, condition, found, 1);
    return found.at(0);
  }

  /** The maximal cycles that satisfy the condition, within any of the disjoint `cycles`. */
  maximal(cycles: readonly Cycle[], condition: Condition): Cycle[] {
    const result: Cycle[] = [];
    for (const cycle of cycles) {
      let found: Cycle[] = [];
      this.search(cycle, condition, found, Infinity);
      if (found.length > 1) {
        this.budget.spend(found.length ** 2 / 4);
        // Each is all that its marks allow around any one of its edges, so one edge decides inclusion.
        found = undominated(found, (a, b) => isSubset(b.marks, a.marks) && hasSorted(a.edges, b.edges[0]));
      }
      for (const own of found) result.push(own);
    }
    return result;
  }

  /** The states on a cycle, ascending. */
  statesOn(cycle: Cycle): number[] {
    const states: number[] = [];
    for (let i = 0, last = -1; i < cycle.edges.length; i++)
      if (this.source[cycle.edges[i]] !== last) states.push((last = this.source[cycle.edges[i]]));
    return states;
  }

  private search(cycle: Cycle, wanted: Condition, found: Cycle[], enough: number): void {
    if (found.length >= enough) return;
    if (holds(wanted, cycle.marks)) {
      found.push(cycle);
      return;
    }
    this.budget.spend(4);
    const condition = restrict(wanted, cycle.marks);
    if (condition === NEVER) return;
    const conjuncts = operandsOf("&", condition);
    let fins = NO_MARKS;
    for (const conjunct of conjuncts) if (conjunct.kind === "Fin") fins = union(fins, mark(conjunct.set));
    if (fins !== NO_MARKS) {
      for (const part of this.split(cycle.edges, fins)) this.search(part, condition, found, enough);
      return;
    }
    // Some disjunction fails on the whole cycle, and a smaller cycle must satisfy one of its disjuncts.
    const failing = minBy(
      conjuncts.filter((conjunct) => !holds(conjunct, cycle.marks)),
      (conjunct) => (isAtom(conjunct) ? 1 : conjunct.operands.length),
    );
    const others = conjuncts.filter((conjunct) => conjunct !== failing);
    for (const disjunct of operandsOf("|", failing)) this.search(cycle, all([...others, disjunct]), found, enough);
  }
}
