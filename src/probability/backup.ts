import { ROUNDINGS_PER_CHOICE, strictlyBetween } from "./estimate.js";

// The inner loops of backward induction. They take typed arrays alone: the engine discards code that it has compiled for
// the shape of an object once no such object is left, and compiling takes longer than solving a model of 100,000 states.

/** What stands for a value that is not known yet. Any negative number is read as that. */
export const UNSEEN = -1;

/**
 * The Bellman backup: the value of the best choice in the model's state `s`, or `UNSEEN` if it needs a value that is
 * missing. A successor t has the value `values[row[t] - 1]`. A step to the number `own` is a loop, which is solved
 * exactly, and a choice that only loops is worth `staying`. `roundings` counts for each value those that have gone into it.
 */
export function backup(
  firstChoice: Int32Array,
  firstBranch: Int32Array,
  target: Int32Array,
  probability: Float64Array,
  row: Int32Array,
  values: Float64Array,
  roundings: Float64Array,
  isMinimum: boolean,
  s: number,
  own: number,
  staying: number,
): number {
  let best = isMinimum ? 1 : 0;
  for (let choice = firstChoice[s]; choice < firstChoice[s + 1]; choice++) {
    let sum = 0;
    let leaving = 0;
    let least = 1;
    let most = 0;
    let inherited = 0;
    for (let branch = firstBranch[choice]; branch < firstBranch[choice + 1]; branch++) {
      const next = row[target[branch]] - 1;
      if (next === own) continue;
      if (next < 0 || values[next] < 0) return UNSEEN;
      sum += probability[branch] * values[next];
      leaving += probability[branch];
      least = Math.min(least, values[next]);
      most = Math.max(most, values[next]);
      if (roundings[next] > inherited) inherited = roundings[next];
    }
    inherited += firstBranch[choice + 1] - firstBranch[choice] + ROUNDINGS_PER_CHOICE;
    if (inherited > roundings[own]) roundings[own] = inherited;
    const mean = strictlyBetween(sum / leaving);
    const value = leaving === 0 ? staying : least === most ? most : mean;
    if (value < 0) return UNSEEN;
    if (isMinimum ? value < best : value > best) best = value;
  }
  return best;
}

/** Backs up the states from `last` down within one full row. Returns the first that lacks a value, or -1 at the end. */
export function backUpFrom(
  firstChoice: Int32Array,
  firstBranch: Int32Array,
  target: Int32Array,
  probability: Float64Array,
  row: Int32Array,
  values: Float64Array,
  roundings: Float64Array,
  isMinimum: boolean,
  last: number,
  letterOf: Int32Array,
  stayingOn: Int8Array,
): number {
  let s = last;
  for (; s >= 0; s--) {
    const own = row[s] - 1;
    if (values[own] >= 0) continue;
    const staying = stayingOn[letterOf[s]];
    values[own] = backup(
      firstChoice,
      firstBranch,
      target,
      probability,
      row,
      values,
      roundings,
      isMinimum,
      s,
      own,
      staying,
    );
    if (values[own] < 0) break;
  }
  return s;
}
