import { InputError } from "../base/errors.js";
import {
  and,
  type Cell,
  Gap,
  iff,
  isMissing,
  not,
  numberOf,
  or,
  showCell,
  textOf,
  type Truth,
  truthOf,
} from "./cells.js";
import { compare, type Exact, isWhole, parseNumber } from "./numbers.js";
import { ARITHMETIC, type Connective, isArithmetic, isRelation, nameTerm, RELATIONS, type Term } from "./term.js";

// The one evaluator of propositions, for logs, monitors, models, bounds and the preprocessor. A term is compiled once,
// into a function of a row. Cells have no declared types, so each is read as what its place in the term needs.

/** A column of a log, or a variable of a model. */
export interface Column<Row> {
  readonly name: string;
  readonly read: (row: Row) => Cell;
}

/** What the names of a term stand for. */
export interface Scope<Row> {
  readonly column: (name: string, isQuoted?: boolean) => Column<Row> | undefined;
  /** Gets a name that must be a column and is none. It fails, or gives a column that later rows may have. */
  readonly absent: (name: string) => Column<Row>;
  readonly constant?: (name: string) => Term | undefined;
  /**
   * Hears that a column is compared with text, or with another column whose name could be meant as text. It may return
   * a function that is to see each cell. Without this, there is no text, and a word is an absent column.
   */
  readonly watch?: (column: Column<Row>, other: Term, isColumn: boolean) => ((cell: Cell) => void) | undefined;
  /** Makes the gap for a value that a row lacks. */
  readonly gap?: (reason: string) => Gap;
  /** Whether a comparison or a column of truth values is false where it would be a gap. */
  readonly isGapFalse?: boolean;
  readonly hasDecimalCommas?: boolean;
  /** Whether any number is a truth value, and whole numbers are divided as in C. */
  readonly isLikeC?: boolean;
  readonly warn?: (message: string) => void;
}

/** A cell that cannot be read as the term needs it. The caller knows the row. */
export class CellError extends Error {}

type Compiled<Row, T> = (row: Row) => T | Gap;
type Application = Extract<Term, { kind: "operation" }>;

const CONNECTIVES: Record<Exclude<Connective, "!">, (a: Truth, b: Truth) => Truth> = {
  "&": and,
  "|": or,
  "->": (a, b) => or(not(a), b),
  "<->": iff,
  xor: (a, b) => not(iff(a, b)),
};

export class Evaluator<Row> {
  constructor(private readonly scope: Scope<Row>) {}

  truth(given: Term): Compiled<Row, boolean> {
    const term = this.resolved(given);
    const column = this.columnOf(term, true);
    if (column) {
      const { read } = column;
      return this.withoutGap((row) => {
        const cell = read(row);
        if (cell === "0" || cell === "1") return cell === "1";
        return truthOf(cell) ?? this.lacking(column, cell, "a truth value such as 0, 1, true or false");
      });
    }
    if (term.kind === "truth") return () => term.value;
    if (term.kind === "operation" && !isArithmetic(term.operation)) return this.judgement(term);
    const number = this.number(term);
    if (!this.scope.isLikeC) throw new InputError(`expected a truth value, but ${term.text} is a number`);
    return (row) => map(number(row), (value) => compare(value, 0) !== 0);
  }

  number(given: Term): Compiled<Row, Exact> {
    const term = this.resolved(given);
    const column = this.columnOf(term, true);
    const { hasDecimalCommas = false } = this.scope;
    if (column)
      return (row) => {
        const cell = column.read(row);
        return numberOf(cell, hasDecimalCommas) ?? this.lacking(column, cell, "a number");
      };
    if (term.kind === "number")
      return () => (Number.isNaN(term.value) ? this.gap(`${term.text} has no value`) : term.value);
    if (term.kind === "text") throw new InputError(`expected a number, but ${term.text} is text`);
    if (term.kind === "foreign") throw new InputError(`${term.part} cannot be evaluated on data, in ${term.text}`);
    if (term.kind === "operation" && term.operation === "?") return this.choice(term, (own) => this.number(own));
    if (term.kind === "operation" && isArithmetic(term.operation)) return this.calculation(term, term.operation);
    const truth = this.truth(term);
    return (row) => map(truth(row), Number);
  }

  /** What a constant or an alias stands for. */
  private resolved(term: Term): Term {
    if (term.kind === "alias") return this.scope.column(term.text) ? nameTerm(term.text) : this.resolved(term.body);
    if (term.kind !== "name" || term.isQuoted) return term;
    const constant = this.scope.constant?.(term.text);
    if (constant || this.scope.column(term.text)) return constant ?? term;
    const value = parseNumber(term.text);
    return value === undefined ? term : { kind: "number", text: term.text, value };
  }

  private columnOf(term: Term, isNeeded: boolean): Column<Row> | undefined {
    if (term.kind === "number" || term.kind === "text" || term.kind === "truth") return undefined;
    if (term.kind !== "name") return this.scope.column(term.text);
    return this.scope.column(term.text, term.isQuoted) ?? (isNeeded ? this.scope.absent(term.text) : undefined);
  }

  private gap(reason: string): Gap {
    return this.scope.gap?.(reason) ?? new Gap(reason);
  }

  private lacking({ name }: Column<Row>, cell: Cell, wanted: string): Gap {
    if (isMissing(cell)) return this.gap(`"${name}" is ${showCell(cell)}`);
    throw new CellError(`"${name}" is ${showCell(cell)}, but ${wanted} is needed`);
  }

  private withoutGap(test: Compiled<Row, boolean>): Compiled<Row, boolean> {
    return this.scope.isGapFalse ? (row): boolean => test(row) === true : test;
  }

  private calculation({ text, operands }: Application, operation: keyof typeof ARITHMETIC): Compiled<Row, Exact> {
    const { isLikeC, warn } = this.scope;
    const isRealQuotient = operation === "div" && !isLikeC;
    const { apply } = ARITHMETIC[isRealQuotient ? "/" : operation];
    const checked = (a: Exact, b: Exact): Exact | Gap => {
      const result = apply(a, b);
      if (Number.isNaN(result)) return this.gap(`${text} has no value`);
      if (isRealQuotient && isWhole(a) && isWhole(b) && !isWhole(result))
        warn?.(`${text} is the exact quotient here; NuSMV and Spin round that of two whole numbers`);
      return result;
    };
    const [first, ...rest] = operands.map((operand) => this.number(operand));
    if (rest.length === 0) return (row) => map(first(row), (a) => checked(a, a));
    return rest.reduce((left, right) => (row) => both(left(row), right(row), checked), first);
  }

  private choice<T>({ operands }: Application, compile: (term: Term) => Compiled<Row, T>): Compiled<Row, T> {
    const [condition, yes, no] = [this.truth(operands[0]), compile(operands[1]), compile(operands[2])];
    return (row) => map(condition(row), (holds) => (holds ? yes(row) : no(row)));
  }

  private judgement(term: Application): Compiled<Row, boolean> {
    const { operation, operands } = term;
    if (operation === "?") return this.choice(term, (own) => this.truth(own));
    if (isRelation(operation)) return this.withoutGap(this.comparison(operands, RELATIONS[operation]));
    if (operation === "=" || operation === "!=") {
      const isEqual = this.equality(operands[0], operands[1]);
      return this.withoutGap(operation === "=" ? isEqual : (row): Truth => not(isEqual(row)));
    }
    const parts = operands.map((operand) => this.truth(operand));
    if (operation === "!") return (row) => not(parts[0](row));
    const combine = CONNECTIVES[operation as keyof typeof CONNECTIVES];
    return (row) => parts.map((part) => part(row)).reduce((a, b) => combine(a, b));
  }

  private comparison(operands: readonly Term[], holds: (sign: number) => boolean): Compiled<Row, boolean> {
    const [left, right] = operands.map((operand) => this.number(operand));
    const judge = (a: Exact, b: Exact): boolean => holds(compare(a, b));
    return (row) => both(left(row), right(row), judge);
  }

  private equality(first: Term, second: Term): Compiled<Row, boolean> {
    const terms = [first, second].map((term) => this.resolved(term));
    // A word may stand on either side of its column.
    if (terms[0].kind === "name" && !this.columnOf(terms[0], false) && this.columnOf(terms[1], false)) terms.reverse();
    const [left, right] = [this.columnOf(terms[0], true), this.columnOf(terms[1], !this.scope.watch)];
    if (left && right) return this.sameCells(left, right, terms[1]);
    const [column, other] = left ? [left, terms[1]] : [right, terms[0]];
    if (column && (other.kind === "text" || other.kind === "name")) return this.holdsText(column, other);
    if (terms.some((term) => this.isTruth(term)) && !terms.some(({ kind }) => kind === "number")) {
      const [a, b] = terms.map((term) => this.truth(term));
      if (!this.scope.isLikeC) return (row) => iff(a(row), b(row));
    }
    const isEqual = this.comparison(terms, (sign) => sign === 0);
    // A date such as 2024-01-31 reads as a difference, but a cell that is spelt just so is no number.
    return column && other.kind === "operation"
      ? (row): Truth => this.isSpeltAs(column, other, row) ?? isEqual(row)
      : isEqual;
  }

  private isSpeltAs(column: Column<Row>, { text }: Term, row: Row): boolean | undefined {
    const cell = column.read(row);
    const isText = typeof cell === "string" && !isMissing(cell) && numberOf(cell, true) === undefined;
    return isText && /^\d[\d/-]*$/.test(text) ? cell.trim() === text : undefined;
  }

  private isTruth(term: Term): boolean {
    if (term.kind !== "operation") return term.kind === "truth";
    return !isArithmetic(term.operation) && term.operation !== "?" && !this.columnOf(term, false);
  }

  /** Two numbers are equal by value, and all else by spelling. */
  private sameCells(left: Column<Row>, right: Column<Row>, named: Term): Compiled<Row, boolean> {
    const { hasDecimalCommas = false } = this.scope;
    const see = this.scope.watch?.(left, named, true);
    const valueOf = (column: Column<Row>, cell: Cell): Exact | string | Gap =>
      numberOf(cell, hasDecimalCommas) ??
      (isMissing(cell) ? undefined : textOf(cell)) ??
      this.lacking(column, cell, "a value");
    const isSame = (a: Exact | string, b: Exact | string): boolean =>
      typeof a === "string" || typeof b === "string" ? a === b : compare(a, b) === 0;
    return (row) => {
      const cell = left.read(row);
      see?.(cell);
      return both(valueOf(left, cell), valueOf(right, right.read(row)), isSame);
    };
  }

  /** Text such as `'n/a'` asks for the very cells that would else be missing. */
  private holdsText(column: Column<Row>, term: Term): Compiled<Row, boolean> {
    const { hasDecimalCommas = false, watch } = this.scope;
    const text = term.kind === "text" ? term.value : term.text;
    if (!watch) throw new InputError(`${column.name} holds numbers, so it cannot be the text ${term.text}`);
    const value = term.kind === "name" && !term.isQuoted ? numberOf(text, hasDecimalCommas) : undefined;
    if (value !== undefined) return this.equality(nameTerm(column.name, true), { kind: "number", text, value });
    const see = watch(column, term, false);
    const asksForMissing = isMissing(text);
    return (row) => {
      const cell = column.read(row);
      see?.(cell);
      const own = textOf(cell);
      if (asksForMissing && isMissing(cell)) return text === (own ?? (cell === null ? "null" : ""));
      return own === undefined || isMissing(cell) ? this.lacking(column, cell, "a value") : own === text;
    };
  }
}

function map<A, R>(a: A | Gap, apply: (a: A) => R): R | Gap {
  return a instanceof Gap ? a : apply(a);
}

function both<A, R>(a: A | Gap, b: A | Gap, apply: (a: A, b: A) => R): R | Gap {
  return a instanceof Gap ? a : b instanceof Gap ? b : apply(a, b);
}

/** The value of a term without columns; a truth value is 1 or 0. `refuse` gets a name, or why there is no value. */
export function constantValue(term: Term, refuse: (name: string) => never, isLikeC: boolean = false): Exact | Gap {
  return new Evaluator<undefined>({ column: () => undefined, absent: refuse, isLikeC }).number(term)(undefined);
}
