import type { Automaton } from "../automata/automaton.js";
import { type Condition, mapAtoms, negate, restrict, setsOf } from "../automata/condition.js";
import { type Cycle, Cycles } from "../automata/cycles.js";
import { edited, type Like, rebuild } from "../automata/explore.js";
import { filled, mapped, sameItems } from "../base/collections.js";
import { intersection, mark, type Marks, members, NO_MARKS, renaming, union, without } from "../symbolic/marks.js";

/** A strongly connected component with one accepting and one rejecting cycle, as far as it has them. */
export interface Verdicts {
  readonly component: Cycle;
  readonly accepting: Cycle | undefined;
  readonly rejecting: Cycle | undefined;
}

/** The components that have a cycle, bottom ones first. */
export function verdictsOf(cycles: Cycles, condition: Condition): Verdicts[] {
  const negation = negate(condition);
  return cycles.components().map((component) => ({
    component,
    accepting: cycles.find(component, condition),
    rejecting: cycles.find(component, negation),
  }));
}

/** Whether all cycles of the component have the same verdict. */
export function isWeak({ accepting, rejecting }: Verdicts): boolean {
  return !accepting || !rejecting;
}

/**
 * Removes marks that decide nothing and merges sets that always come together, keeping the form of the condition and
 * the verdict of every run. All weak components of one verdict get the same marks.
 */
export function dropRedundantMarks<A extends Automaton>(automaton: A): Like<A> {
  const result = withoutRedundantMarks(
    automaton,
    verdictsOf(new Cycles(automaton, automaton.alphabet.budget), automaton.acceptance.condition),
  );
  return sameItems(result.marks, automaton.marks) ? (result as Automaton as Like<A>) : rebuild(result);
}

/** The same on the given states and edges, so that some of them may have become equal. */
export function withoutRedundantMarks<A extends Automaton>(automaton: A, components: readonly Verdicts[]): A {
  const { condition } = automaton.acceptance;
  const { marks, used, common } = decisiveMarks(automaton.marks, condition, components);
  const remaining = restrict(condition, used, common);
  const groups = inseparableSets(setsOf(remaining), marks);
  const images = filled(automaton.acceptance.sets, NO_MARKS);
  groups.forEach((group, i) => members(group).forEach((set) => (images[set] = mark(i))));
  const renamed = images.every((image, set) => image === mark(set)) ? marks : mapped(marks, renaming(images));
  const acceptance = {
    sets: groups.length,
    condition: mapAtoms(remaining, ({ kind, set }) => ({ kind, set: members(images[set])[0] })),
  };
  return edited(automaton, { marks: renamed, acceptance });
}

/** The marks that can decide something, by edge; and those that some, and that all, edges on cycles keep. */
function decisiveMarks(
  given: readonly Marks[],
  condition: Condition,
  components: readonly Verdicts[],
): { marks: Marks[]; used: Marks; common: Marks | undefined } {
  const marks = filled(given.length, NO_MARKS);
  const weakMarks = new Map<boolean, Marks>();
  let used = NO_MARKS;
  let common: Marks | undefined;
  for (const verdicts of components) {
    const { component, accepting } = verdicts;
    const relevant = setsOf(restrict(condition, component.marks));
    // A mark that the restricted condition lacks is irrelevant only while the absent ones stay absent, as they do.
    const kept = intersection(component.marks, relevant);
    if (isWeak(verdicts) && !weakMarks.has(!!accepting)) weakMarks.set(!!accepting, kept);
    const uniform = isWeak(verdicts) ? weakMarks.get(!!accepting) : undefined;
    for (const edge of component.edges) {
      marks[edge] = uniform ?? intersection(given[edge], kept);
      used = union(used, marks[edge]);
      common = intersection(common ?? marks[edge], marks[edge]);
    }
  }
  return { marks, used, common };
}

/** Divides `sets` into groups that are on the same edges. */
function inseparableSets(sets: Marks, marks: readonly Marks[]): Marks[] {
  const groups = sets === NO_MARKS ? [] : [sets];
  const most = members(sets).length;
  for (let edge = 0; edge < marks.length && groups.length < most; edge++) {
    for (let i = groups.length - 1; i >= 0; i--) {
      const present = intersection(groups[i], marks[edge]);
      if (present === NO_MARKS || present === groups[i]) continue;
      groups.push(without(groups[i], present));
      groups[i] = present;
    }
  }
  return groups.sort((a, b) => members(a)[0] - members(b)[0]);
}
