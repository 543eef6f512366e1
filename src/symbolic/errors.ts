/** A place in a text. Lines and columns count from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** A formula, automaton, word or option that cannot be used. `position` is set when the fault lies in a text. */
export class InputError extends Error {
  override readonly name = "InputError";

  constructor(
    message: string,
    readonly position?: Position,
  ) {
    super(message);
  }
}

/** What ran out. The first three are the options of the same name; the others are fixed. */
export type Limit = "timeout" | "maxStates" | "maxMemory" | "nesting" | "size";

/** The work was given up at a limit. Nothing is left in a broken state. */
export class LimitError extends Error {
  override readonly name = "LimitError";

  constructor(
    readonly limit: Limit,
    message: string,
  ) {
    super(message);
  }
}

/** Runs `task`, and reports the engine's own limits on stack depth and on the size of collections as ours. */
export function guardEngineLimits<T>(task: () => T): T {
  try {
    return task();
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    if (/call stack|too much recursion/i.test(error.message)) {
      throw new LimitError("nesting", "the input is nested too deeply for this thread's stack (node --stack-size)");
    }
    if (error instanceof RangeError && /length|size|allocation/i.test(error.message)) {
      throw new LimitError("size", "the result is larger than JavaScript can hold; --max-states stops such work early");
    }
    throw error;
  }
}

/** The line and column of the character at `offset`. */
export function positionAt(text: string, offset: number): Position {
  const lines = text.slice(0, offset).split(/\r\n|\r|\n/);
  return { line: lines.length, column: [...lines[lines.length - 1]].length + 1 };
}
