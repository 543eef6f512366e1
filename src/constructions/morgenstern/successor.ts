// One step of Morgenstern and Schneider's determinisation (2008, Definition 3 and §4), over any Boolean algebra.
//
// Figure 5 has wrong loop bounds and never resets its marks, so this follows the text: move every set, close the first
// gap, add the accepting states on the right, then mark from left to right. Colours count from the sets of this
// step, so a set that has just been made cannot be marked without its place having counted as empty.

export interface Algebra<B> {
  readonly false: B;
  readonly true: B;
  readonly and: (a: B, b: B) => B;
  readonly or: (a: B, b: B) => B;
  readonly not: (a: B) => B;
  /** Whether an entry of a set has any state in it. */
  readonly any: (entry: B) => B;
}

/** A set of states of the Büchi automaton, in a fixed number of entries. */
export type StateSet<B> = readonly B[];

export interface Successor<B> {
  readonly sets: readonly StateSet<B>[];
  /** Exactly one is true: 2i + 1 if set i is the first to be empty, 2i + 2 if it is first marked. The least counts; even accepts. */
  readonly colours: readonly B[];
}

/** `moved` are the existential successors of S₀, S₁, …, of which at least one must be empty. */
export function successor<B>(
  algebra: Algebra<B>,
  moved: readonly StateSet<B>[],
  isAccepting: readonly boolean[],
): Successor<B> {
  const { and, or, not } = algebra;
  const nothing = isAccepting.map(() => algebra.false);
  const isOccupied = (set: StateSet<B>): B => set.reduce((some, entry) => or(some, algebra.any(entry)), algebra.false);
  const isEmpty = moved.map((set) => not(isOccupied(set)));

  let isPastGap = algebra.false;
  const shifted = moved.map((set, i) => {
    isPastGap = or(isPastGap, isEmpty[i]);
    return set.map((entry, q) => or(and(not(isPastGap), entry), and(isPastGap, (moved.at(i + 1) ?? nothing)[q])));
  });

  let isFree = algebra.true;
  for (let i = shifted.length - 1; i > 0; i--) {
    isFree = and(isFree, not(isOccupied(shifted[i])));
    const isFirstFree = and(isFree, isOccupied(shifted[i - 1]));
    shifted[i] = shifted[i].map((entry, q) => (isAccepting[q] ? or(entry, and(isFirstFree, moved[0][q])) : entry));
  }

  const later = [nothing];
  for (const set of shifted.slice(1).reverse()) later.unshift(set.map((entry, q) => or(entry, later[0][q])));
  let removed = nothing;
  let isUndecided = algebra.true;
  const colours = [algebra.false];
  const sets = shifted.map((before, i) => {
    const set = before.map((entry, q) => and(entry, not(removed[q])));
    const unproven = set.map((entry, q) => (isAccepting[q] ? algebra.false : and(entry, not(later[i][q]))));
    const isMarked = and(isOccupied(set), not(isOccupied(unproven)));
    removed = removed.map((entry, q) => or(entry, and(isMarked, set[q])));
    for (const event of [isEmpty[i], isMarked]) {
      colours.push(and(isUndecided, event));
      isUndecided = and(isUndecided, not(event));
    }
    return set;
  });
  return { sets, colours };
}
