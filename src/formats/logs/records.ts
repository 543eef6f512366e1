import type { Cell } from "../../values/cells.js";

/** Deeper objects are cells, which no comparison takes. That also ends a cycle. */
const MAX_DEPTH = 16;
/** What JSON.parse would round or refuse: long numbers, and Python's NaN and Infinity. */
const SUSPECT = /\d(?:\.?\d){15}|\d[eE][-+]?\d{3}|NaN|Infinity/;
const TOKENS = /"(?:[^"\\]|\\.)*"|-?(?:NaN|Infinity|\d+(?:\.\d+)?(?:[eE][-+]?\d+)?)/g;

/** JSON in which such numbers become text, which is read exactly. */
export function parseJson(line: string): unknown {
  const kept = (token: string): string => (token.startsWith('"') || !SUSPECT.test(token) ? token : `"${token}"`);
  return JSON.parse(SUSPECT.test(line) ? line.replace(TOKENS, kept) : line);
}

function isNested(cell: Cell): cell is object {
  return (
    typeof cell === "object" &&
    cell !== null &&
    /^\[object (?:Object|Map|\w*Array)\]$/.test(Object.prototype.toString.call(cell))
  );
}

/**
 * The cells of an object or `Map` by name, with those inside it as `car.speed` and `gyro[0]` where `isWanted` takes the
 * name of the outer one. A key that is spelt so wins.
 */
export function cellsOf(record: object, isWanted: (name: string) => boolean): Map<string, Cell> {
  const cells = new Map<string, Cell>();
  const visit = (own: object, prefix: string, depth: number): void => {
    const isMap = Object.prototype.toString.call(own) === "[object Map]";
    const isList = !isMap && Symbol.iterator in own;
    for (const [key, cell] of isMap ? (own as Map<unknown, Cell>) : Object.entries(own)) {
      const name = depth === 0 ? String(key) : isList ? `${prefix}[${String(key)}]` : `${prefix}.${String(key)}`;
      if (depth === 0 || !cells.has(name)) cells.set(name, cell);
      if (isNested(cell) && depth < MAX_DEPTH && isWanted(name)) visit(cell, name, depth + 1);
    }
  };
  visit(record, "", 0);
  return cells;
}
