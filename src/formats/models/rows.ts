import { InputError } from "../../base/errors.js";
import { doubled, type Mdp, MdpBuilder } from "../../checking/probability/mdp.js";

// The explicit files of PRISM and Storm. transitions.ts, drn.ts, labels.ts and variables.ts each read one kind, line by
// line; this file makes a model of transitions, in whatever order they come.

/** How far the probabilities of a choice may be from summing to one. This is PRISM's own tolerance. */
const TOLERANCE = 1e-5;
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
}

export function fail(message: string, line: number): never {
  throw new InputError(message, { line, column: 1 });
}

export function wholeNumber(field: string | undefined, what: string, line: number, limit: number = 2 ** 31): number {
  const value = field ? Number(field) : NaN;
  if (!Number.isInteger(value) || value < 0)
    fail(`expected ${what}, but found ${field ? `'${field}'` : "nothing"}`, line);
  return value < limit ? value : fail(`${field} is too large for ${what}: there are only ${limit}`, line);
}

/** The fields of a row: state, choice, target and line. */
const WIDTH = 4;

export class Rows {
  count = 0;
  /** One more than the highest state mentioned. */
  states = 0;
  isContinuous = false;
  private fields = new Int32Array(64 * WIDTH);
  private weights = new Float64Array(64);
  private isSorted = true;

  /** `written` is a probability or a rate, as a decimal or a fraction. */
  add(state: number, choice: number, target: number, written: string, line: number): void {
    const slash = written.indexOf("/");
    const weight =
      slash < 0 ? Number(written || NaN) : Number(written.slice(0, slash)) / Number(written.slice(slash + 1));
    if (!(weight >= 0 && weight < Infinity))
      fail(`expected ${this.isContinuous ? "a rate" : "a probability"}, but found '${written}'`, line);
    if (this.count === this.weights.length)
      [this.fields, this.weights] = [doubled(this.fields, Int32Array), doubled(this.weights, Float64Array)];
    const at = WIDTH * this.count;
    this.fields[at] = state;
    this.fields[at + 1] = choice;
    this.fields[at + 2] = target;
    this.fields[at + 3] = line;
    this.weights[this.count] = weight;
    this.isSorted &&= this.count === 0 || this.compare(this.count - 1, this.count) <= 0;
    this.states = Math.max(this.states, state + 1, target + 1);
    this.count++;
  }

  build(states: number, hasChoices: boolean, lastLine: number): Transitions {
    const { fields, weights, count, isContinuous } = this;
    if (states === 0) fail("the file has no states", lastLine);
    if (states - count > MAX_DEADLOCKS)
      fail(`more than ${MAX_DEADLOCKS} of the ${states} states have no transitions`, lastLine);
    const order = Int32Array.from({ length: count }, (_, row) => row);
    if (!this.isSorted) order.sort((a, b) => this.compare(a, b) || a - b);
    const builder = new MdpBuilder();
    const deadlocks: number[] = [];
    for (let state = 0, from = 0; state < states; state++) {
      const before = builder.choices;
      for (let to = from; from < count && fields[WIDTH * order[from]] === state; from = to) {
        let sum = 0;
        while (to < count && this.compare(order[from], order[to]) === 0) sum += weights[order[to++]];
        if (!isContinuous && Math.abs(sum - 1) > TOLERANCE) this.refuseSum(order[from], sum, hasChoices);
        for (let i = from; i < to; i++)
          if (weights[order[i]] > 0) builder.addBranch(fields[WIDTH * order[i] + 2], weights[order[i]] / sum);
        if (sum > 0) builder.endChoice();
      }
      if (builder.choices === before) {
        deadlocks.push(state);
        builder.addBranch(state, 1);
        builder.endChoice();
      }
      builder.endState();
    }
    return { mdp: builder.build(), isContinuous, deadlocks };
  }

  private compare(a: number, b: number): number {
    return this.fields[WIDTH * a] - this.fields[WIDTH * b] || this.fields[WIDTH * a + 1] - this.fields[WIDTH * b + 1];
  }

  private refuseSum(row: number, sum: number, hasChoices: boolean): never {
    const [state, choice, , line] = this.fields.subarray(WIDTH * row);
    const whose = `state ${state}${hasChoices ? `, choice ${choice},` : ""}`;
    const advice = hasChoices ? "" : "; if these are rates, begin the file with the line: # Transitions (CTMC)";
    return fail(`the probabilities of ${whose} sum to ${Number(sum.toPrecision(12))}, not 1${advice}`, line);
  }
}
