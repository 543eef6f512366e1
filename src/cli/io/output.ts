import {
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  lstatSync,
  openSync,
  readlinkSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import { ClosedPipe, descriptorNamed, STDOUT, writeAll } from "./descriptors.js";
import { fileError } from "./report.js";

const SIGNALS = { SIGINT: 130, SIGTERM: 143, SIGHUP: 129 } as const;
const MAX_HELD_CHARACTERS = 1 << 20;
const MAX_LINKS = 40;

function writing<T>(name: string, task: () => T): T {
  try {
    return task();
  } catch (error) {
    throw error instanceof ClosedPipe ? error : fileError(`write ${name}`, error);
  }
}

export function print(text: string): void {
  writing("the output", () => writeAll(STDOUT, text));
}

/** Where results go. Nothing counts until `commit`, and `discard` after that does nothing. */
export interface Output {
  /** Whether signals wait for the event loop, because there is a temporary file to remove. */
  readonly defersSignals: boolean;
  write(text: string): void;
  commit(): void;
  discard(): void;
}

/** Standard output, or whatever the shell's `>` would write to. Fails now, not after the work, where that would. */
export function openOutput(path: string | undefined): Output {
  if (path === undefined || path === "-") return streamTo(STDOUT, "the output");
  return writing(path, () => {
    const target = followLinks(path);
    if (typeof target === "number") return streamTo(target, path);
    const existing = statSync(target, { throwIfNoEntry: false });
    if (existing && !existing.isFile()) return streamTo(openSync(target, "w"), path);
    return new Replacement(target, existing, path);
  });
}

/** The path behind all symbolic links, whether or not it exists, or the descriptor that we already have for it. */
function followLinks(start: string): string | number {
  let path = start;
  for (let links = 0; links < MAX_LINKS && !path.endsWith("/"); links++) {
    const descriptor = descriptorNamed(resolve(path));
    if (descriptor !== undefined) return descriptor;
    if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) break;
    path = resolve(realpathSync(dirname(path)), readlinkSync(path));
  }
  return path;
}

/** A device or pipe, which takes each write at once. The end of the process closes it. */
function streamTo(descriptor: number, name: string): Output {
  const nothing = (): void => undefined;
  return {
    defersSignals: false,
    write: (text) => writing(name, () => writeAll(descriptor, text)),
    commit: nothing,
    discard: nothing,
  };
}

interface Spool {
  readonly descriptor: number;
  readonly path: string;
  /** Whether it can take the target's place without a loss of owner, mode or other links. */
  readonly canReplace: boolean;
}

/**
 * A file that takes its new content all at once. Until then the text is held in memory or, once there is much of it,
 * in a temporary file, which does not outlive the process. That is renamed if it can be, and else copied.
 */
class Replacement implements Output {
  private held = "";
  private spool: Spool | undefined;

  constructor(
    private readonly target: string,
    private readonly existing: Stats | undefined,
    private readonly name: string,
  ) {
    closeSync(openSync(target, existing ? constants.O_WRONLY : "wx"));
    if (!existing) rmSync(target);
  }

  get defersSignals(): boolean {
    return this.spool !== undefined;
  }

  write(text: string): void {
    this.held += text;
    if (this.held.length > MAX_HELD_CHARACTERS || this.spool) writing(this.name, () => this.flush());
  }

  commit(): void {
    writing(this.name, () => {
      const { descriptor, path, canReplace } = this.flush();
      if (canReplace && succeeds(() => renameSync(path, this.target))) return;
      const file = openSync(this.target, "w");
      const buffer = Buffer.alloc(MAX_HELD_CHARACTERS);
      for (let at = 0, size; (size = readSync(descriptor, buffer, 0, buffer.length, at)) > 0; at += size)
        writeAll(file, buffer.subarray(0, size));
      closeSync(file);
    });
    this.discard();
  }

  discard(): void {
    if (!this.spool) return;
    closeSync(this.spool.descriptor);
    rmSync(this.spool.path, { force: true });
    this.spool = undefined;
    for (const signal of Object.keys(SIGNALS)) process.off(signal, this.onSignal);
  }

  private readonly onSignal = (signal: keyof typeof SIGNALS): void => {
    this.discard();
    process.exit(SIGNALS[signal]);
  };

  private flush(): Spool {
    const spool = (this.spool ??= this.openSpool());
    writeAll(spool.descriptor, this.held);
    this.held = "";
    return spool;
  }

  private openSpool(): Spool {
    const { target, existing } = this;
    for (const signal of Object.keys(SIGNALS)) process.on(signal, this.onSignal);
    const name = `${basename(target).slice(0, 40)}.${process.pid}.tmp`;
    let path = join(dirname(target), name);
    let descriptor = -1;
    if (!succeeds(() => (descriptor = openSync(path, "wx+", existing && 0o600)))) {
      path = join(tmpdir(), name);
      return { descriptor: openSync(path, "wx+", 0o600), path, canReplace: false };
    }
    const imitate = ({ uid, gid, mode }: Stats): void => {
      fchownSync(descriptor, uid, gid);
      fchmodSync(descriptor, mode);
    };
    return { descriptor, path, canReplace: !existing || (existing.nlink === 1 && succeeds(() => imitate(existing))) };
  }
}

function succeeds(task: () => unknown): boolean {
  try {
    task();
    return true;
  } catch {
    return false;
  }
}

/** Writes all that an output is to hold. */
export function writeWhole(output: Output, text: string): void {
  try {
    output.write(text);
    output.commit();
  } finally {
    output.discard();
  }
}
