import {
  closeSync,
  existsSync,
  fchmodSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeSync,
} from "node:fs";
import { errorCode, fileError } from "./report.js";

const STDOUT = 1;
const SIGNALS = { SIGINT: 130, SIGTERM: 143, SIGHUP: 129 } as const;

/** The reader of our output has gone, as `| head` does. That ends the command quietly. */
export class ClosedPipe extends Error {}

/** Writes before it returns, so that results leave as they are ready and a slow reader slows us down. */
function writeAll(descriptor: number, text: string, name: string): void {
  const bytes = Buffer.from(text);
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      if (errorCode(error) === "EPIPE" || errorCode(error) === "ECONNRESET") throw new ClosedPipe();
      if (errorCode(error) !== "EAGAIN") throw fileError(`write ${name}`, error);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

export function print(text: string): void {
  writeAll(STDOUT, text, "the output");
}

/**
 * Standard output, or a file that takes its new content all at once at `commit`. Until then the text is held in
 * memory or, once there is much of it, in a temporary file beside the target, which does not outlive the process.
 */
export class Output {
  private readonly path: string | undefined;
  private held = "";
  private file: { descriptor: number; temporary: string | undefined } | undefined;

  constructor(path: string | undefined) {
    this.path = path === "-" ? undefined : path;
    // Find out now, not after the work, whether the file can be written.
    if (this.path === undefined) return;
    this.open(this.path);
    if (this.file?.temporary) this.discard();
  }

  /** Whether signals wait for the event loop, because there is a temporary file to remove. */
  get defersSignals(): boolean {
    return this.file?.temporary !== undefined;
  }

  write(text: string): void {
    if (this.path === undefined) return print(text);
    this.held += text;
    if (this.held.length > MAX_HELD_CHARACTERS || this.file) this.flush(this.path);
  }

  commit(): void {
    if (this.path === undefined) return;
    const { descriptor, temporary } = this.flush(this.path);
    try {
      closeSync(descriptor);
      if (temporary) renameSync(temporary, resolved(this.path));
    } catch (error) {
      throw fileError(`write ${this.path}`, error);
    } finally {
      this.forget();
    }
  }

  /** Leaves the file as it was. Does nothing after `commit`. */
  discard(): void {
    if (this.file) closeSync(this.file.descriptor);
    this.forget();
  }

  private forget(): void {
    if (this.file?.temporary) rmSync(this.file.temporary, { force: true });
    this.file = undefined;
    for (const signal of Object.keys(SIGNALS)) process.off(signal, this.onSignal);
  }

  private readonly onSignal = (signal: keyof typeof SIGNALS): void => {
    this.discard();
    process.exit(SIGNALS[signal]);
  };

  private flush(path: string): NonNullable<Output["file"]> {
    const file = this.file ?? this.open(path);
    writeAll(file.descriptor, this.held, path);
    this.held = "";
    return file;
  }

  private open(path: string): NonNullable<Output["file"]> {
    try {
      const existing = statSync(path, { throwIfNoEntry: false });
      // A device or a pipe cannot be replaced.
      const temporary = existing && !existing.isFile() ? undefined : `${resolved(path)}.${process.pid}.tmp`;
      if (temporary) for (const signal of Object.keys(SIGNALS)) process.on(signal, this.onSignal);
      this.file = { descriptor: openSync(temporary ?? path, temporary ? "wx" : "w"), temporary };
      if (existing && temporary) fchmodSync(this.file.descriptor, existing.mode);
      return this.file;
    } catch (error) {
      throw fileError(`write ${path}`, error);
    }
  }
}

const MAX_HELD_CHARACTERS = 1 << 20;

/** The file behind any symbolic links. */
function resolved(path: string): string {
  return existsSync(path) ? realpathSync(path) : path;
}

/** Replaces a file, or prints for `-`. */
export function writeWhole(path: string, text: string): void {
  const output = new Output(path);
  try {
    output.write(text);
    output.commit();
  } finally {
    output.discard();
  }
}
