import type { Acceptance } from "../automata/acceptance.js";
import { type Condition, isAtom } from "../automata/condition.js";
import { edgesOf } from "../automata/graph.js";
import { range } from "../base/collections.js";
import { marksOf } from "../symbolic/marks.js";
import type { Table } from "./layers.js";

/** What the encoding needs of an incremental SAT solver. Variables are positive integers, negated by their sign. */
export interface Solver {
  addClause(literals: readonly number[]): void;
  /** Undefined if it gave up after that many conflicts. */
  solve(conflicts: number): boolean | undefined;
  value(variable: number): boolean;
  dispose(): void;
}

/** A periodic word, as the letters of a table, read from a residual class back to it. */
export interface Sample {
  readonly residual: number;
  readonly letters: readonly number[];
  readonly isAccepted: boolean;
}

/** An unknown table over the same classes and letters as `reference`, whose states have the classes `classOf`. */
export class Encoding {
  /** The size of all clauses so far. */
  literals = 0;
  private variables = 0;
  private readonly first = [0];
  /** For each edge, its possible targets and the variable of each. */
  private readonly choices: { target: number; variable: number }[][] = [];
  /** For each edge, the variable of each acceptance set. */
  private readonly marks: number[][] = [];

  constructor(
    private readonly solver: Solver,
    reference: Table,
    private readonly classOf: readonly number[],
    private readonly acceptance: Acceptance,
    stateBased: boolean,
  ) {
    for (const residual of classOf) {
      const own = this.fresh(acceptance.sets);
      for (const edge of edgesOf(reference, reference.classOf.indexOf(residual))) {
        const choices = this.statesIn(reference.classOf[reference.target[edge]]).map((target) => ({
          target,
          variable: ++this.variables,
        }));
        this.add(choices.map(({ variable }) => variable));
        choices.forEach((a, i) => choices.slice(0, i).forEach((b) => this.add([-a.variable, -b.variable])));
        this.choices.push(choices);
        this.marks.push(stateBased ? own : this.fresh(acceptance.sets));
      }
      this.first.push(this.choices.length);
    }
  }

  /** Demands the sample's verdict of every loop that reads it once. */
  require({ residual, letters, isAccepted }: Sample): void {
    for (const start of this.statesIn(residual)) {
      const [origin] = this.fresh(1);
      this.add([origin]);
      let at = new Map([[start, origin]]);
      /** For each set, the ways in which the run may see it. */
      const sightings = range(this.acceptance.sets).map((): number[] => []);
      for (const letter of letters) {
        const next = new Map<number, number>();
        const seen = this.fresh(this.acceptance.sets);
        for (const [state, isHere] of at) {
          const edge = this.first[state] + letter;
          for (const { target, variable } of this.choices[edge]) {
            if (!next.has(target)) next.set(target, ++this.variables);
            this.add([-isHere, -variable, next.get(target) as number]);
          }
          this.marks[edge].forEach((isMarked, set) => {
            this.add([-isHere, -isMarked, seen[set]]);
            this.add([-isHere, isMarked, -seen[set]]);
          });
        }
        seen.forEach((variable, set) => sightings[set].push(variable));
        at = next;
      }
      this.add([-(at.get(start) as number), this.implying(this.acceptance.condition, isAccepted, sightings)]);
    }
  }

  /** The table of the solver's model. It need not be strongly connected. */
  decode(): Table {
    const { solver, first, classOf, acceptance } = this;
    return {
      first,
      classOf,
      acceptance,
      target: this.choices.map((choices) => choices.find(({ variable }) => solver.value(variable))?.target ?? 0),
      marks: this.marks.map((variables) =>
        marksOf(range(variables.length).filter((set) => solver.value(variables[set]))),
      ),
    };
  }

  /** A literal that implies that the condition has the given value. */
  private implying(condition: Condition, value: boolean, sightings: readonly (readonly number[])[]): number {
    const [literal] = this.fresh(1);
    const isDisjunction = (condition.kind === "|" || condition.kind === "Inf") === value;
    const parts = isAtom(condition)
      ? sightings[condition.set].map((seen) => (isDisjunction ? seen : -seen))
      : condition.operands.map((operand) => this.implying(operand, value, sightings));
    if (isDisjunction) this.add([-literal, ...parts]);
    else for (const part of parts) this.add([-literal, part]);
    return literal;
  }

  private statesIn(residual: number): number[] {
    return range(this.classOf.length).filter((state) => this.classOf[state] === residual);
  }

  private fresh(count: number): number[] {
    return range(count).map(() => ++this.variables);
  }

  private add(clause: readonly number[]): void {
    this.literals += clause.length;
    this.solver.addClause(clause);
  }
}
