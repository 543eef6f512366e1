import { BAD_ENCODING, InputError } from "../base/errors.js";
import { TupleNumbering } from "../base/tuples.js";
import { type LabelledMdp, type Mdp, MdpBuilder } from "../checking/probability/mdp.js";
import { UNDECODABLE } from "./text.js";

// The explicit files that PRISM exports: transitions (.tra) and labels (.lab).

/** How far the probabilities of a choice may be from summing to one. This is PRISM's own tolerance. */
const TOLERANCE = 1e-5;

/** Something that takes a file line by line. */
export interface LineReader<T> {
  line(text: string, number: number): void;
  end(): T;
}

function fail(message: string, line: number): never {
  throw new InputError(message, { line, column: 1 });
}

function wholeNumber(field: string | undefined, what: string, line: number, limit: number = 2 ** 31): number {
  const value = field ? Number(field) : NaN;
  if (!Number.isInteger(value) || value < 0)
    fail(`expected ${what}, but found ${field ? `'${field}'` : "nothing"}`, line);
  return value < limit ? value : fail(`${field} is too large for ${what}: there are only ${limit}`, line);
}

/** Reads a .tra file. Rows must be sorted by state and choice, as PRISM writes them. */
export class TransitionReader implements LineReader<Mdp> {
  private readonly builder = new MdpBuilder();
  private header: { states: number; transitions: number; hasChoices: boolean } | undefined;
  private current = { state: 0, choice: -1, sum: 0, line: 0 };
  private rows = 0;
  private lastLine = 1;

  line(text: string, line: number): void {
    const fields = text.trim().split(/\s+/);
    if (fields[0] === "" || fields[0].startsWith("#")) return;
    this.lastLine = line;
    if (!this.header) {
      if (fields.length < 2 || fields.length > 3)
        fail("expected 'states transitions' or 'states choices transitions'", line);
      const counts = fields.map((field) => wholeNumber(field, "a count", line));
      this.header = { states: counts[0], transitions: counts[counts.length - 1], hasChoices: fields.length === 3 };
      return;
    }
    const { states, hasChoices } = this.header;
    const state = wholeNumber(fields[0], "a state", line, states);
    const choice = hasChoices ? wholeNumber(fields[1], "a choice", line) : 0;
    const [target, written = ""] = fields.slice(hasChoices ? 2 : 1);
    const slash = written.indexOf("/");
    const probability =
      slash < 0 ? Number(written || NaN) : Number(written.slice(0, slash)) / Number(written.slice(slash + 1));
    if (!(probability >= 0 && probability <= 1 + TOLERANCE))
      fail(`expected a probability, but found '${written}'`, line);

    const { current } = this;
    if (state !== current.state || choice !== current.choice) {
      if (state < current.state || (state === current.state && choice < current.choice))
        fail("the rows are not sorted by state and choice", line);
      this.close(state, line);
      this.current = { state, choice, sum: 0, line };
    }
    this.rows++;
    this.current.sum += probability;
    const next = wholeNumber(target, "a state", line, states);
    if (probability > 0) this.builder.addBranch(next, probability);
  }

  end(): Mdp {
    if (!this.header || this.header.states === 0) fail("the file has no states", this.lastLine);
    if (this.rows !== this.header.transitions)
      fail(`the header announces ${this.header.transitions} transitions, but there are ${this.rows}`, this.lastLine);
    this.close(this.header.states, this.lastLine);
    return this.builder.build();
  }

  /** Ends the current choice, and the current state if `next` is another. */
  private close(next: number, line: number): void {
    const { builder, current } = this;
    if (current.choice >= 0) {
      const whose = `state ${current.state}${this.header?.hasChoices ? `, choice ${current.choice},` : ""}`;
      if (Math.abs(current.sum - 1) > TOLERANCE)
        fail(`the probabilities of ${whose} sum to ${Number(current.sum.toPrecision(12))}, not 1`, current.line);
      builder.endChoice();
      if (next > current.state) builder.endState();
    }
    if (builder.states < next) fail(`state ${builder.states} has no transitions; PRISM gives a deadlock a loop`, line);
  }
}

/** Reads the .lab file of a model, keeping the labels that are `wanted`. */
export class LabelReader implements LineReader<LabelledMdp> {
  private names: Map<number, string> | undefined;
  private readonly sets = new TupleNumbering();
  private readonly letterOf: Int32Array;
  private readonly initial: number[] = [];

  constructor(
    private readonly mdp: Mdp,
    private readonly wanted: readonly string[],
  ) {
    this.letterOf = new Int32Array(mdp.firstChoice.length - 1).fill(this.sets.of([]));
  }

  line(text: string, line: number): void {
    const trimmed = text.trim();
    if (trimmed === "" || trimmed.startsWith("#")) return;
    if (!this.names) {
      this.names = new Map(
        [...trimmed.matchAll(/(\d+)\s*=\s*["“”]([^"“”]*)["“”]/g)].map(([, index, name]) => [Number(index), name]),
      );
      const known = [...this.names.values()];
      if (known.some((name) => name.includes(UNDECODABLE))) fail(BAD_ENCODING, line);
      if (known.length === 0) fail('expected the names of the labels, as in 0="init" 1="deadlock"', line);
      const missing = this.wanted.find((name) => !known.includes(name));
      if (missing !== undefined)
        fail(`the formula uses "${missing}", but the model has only the labels ${known.join(", ")}`, line);
      return;
    }
    const { names } = this;
    const [head, tail] = trimmed.includes(":") ? trimmed.split(":") : fail("expected 'state: label label'", line);
    const state = wholeNumber(head.trim(), "a state", line, this.letterOf.length);
    const own = (tail.match(/\S+/g) ?? []).map(
      (field) => names.get(Number(field)) ?? fail(`label ${field} is not declared`, line),
    );
    if (own.includes("init") && this.initial.push(state) > 1)
      fail(`state ${state} is a second initial state; there must be one`, line);
    const before = this.sets.values[this.letterOf[state]];
    this.letterOf[state] = this.sets.of(
      this.wanted.flatMap((name, i) => (own.includes(name) || before.includes(i) ? i : [])),
    );
  }

  end(): LabelledMdp {
    if (this.initial.length === 0) fail('no state has the label "init"', 1);
    const letters = this.sets.values.map((set) => new Set(set.map((i) => this.wanted[i])));
    return { ...this.mdp, initial: this.initial[0], letters, letterOf: this.letterOf };
  }
}
