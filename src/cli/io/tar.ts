import { InputError } from "../../base/errors.js";

const BLOCK = 512;

/** The one file in a tar archive, as which Storm compresses a model. Other bytes pass as they are. */
export async function* untarred(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let held = Buffer.alloc(0);
  /** Of the present entry: the bytes of a file that are still to come, and those after them. */
  let [wanted, skipped, files] = [0, 0, 0];
  let isArchive = false;
  for await (const chunk of chunks) {
    held = Buffer.concat([held, chunk]);
    while (held.length > 0) {
      const count = Math.min(held.length, wanted || skipped || BLOCK);
      if (wanted > 0) {
        yield held.subarray(0, count);
        wanted -= count;
      } else if (skipped > 0) skipped -= count;
      else if (count < BLOCK) break;
      else if (held.toString("latin1", 257, 262) === "ustar") {
        const size = parseInt(held.toString("latin1", 124, 136), 8);
        const isFile = held[156] === 0 || held[156] === "0".charCodeAt(0);
        if (isFile && ++files > 1) throw new InputError("this archive holds several files; unpack it first, with tar");
        [isArchive, wanted] = [true, isFile ? size : 0];
        skipped = Math.ceil(size / BLOCK) * BLOCK - wanted;
      } else if (!isArchive) {
        wanted = Infinity;
        continue;
      }
      held = held.subarray(count);
    }
  }
  if (!isArchive) yield held;
}
