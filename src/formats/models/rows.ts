import { Numbering } from "../../base/collections.js";
import { InputError } from "../../base/errors.js";
import { doubled, type Mdp, MdpBuilder } from "../../probability/mdp.js";
import { Weights } from "./weights.js";

// The explicit files of PRISM and Storm. transitions.ts, drn.ts, labels.ts and variables.ts each read one kind, line by
// line; this file makes a model of transitions, in whatever order they come.

/** How far the probabilities of a choice may be from summing to one. This is PRISM's own tolerance. */
export const TOLERANCE = 1e-5;
/** More states without a transition are a mistake in the header, and not worth the memory. */
const MAX_DEADLOCKS = 10_000_000;

/** Something that takes a file line by line. */
export interface LineReader<T> {
  line(text: string, number: number): void;
  end(): T;
}

export interface Transitions {
  /** For a CTMC, its embedded chain. */
  readonly mdp: Mdp;
  readonly isContinuous: boolean;
  /** The states that had no transition, and now loop. */
  readonly deadlocks: readonly number[];
  /** The name of a choice, if the model names any. */
  readonly actionOf?: (choice: number) => string;
}

export function fail(message: string, line: number): never {
  throw new InputError(message, { line, column: 1 });
}

export function wholeNumber(field: string | undefined, what: string, line: number, limit: number = 2 ** 31): number {
  const value = field && !/^0[box]/i.test(field) ? Number(field) : NaN;
  if (!Number.isInteger(value) || value < 0)
    fail(`expected ${what}, but found ${field ? `'${field}'` : "nothing"}`, line);
  return value < limit ? value : fail(`${field} is too large for ${what}: there are only ${limit}`, line);
}

/** Refuses a model of another kind by its name. */
export function checkKind(kind: string, line: number): void {
  if (!["DTMC", "CTMC", "MDP"].includes(kind)) fail(`expected a DTMC, CTMC or MDP, but this is a ${kind}`, line);
}

/** The fields of a row: state, choice, target, line, and the numbers of its weight and its action. */
const WIDTH = 6;

export class Rows {
  count = 0;
  /** One more than the highest state mentioned. */
  states = 0;
  isContinuous = false;
  private fields = new Int32Array(64 * WIDTH);
  private readonly weights = new Weights();
  private readonly actions = new Numbering<string>();
  private isSorted = true;

  /** `written` is a probability or a rate, as a decimal or a fraction. Returns its value. */
  add(state: number, choice: number, target: number, written: string, line: number, action: string = ""): number {
    const weight = this.weights.numberOf(written) ?? this.refuseWeight(written, line);
    if (WIDTH * this.count === this.fields.length) this.fields = doubled(this.fields, Int32Array);
    const at = WIDTH * this.count;
    this.fields[at] = state;
    this.fields[at + 1] = choice;
    this.fields[at + 2] = target;
    this.fields[at + 3] = line;
    this.fields[at + 4] = weight;
    this.fields[at + 5] = this.actions.of(action);
    this.isSorted &&= this.count === 0 || this.compare(this.count - 1, this.count) <= 0;
    this.states = Math.max(this.states, state + 1, target + 1);
    this.count++;
    return this.weights.doubles[weight];
  }

  build(states: number, hasChoices: boolean, lastLine: number): Transitions {
    const { fields, weights, count, isContinuous } = this;
    if (states === 0) fail("the file has no states", lastLine);
    if (states - count > MAX_DEADLOCKS)
      fail(`more than ${MAX_DEADLOCKS} of the ${states} states have no transitions`, lastLine);
    const order = Int32Array.from({ length: count }, (_, row) => row);
    const weightAt = (row: number): number => weights.doubles[fields[WIDTH * row + 4]];
    // For each branch and each choice. A deadlock has no row.
    const [weightNumbers, actionNumbers] = [0, 1].map(() => new Int32Array(count + states));
    let leastProbability = 1;
    if (!this.isSorted) order.sort((a, b) => this.compare(a, b) || a - b);
    const builder = new MdpBuilder();
    const deadlocks: number[] = [];
    for (let state = 0, from = 0; state < states; state++) {
      const before = builder.choices;
      for (let to = from; from < count && fields[WIDTH * order[from]] === state; from = to) {
        let sum = 0;
        while (to < count && this.compare(order[from], order[to]) === 0) sum += weightAt(order[to++]);
        if (!isContinuous && Math.abs(sum - 1) > TOLERANCE) this.refuseSum(order[from], sum, hasChoices);
        for (let i = from; i < to; i++) {
          const weight = weightAt(order[i]);
          if (weight === 0) continue;
          leastProbability = Math.min(leastProbability, weight, weight / sum);
          weightNumbers[builder.branches] = fields[WIDTH * order[i] + 4];
          builder.addBranch(fields[WIDTH * order[i] + 2], Math.max(weight / sum, Number.MIN_VALUE));
        }
        actionNumbers[builder.choices] = fields[WIDTH * order[from] + 5];
        if (sum > 0) builder.endChoice();
      }
      if (builder.choices === before) {
        deadlocks.push(state);
        weightNumbers[builder.branches] = weights.numberOf("1") as number;
        actionNumbers[builder.choices] = this.actions.of("");
        builder.addBranch(state, 1);
        builder.endChoice();
      }
      builder.endState();
    }
    const weightsOf = (choice: number): readonly bigint[] =>
      weights.ratio(weightNumbers.subarray(mdp.firstBranch[choice], mdp.firstBranch[choice + 1]));
    const mdp: Mdp = builder.build({ weightsOf, leastProbability });
    const names = this.actions.values;
    const actionOf =
      hasChoices && names.some(Boolean) ? (choice: number): string => names[actionNumbers[choice]] : undefined;
    return { mdp, isContinuous, deadlocks, actionOf };
  }

  private compare(a: number, b: number): number {
    return this.fields[WIDTH * a] - this.fields[WIDTH * b] || this.fields[WIDTH * a + 1] - this.fields[WIDTH * b + 1];
  }

  private refuseWeight(written: string, line: number): never {
    const advice = written.startsWith("[") ? "; models with intervals are not supported" : "";
    return fail(`expected ${this.isContinuous ? "a rate" : "a probability"}, but found '${written}'${advice}`, line);
  }

  private refuseSum(row: number, sum: number, hasChoices: boolean): never {
    const [state, choice, , line] = this.fields.subarray(WIDTH * row);
    const whose = `state ${state}${hasChoices ? `, choice ${choice},` : ""}`;
    const advice = hasChoices ? "" : "; if these are rates, begin the file with the line: # Transitions (CTMC)";
    return fail(`the probabilities of ${whose} sum to ${Number(sum.toPrecision(12))}, not 1${advice}`, line);
  }
}
