import { Fit } from "../acceptance/fit.js";
import type { Kind } from "../acceptance/relabel.js";
import { representatives } from "../automata/components.js";
import { holds } from "../automata/condition.js";
import { Cycles } from "../automata/cycles.js";
import { statesOf } from "../automata/graph.js";
import type { Budget } from "../base/budget.js";
import { groupBy, range, sum } from "../base/collections.js";
import { PairNumbering } from "../base/tuples.js";
import { mark, NO_MARKS } from "../symbolic/marks.js";
import type { Table } from "./layers.js";
import { quotientOfTable } from "./rewire.js";

// In a Büchi or co-Büchi automaton, an edge is safe if it lies on a cycle without a mark. Every automaton for the language
// has a state for each safe language in the components that no other covers (Abu Radi and Kupferman, LMCS 2022).

const UNSAFE = mark(0);
const PROBING_STEPS = 8;

/** The kinds that can always give way to a Büchi condition, or to a co-Büchi one, on the same edges if the language can. */
const TYPENESS: Record<"buchi" | "coBuchi", readonly Kind[]> = {
  buchi: ["buchi", "parity", "rabin"],
  coBuchi: ["parity"],
};

/** One state for each class and safe language; undefined if the kind or the language gives no bound. */
function safeQuotient(table: Table, kind: Kind, budget: Budget): Table | undefined {
  const { first, target, classOf, acceptance } = table;
  if (!Object.values(TYPENESS).flat().includes(kind)) return undefined;
  const cycles = new Cycles(table, budget);
  const components = cycles.components();
  const isBuchi = holds(acceptance.condition, components[0].marks);
  if (!TYPENESS[isBuchi ? "buchi" : "coBuchi"].includes(kind)) return undefined;
  const level = new Fit(cycles, acceptance.condition, target.length).levels(components, isBuchi, 2);
  if (!level) return undefined;
  const leader = representatives(classOf);
  const safeTarget = target.map((state, edge) => (level[edge] === 1 ? state : leader[state]));
  const marks = level.map((own) => (own === 1 ? NO_MARKS : UNSAFE));
  return quotientOfTable({ first, target: safeTarget, marks, classOf, acceptance }, budget);
}

/** Those of `others` from which one word is safe that is so from `p`. Few are, and this costs less than a search for each. */
function following({ first, target, marks }: Table, p: number, others: readonly number[], budget: Budget): number[] {
  const [kept, at] = [[...others], [...others]];
  for (let step = 0, state = p; step < PROBING_STEPS; step++) {
    const letter = marks.indexOf(NO_MARKS, first[state]) - first[state];
    budget.spend(kept.length / 8);
    let count = 0;
    for (let i = 0; i < kept.length; i++) {
      if (marks[first[at[i]] + letter] === UNSAFE) continue;
      kept[count] = kept[i];
      at[count++] = target[first[at[i]] + letter];
    }
    kept.length = count;
    state = target[first[state] + letter];
  }
  return kept;
}

/** Whether every word that is safe from `p` is safe from `q`, a state of the same class. */
function isSubsafe({ first, target, marks }: Table, p: number, q: number, budget: Budget): boolean {
  const pairs = new PairNumbering();
  for (let i = pairs.of(p, q); i < pairs.left.length; i++) {
    const [begin, end, other] = [first[pairs.left[i]], first[pairs.left[i] + 1], first[pairs.right[i]]];
    budget.spend(4 + end - begin);
    for (let edge = begin; edge < end; edge++) {
      if (marks[edge] === UNSAFE) continue;
      if (marks[other + edge - begin] === UNSAFE) return false;
      pairs.of(target[edge], target[other + edge - begin]);
    }
  }
  return true;
}

/** A size that no table of the kind for the same languages can go below, or 0. The table must have a cycle. */
export function safeFloor(table: Table, kind: Kind, budget: Budget): number {
  const safe = safeQuotient(table, kind, budget);
  if (!safe) return 0;
  const cycles = new Cycles(safe, budget);
  const classes = groupBy(statesOf(safe), (state) => safe.classOf[state]);
  const isCovered = (component: readonly number[]): boolean => {
    const [inside, [p]] = [new Set(component), component];
    const others = following(safe, p, classes.get(safe.classOf[p]) ?? [], budget);
    return others.some((q) => !inside.has(q) && isSubsafe(safe, p, q, budget));
  };
  const components = cycles.split(range(safe.target.length), UNSAFE).map((cycle) => cycles.statesOn(cycle));
  const needed = new Set(components.filter((own) => !isCovered(own)).flat());
  return sum([...classes.values()].map((states) => Math.max(1, states.filter((state) => needed.has(state)).length)));
}
