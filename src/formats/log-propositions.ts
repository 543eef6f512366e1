import { InputError } from "../base/errors.js";

/** A cell of CSV, or a value of JSON. */
export type Cell = unknown;

/** A cell that cannot be read as the proposition needs it. The caller knows the row. */
export class CellError extends Error {}

const TRUTH_VALUES = new Map<Cell, boolean>([
  ...[true, 1, "1", "true", "t", "yes", "y", "on"].map((cell) => [cell, true] as const),
  ...[false, 0, "0", "false", "f", "no", "n", "off"].map((cell) => [cell, false] as const),
]);

const COMPARISON = /^(.+?)\s*(<=|>=|!=|==|<>|<|>|=)\s*(.+)$/s;
const NUMBER = /^[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?$/;

function show(cell: Cell): string {
  return cell === undefined ? "missing" : cell === "" ? "empty" : JSON.stringify(cell).slice(0, 40);
}

function truthOf(cell: Cell): boolean | undefined {
  if (typeof cell !== "string") return TRUTH_VALUES.get(cell);
  const text = cell.trim().toLowerCase();
  return TRUTH_VALUES.get(/^[01][.,]0+$/.test(text) ? text[0] : text);
}

/** Where commas do not separate cells, they may be decimal commas. */
function numberOf(cell: Cell, hasDecimalCommas: boolean): number | undefined {
  if (typeof cell !== "string") return typeof cell === "number" ? cell : undefined;
  const text = hasDecimalCommas ? cell.trim().replace(",", ".") : cell.trim();
  return NUMBER.test(text) ? Number(text) : undefined;
}

export interface Columns {
  readonly names: readonly string[];
  readonly hasDecimalCommas: boolean;
}

export type Test = (cells: readonly Cell[]) => boolean;

/** A proposition as a function of a row: a column of truth values, or a comparison of one with a constant or another. */
export function testFor(
  proposition: string,
  { names, hasDecimalCommas }: Columns,
  onMissing: (name: string) => never,
): Test {
  const indexOf = (name: string): number => {
    if (names.indexOf(name) !== names.lastIndexOf(name)) throw new InputError(`two columns are named "${name}"`);
    return names.indexOf(name);
  };
  const refuse = (cells: readonly Cell[], column: number, wanted: string): never => {
    throw new CellError(`"${names[column]}" is ${show(cells[column])}, but ${wanted} is needed`);
  };
  const own = indexOf(proposition);
  if (own >= 0)
    return (cells) => {
      const cell = cells[own];
      return cell === "0"
        ? false
        : cell === "1" || (truthOf(cell) ?? refuse(cells, own, "a truth value such as 0, 1, true or false"));
    };

  const [, leftText, relation, rightText] = COMPARISON.exec(proposition.trim()) ?? onMissing(proposition);
  const [left, right] = [leftText, rightText].map(indexOf);
  if (left < 0 && (right < 0 || !NUMBER.test(leftText))) onMissing(leftText);
  const isEquality = ["=", "==", "!=", "<>"].includes(relation);
  const constant = (left < 0 ? leftText : rightText).replace(/^(['"])(.*)\1$/s, "$2");
  if (!isEquality && right < 0 && !NUMBER.test(rightText)) onMissing(rightText);
  const numberAt = (cells: readonly Cell[], column: number): number =>
    column < 0 ? Number(constant) : (numberOf(cells[column], hasDecimalCommas) ?? refuse(cells, column, "a number"));
  if (!isEquality)
    return (cells) => {
      const [a, b] = [numberAt(cells, left), numberAt(cells, right)];
      return a === b ? relation.endsWith("=") : a < b === relation.startsWith("<");
    };

  /** Numbers, the words true and false, and other text, each in one form. */
  const normal = (cell: Cell): Cell => {
    const text = typeof cell === "string" ? cell.trim() : cell;
    return (
      numberOf(text, hasDecimalCommas) ??
      (typeof text === "boolean" || /^(?:true|false)$/i.test(`${text}`) ? Number(truthOf(text)) : text)
    );
  };
  const fixed = normal(constant);
  const valueAt = (cells: readonly Cell[], column: number): Cell => {
    if (column < 0) return fixed;
    const value = normal(cells[column]);
    if (typeof value !== "string" && typeof value !== "number") refuse(cells, column, "a value");
    return Math.min(left, right) < 0 && NUMBER.test(left < 0 ? leftText : rightText) && typeof value !== "number"
      ? refuse(cells, column, "a number")
      : value;
  };
  return (cells) => (valueAt(cells, left) === valueAt(cells, right)) === relation.startsWith("=");
}
