import { engineLimitOf, InputError, NoAutomatonError, type Position, type Warn } from "../../base/errors.js";
import { VerificationError } from "../../translation/proof.js";
import { ClosedPipe, errorCode, writeMessage } from "./descriptors.js";
import { withFlags } from "./spelling.js";

export const OK = 0;
export const NO = 1;
export const BAD_INPUT = 2;
export const LIMIT = 3;
export type Status = typeof OK | typeof NO | typeof BAD_INPUT | typeof LIMIT;

/** A message for standard error. Plain data, so that it can cross between threads. */
export interface Problem {
  /** `OK` for a warning. */
  readonly status: Status;
  readonly message: string;
  readonly position?: Position;
}

/** Where a problem lies: a file or argument, the line at which the text in question begins, and the text's lines. */
export interface Place {
  readonly source: string;
  readonly line?: number;
  readonly lineAt?: (line: number) => string | undefined;
}

const SYSTEM_ERRORS: Partial<Record<string, string>> = {
  ENOENT: "no such file or folder",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EISDIR: "it is a folder",
  ENOTDIR: "a part of the path is not a folder",
  ENOSPC: "the disk is full",
  EFBIG: "the file is too large",
  ELOOP: "the symbolic links form a loop",
  EBADF: "it is not open for that",
  EROFS: "the file system is read-only",
};

/** A failure of the file system as bad input, in plain words. */
export function fileError(action: string, error: unknown): InputError {
  return new InputError(`cannot ${action}: ${SYSTEM_ERRORS[errorCode(error) ?? ""] ?? (error as Error).message}`);
}

export function problemOf(error: unknown): Problem {
  if (error instanceof InputError) return { status: BAD_INPUT, message: error.message, position: error.position };
  const limit = engineLimitOf(error);
  if (limit) return { status: LIMIT, message: limit.message };
  if (error instanceof VerificationError || error instanceof NoAutomatonError)
    return { status: NO, message: error.message };
  return {
    status: BAD_INPUT,
    message: `internal error, please report it: ${error instanceof Error ? error.message : String(error)}`,
  };
}

const EXCERPT_WIDTH = 100;

/** The line with a caret under the column, cut down to the neighbourhood if it is long. */
function excerpt(line: string, column: number): string {
  const characters = [...line.slice(0, 2 * (column + EXCERPT_WIDTH))];
  const from = column > EXCERPT_WIDTH * 0.8 ? column - EXCERPT_WIDTH / 2 : 0;
  const before = from > 0 ? "…" : "";
  const after = characters.length > from + EXCERPT_WIDTH ? "…" : "";
  const shown = characters
    .slice(from, from + EXCERPT_WIDTH)
    .join("")
    .replace(/\p{Cc}/gu, " ");
  return `  ${before}${shown}${after}\n  ${" ".repeat(before.length + column - 1 - from)}^\n`;
}

/** Writes problems to standard error, and keeps the worst status. */
export class Reporter {
  status: Status = OK;
  private hasProgress = false;

  constructor(private readonly command: string) {}

  raise(status: Status): void {
    if (status > this.status) this.status = status;
  }

  report({ status, message, position }: Problem, place?: Place): void {
    this.raise(status);
    const line = position?.line ?? place?.line;
    const where = place
      ? `${[place.source, line, position?.column].filter((part) => part !== undefined).join(":")}: `
      : "";
    const text = position && place?.lineAt?.(position.line);
    this.progress("");
    writeMessage(
      `${this.command}: ${where}${status === OK ? "warning: " : ""}${withFlags(message)}\n${position && text ? excerpt(text, position.column) : ""}`,
    );
  }

  /** Reports an error at its own place if it has one, else at this. A closed pipe is passed on. */
  fail(error: unknown, place?: Place): void {
    if (error instanceof ClosedPipe) throw error;
    if (error instanceof Located) this.fail(error.error, error.place);
    else this.report(problemOf(error), place);
  }

  /** Adds to an answer, without a place in its output. */
  note(message: string): void {
    writeMessage(`${this.command}: ${message}\n`);
  }

  warner(place: Place): Warn {
    return (message, position) => this.report({ status: OK, message, position }, place);
  }

  /** Shows a line that the next one overwrites; an empty one clears it. Only for a terminal. */
  progress(text: string): void {
    if (text !== "" || this.hasProgress) writeMessage(`\r\x1b[K${text}`);
    this.hasProgress = text !== "";
  }
}

/** The place of a text that was given as the value of a flag. */
export function placeOfText(source: string, text: string): Place {
  return { source, lineAt: (line) => text.split(/\r\n|\r|\n/).at(line - 1) };
}

/** An error that ends the command, together with where it lies. */
export class Located extends Error {
  constructor(
    readonly error: unknown,
    readonly place: Place,
  ) {
    super();
  }
}

/** Runs `task`; an error in it lies at `place`. */
export function locating<T>(place: Place, task: () => T): T {
  try {
    return task();
  } catch (error) {
    throw new Located(error, place);
  }
}
