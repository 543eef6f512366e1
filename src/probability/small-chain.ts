import { ROUNDINGS_PER_CHOICE, strictlyBetween } from "./estimate.js";

/** A product of two numbers from here on keeps all its digits. */
const LEAST_FACTOR = 1e-145;

/**
 * A strongly connected Markov chain in a full matrix, with a value at each way out. It is solved by elimination without
 * subtraction, as in elimination.ts, whose maps would cost more than the arithmetic here. One matrix serves many chains.
 */
export class SmallChain {
  readonly values: Float64Array;
  /**
   * A bound on the roundings that show in a value. By the Markov chain tree theorem, changing the entries of one row by
   * a share changes each value by at most twice that.
   */
  roundings = 0;
  private hasUnderflow = false;
  private size = 0;
  /** A row has the steps to each state, then the probability of leaving, then the value gained by that. */
  private readonly matrix: Float64Array;
  /** The range of the values at the ways out. */
  private least = Infinity;
  private most = -Infinity;

  constructor(capacity: number) {
    this.matrix = new Float64Array(capacity * (capacity + 2));
    this.values = new Float64Array(capacity);
  }

  reset(size: number): void {
    this.size = size;
    this.roundings = size * ROUNDINGS_PER_CHOICE;
    this.hasUnderflow = false;
    this.matrix.fill(0, 0, size * (size + 2));
    this.least = Infinity;
    this.most = -Infinity;
  }

  addStep(from: number, to: number, probability: number): void {
    this.matrix[from * (this.size + 2) + to] += probability;
    this.roundings++;
    this.hasUnderflow ||= probability > 0 && probability < LEAST_FACTOR;
  }

  addExit(from: number, value: number, probability: number): void {
    this.addStep(from, this.size, probability);
    this.addStep(from, this.size + 1, probability * value);
    this.hasUnderflow ||= value > 0 && value < LEAST_FACTOR;
    this.least = Math.min(this.least, value);
    this.most = Math.max(this.most, value);
  }

  isClosed(): boolean {
    return this.least > this.most;
  }

  /** Sets `values`, unless a probability runs out of digits. */
  solve(): boolean {
    const { size, matrix, values } = this;
    if (this.least === this.most) {
      values.fill(this.most, 0, size);
      return true;
    }
    for (let state = size - 1; state >= 0 && !this.hasUnderflow; state--) this.eliminate(state);
    for (let state = 0, row = 0; state < size; state++, row += size + 2) {
      let value = matrix[row + size + 1];
      for (let next = 0; next < state; next++) value += matrix[row + next] * values[next];
      values[state] = strictlyBetween(value);
      this.hasUnderflow ||= value < LEAST_FACTOR;
    }
    return !this.hasUnderflow;
  }

  /** Scales the last remaining state's row to where it goes once it moves on, and puts that in place of each step into it. */
  private eliminate(state: number): void {
    const { size, matrix } = this;
    const row = state * (size + 2);
    let leaving = matrix[row + size];
    let entries = ROUNDINGS_PER_CHOICE;
    for (let next = 0; next < state; next++) leaving += matrix[row + next];
    for (let column = 0; column < size + 2; column++) {
      if (matrix[row + column] === 0) continue;
      entries++;
      this.hasUnderflow ||= matrix[row + column] < LEAST_FACTOR;
      matrix[row + column] /= leaving;
    }
    this.roundings += entries;
    for (let other = 0; other < row; other += size + 2) {
      const share = matrix[other + state];
      if (share === 0) continue;
      this.roundings += entries;
      this.hasUnderflow ||= share < LEAST_FACTOR;
      for (let next = 0; next < state; next++) matrix[other + next] += share * matrix[row + next];
      matrix[other + size] += share * matrix[row + size];
      matrix[other + size + 1] += share * matrix[row + size + 1];
    }
  }
}
