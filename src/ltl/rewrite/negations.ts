import { groupBy, minBy, sum } from "../../base/collections.js";
import { fold, type Formula, type Formulas, junctsOf, recursively } from "../formula.js";
import { under } from "../fragments.js";
import { type Operator, OPERATORS } from "../operators.js";
import { withoutBounds } from "../syntax/bounded.js";
import type { Junction } from "./readable.js";

// Moves the negations of a formula as it was written, with its bounds and its past operators.

/** A formula, and its negation. */
type Sides = readonly [Formula, Formula];

const JUNCTION_DUALS = { "&": "|", "|": "&" } as const;
const GATHERED: Record<Junction, readonly (readonly Operator[])[]> = {
  "&": [["F", "G"], ["G"], ["X"], ["X[!]"], ["H"], ["Y"], ["Z"]],
  "|": [["G", "F"], ["F"], ["X"], ["X[!]"], ["O"], ["Y"], ["Z"]],
};

export class Negations {
  /** The operators and propositions of the text, where a junction of n operands has n - 1 operators. */
  readonly lengthOf: (f: Formula) => number = recursively(
    ({ operands }) => Math.max(1, operands.length - 1) + sum(operands.map(this.lengthOf)),
  );

  constructor(
    private readonly formulas: Formulas,
    private readonly isFinite: boolean,
  ) {}

  /** The negation normal form: `!` only before a proposition, and no `->`, `<->` or `xor`. */
  pushed(formula: Formula): Formula {
    const { formulas } = this;
    // The default syntax has no bounds on R, which is the dual of U.
    const spelt = fold<Formula>(formula, (f, operands) => {
      const own = f.operator === "ap" ? f : formulas.like(f, operands);
      return operands.length === 2 ? withoutBounds(own, formulas) : own;
    });
    return fold<Sides>(spelt, (f, sides) => {
      const [a, b] = sides;
      const either = (x: Formula[], y: Formula[]): Formula => this.join("|", [this.join("&", x), this.join("&", y)]);
      if (f.operator === "ap") return [f, formulas.make("!", [f])];
      if (f.operator === "!") return [a[1], a[0]];
      if (f.operator === "->") return [this.join("|", [a[1], b[0]]), this.join("&", [a[0], b[1]])];
      if (f.operator !== "<->" && f.operator !== "xor") return this.dualized(f, sides) as Sides;
      const [same, different] = [0, 1].map((side) => either([a[0], b[side]], [a[1], b[1 - side]]));
      return f.operator === "xor" ? [different, same] : [same, different];
    })[0];
  }

  /** An equivalent formula with its negations where they cost least, and with common prefixes such as `G` said once. */
  shortest(formula: Formula): Formula {
    return this.sidesOf(formula)[0];
  }

  private readonly sidesOf: (f: Formula) => Sides = recursively((f) => {
    const { formulas, lengthOf } = this;
    const not = (own: Formula): Formula => formulas.make("!", [own]);
    const sides = f.operands.map(this.sidesOf);
    const [a, b] = sides;
    const ways: Sides[] = [];
    if (f.operator === "ap") return [f, not(f)];
    if (f.operator === "!") return [a[1], a[0]];
    if (f.operator === "&" || f.operator === "|") ways.push(this.junctionSides(f.operator, f.operands));
    else if (f.operator === "->") {
      const plain = formulas.make("->", [a[0], b[0]]);
      ways.push([plain, not(plain)], this.junctionSides("|", [not(f.operands[0]), f.operands[1]]));
    } else if (f.operator === "<->" || f.operator === "xor") {
      const [i, j] = sides.map(([own, negation]) => Number(lengthOf(negation) < lengthOf(own)));
      const [same, different] = (["<->", "xor"] as const).map((operator) => formulas.make(operator, [a[i], b[j]]));
      ways.push((f.operator === "<->") === (i === j) ? [same, different] : [different, same]);
    } else {
      const [own, dual] = this.dualized(f, sides);
      ways.push([own, dual ?? not(own)]);
    }
    const best = (side: number): Formula =>
      minBy([...ways.map((way) => way[side]), ...ways.map((way) => not(way[1 - side]))], lengthOf);
    return [best(0), best(1)];
  });

  private junctionSides(kind: Junction, operands: readonly Formula[]): Sides {
    const { formulas, lengthOf } = this;
    const flat = operands.flatMap((f) => junctsOf(kind, f));
    const sides = this.gathered(kind, flat).map(this.sidesOf);
    const spellings = (own: Junction, parts: readonly Sides[]): Formula[] => {
      const negated = parts.filter(([f, negation]) => lengthOf(negation) < lengthOf(f));
      const others = parts.filter((part) => !negated.includes(part)).map(([f]) => f);
      const plain = this.join(
        own,
        parts.map(([f]) => f),
      );
      if (negated.length === 0 || others.length === 0) return [plain];
      const premise = this.join(
        JUNCTION_DUALS[own],
        negated.map(([, negation]) => negation),
      );
      return [
        plain,
        own === "|"
          ? formulas.make("->", [premise, this.join(own, others)])
          : this.join(own, [...others, formulas.make("!", [premise])]),
      ];
    };
    const swapped = sides.map(([f, negation]): Sides => [negation, f]);
    return [minBy(spellings(kind, sides), lengthOf), minBy(spellings(JUNCTION_DUALS[kind], swapped), lengthOf)];
  }

  /** The operands of a junction, with those joined that share a prefix which distributes over it. */
  private gathered(kind: Junction, operands: readonly Formula[]): Formula[] {
    const prefixOf = (f: Formula): readonly Operator[] | undefined =>
      GATHERED[kind].find(([outer, inner]) =>
        f.bounds ? false : inner ? under(f, outer, inner) && !f.operands[0].bounds : f.operator === outer,
      );
    return [...groupBy([...new Set(operands)], (f): object => prefixOf(f) ?? f).values()].map((group) => {
      const prefix = group.length > 1 ? (prefixOf(group[0]) ?? []) : [];
      const bodies = group.map((f) => prefix.reduce((own) => own.operands[0], f));
      return prefix.reduceRight((f, operator) => this.formulas.make(operator, [f]), this.join(kind, bodies));
    });
  }

  /** The node over the first sides, and its dual over their negations if the default syntax has that. */
  private dualized(f: Formula, sides: readonly Sides[]): readonly [Formula, Formula | undefined] {
    const { operator, bounds } = f;
    const { dual, kind } = OPERATORS[operator];
    const [own, negated] = [0, 1].map((side) => sides.map((pair) => pair[side]));
    if (operator === "&" || operator === "|")
      return [this.join(operator, own), this.join(JUNCTION_DUALS[operator], negated)];
    const isNextKept = kind === "next" && (bounds !== undefined || !this.isFinite);
    const isStrong = bounds?.next !== "X";
    const next = this.isFinite && kind !== "past" ? (isStrong ? "X" : "X[!]") : bounds?.next;
    const node = {
      operator: isNextKept ? operator : (dual as Operator),
      bounds: bounds && next && { ...bounds, next },
    };
    return [this.formulas.like(f, own), bounds && sides.length === 2 ? undefined : this.formulas.like(node, negated)];
  }

  private join(kind: Junction, operands: readonly Formula[]): Formula {
    const flat = operands.flatMap((f) => junctsOf(kind, f));
    return flat.length === 1 ? flat[0] : this.formulas.make(kind, flat);
  }
}
