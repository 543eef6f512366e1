import { createReadStream } from "node:fs";
import { LimitError } from "../../base/errors.js";
import { normalizeText } from "../../formats/text.js";
import { Decoder } from "./decoding.js";
import { fileError, type Reporter } from "./report.js";
import { untarred } from "./tar.js";

const CHUNK_BYTES = 1 << 16;
const MAX_LINE_LENGTH = 1 << 28;

export function sourceName(path: string): string {
  return path === "-" ? "<stdin>" : path;
}

async function* decode(path: string): AsyncGenerator<string> {
  const file = path === "-" ? process.stdin : createReadStream(path, { highWaterMark: CHUNK_BYTES });
  const unzipped = /\.gz$/i.test(path)
    ? (await import("node:zlib")).createGunzip({ chunkSize: CHUNK_BYTES })
    : undefined;
  const stream = unzipped ? file.on("error", (error: Error) => unzipped.destroy(error)).pipe(unzipped) : file;
  const decoder = new Decoder();
  try {
    for await (const bytes of unzipped ? untarred(stream) : (stream as AsyncIterable<Buffer>))
      yield decoder.decode(bytes, false);
  } catch (error) {
    throw fileError(`read ${sourceName(path)}`, error);
  }
  yield decoder.decode(Buffer.alloc(0), true);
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

export type Input<T> = () => AsyncIterable<T> | Iterable<T>;

/** The items of all inputs. One that cannot be read is reported, and the others go on. */
export async function* readAll<T>(inputs: readonly Input<T>[], reporter: Reporter): AsyncGenerator<T> {
  for (const input of inputs) {
    try {
      yield* input();
    } catch (error) {
      reporter.fail(error);
    }
  }
}

export async function collect<T>(items: AsyncIterable<T> | Iterable<T>): Promise<T[]> {
  const all: T[] = [];
  for await (const item of items) all.push(item);
  return all;
}
