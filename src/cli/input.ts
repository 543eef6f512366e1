import { createReadStream } from "node:fs";
import { normalizeText } from "../formats/text.js";
import { InputError, LimitError } from "../symbolic/errors.js";
import { fileError, problemOf, type Reporter } from "./report.js";

const CHUNK_BYTES = 1 << 20;
const MAX_LINE_LENGTH = 1 << 28;

export function sourceName(path: string): string {
  return path === "-" ? "<stdin>" : path;
}

/** UTF-16 shows by its byte-order mark, or by the zero bytes of its first ASCII characters. */
function encodingOf(start: Uint8Array): string {
  if (start[0] === 0x1f && start[1] === 0x8b)
    throw new InputError("this is a compressed file; unpack it first, for example with zcat");
  if ((start[0] === 0xff && start[1] === 0xfe) || (start[0] !== 0 && start[1] === 0)) return "utf-16le";
  return (start[0] === 0xfe && start[1] === 0xff) || (start[0] === 0 && start[1] !== 0) ? "utf-16be" : "utf-8";
}

async function* decode(path: string): AsyncGenerator<string> {
  const stream = path === "-" ? process.stdin : createReadStream(path, { highWaterMark: CHUNK_BYTES });
  let decoder: TextDecoder | undefined;
  let held: Buffer = Buffer.alloc(0);
  try {
    for await (const bytes of stream as AsyncIterable<Buffer>) {
      held = held.length > 0 ? Buffer.concat([held, bytes]) : bytes;
      if (!decoder && held.length < 2) continue;
      decoder ??= new TextDecoder(encodingOf(held));
      yield decoder.decode(held, { stream: true });
      held = Buffer.alloc(0);
    }
  } catch (error) {
    throw fileError(`read ${sourceName(path)}`, error);
  }
  yield (decoder ?? new TextDecoder()).decode(held);
}

/**
 * The text of a file, or of standard input for `-`, as it arrives. Every piece but the last ends at the end of a
 * line, and all lines end in \n. This is the one place that knows about encodings and line ends.
 */
export async function* readChunks(path: string): AsyncGenerator<{ text: string; isLast: boolean }> {
  let pending = "";
  let endedInReturn = false;
  for await (const decoded of decode(path)) {
    if (decoded === "") continue;
    const text = normalizeText(endedInReturn && decoded.startsWith("\n") ? decoded.slice(1) : decoded);
    endedInReturn = decoded.endsWith("\r");
    const end = text.lastIndexOf("\n") + 1;
    if (end > 0) yield { text: pending + text.slice(0, end), isLast: false };
    pending = (end > 0 ? "" : pending) + text.slice(end);
    if (pending.length > MAX_LINE_LENGTH)
      throw new LimitError(
        "size",
        `a line of ${sourceName(path)} has more than ${MAX_LINE_LENGTH} characters (a fixed limit)`,
      );
  }
  // DOS editors end a file with Ctrl-Z.
  yield { text: pending.endsWith("\x1a") ? pending.slice(0, -1) : pending, isLast: true };
}

/** The lines of a file in batches, each with the number of its first line. */
export async function* readLines(path: string): AsyncGenerator<{ lines: string[]; first: number }> {
  let first = 1;
  for await (const { text, isLast } of readChunks(path)) {
    const lines = text.split("\n");
    if (!isLast) lines.pop();
    yield { lines, first };
    first += lines.length;
  }
}

/** A formula's text, and where it was found. */
export interface FormulaText {
  readonly text: string;
  readonly source: string;
  readonly line?: number;
}

/** The formulas of a file: one a line, without blank lines and those that start with #. */
export async function* readFormulas(path: string): AsyncGenerator<FormulaText> {
  for await (const { lines, first } of readLines(path)) {
    for (const [i, text] of lines.entries()) {
      if (!/^[\s\u200b]*(#|$)/.test(text)) yield { text: text.trimEnd(), source: sourceName(path), line: first + i };
    }
  }
}

export type Input<T> = () => AsyncIterable<T> | Iterable<T>;

/** The items of all inputs. One that cannot be read is reported, and the others go on. */
export async function* readAll<T>(inputs: readonly Input<T>[], reporter: Reporter): AsyncGenerator<T> {
  for (const input of inputs) {
    try {
      yield* input();
    } catch (error) {
      reporter.report(problemOf(error));
    }
  }
}
