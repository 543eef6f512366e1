import { mention } from "./mentions.js";

/** A place in a text. */
export interface Position {
  /** Counts from 1. */
  readonly line: number;
  /** Counts characters from 1. */
  readonly column: number;
}

/** Hears of something that is allowed but may not be what was meant. */
export type Warn = (message: string, position: Position) => void;

export const BAD_ENCODING =
  "these bytes are not valid UTF-8, so the text has another encoding, such as a Windows code page; save it as UTF-8";

/** A formula, automaton, word or option that cannot be used. */
export class InputError extends Error {
  override readonly name = "InputError";

  constructor(
    message: string,
    /** Set when the fault lies in a text. */
    readonly position?: Position,
  ) {
    super(message);
  }
}

/** The language has no automaton of the wanted type. */
export class NoAutomatonError extends Error {
  override readonly name = "NoAutomatonError";
}

/** What ran out. The first three are the options of the same name; the others are fixed. */
export type Limit = "timeout" | "maxStates" | "maxMemory" | "nesting" | "size";

/** The work was given up at a limit. Nothing is left in a broken state. */
export class LimitError extends Error {
  override readonly name = "LimitError";

  constructor(
    /** What ran out. */
    readonly limit: Limit,
    message: string,
  ) {
    super(message);
  }
}

/** The limit that an error stands for: one of ours, or the engine's on stack depth, memory or the size of collections. */
export function engineLimitOf(error: unknown): LimitError | undefined {
  if (error instanceof LimitError) return error;
  if (!(error instanceof Error) || error instanceof InputError) return undefined;
  if (/call stack|too much recursion/i.test(error.message))
    return new LimitError("nesting", "the input is nested too deeply for this thread's stack (node --stack-size)");
  if (/allocat|out of memory|ENOMEM/i.test(error.message))
    return new LimitError(
      "maxMemory",
      `the system gives no more memory; ${mention("maxStates")} stops such work early`,
    );
  if ((error instanceof RangeError && /length|size/i.test(error.message)) || /string longer than/.test(error.message))
    return new LimitError(
      "size",
      `the result is larger than JavaScript can hold; ${mention("maxStates")} stops such work early`,
    );
  return undefined;
}

/** Runs `task`, and reports the engine's own limits as ours. */
export function guardEngineLimits<T>(task: () => T): T {
  try {
    return task();
  } catch (error) {
    throw engineLimitOf(error) ?? error;
  }
}

/** The line and column of the character at `offset`. */
export function positionAt(text: string, offset: number): Position {
  const lines = text.slice(0, offset).split(/\r\n|\r|\n/);
  return { line: lines.length, column: [...lines[lines.length - 1]].length + 1 };
}

/** A position within a text that begins at `origin`, as a position in the whole file. */
export function after(origin: Position, { line, column }: Position): Position {
  return { line: origin.line + line - 1, column: line === 1 ? origin.column + column - 1 : column };
}
