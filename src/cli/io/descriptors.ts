import { fstatSync, writeSync } from "node:fs";
import type * as Tty from "node:tty";

export const STDOUT = 1;
/** Under supervisor.ts the engine's own messages go to 2, and ours to another descriptor. */
export const STDERR = Number(process.env.LTL2DRA_SUPERVISED ?? 2);

/** The reader of our output has gone, as `| head` does. That ends the command quietly. */
export class ClosedPipe extends Error {}

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Writes before it returns, so that a slow reader slows us down. */
export function writeAll(descriptor: number, content: string | Uint8Array): void {
  const bytes = typeof content === "string" ? Buffer.from(content) : content;
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      if (errorCode(error) === "EPIPE" || errorCode(error) === "ECONNRESET") throw new ClosedPipe();
      if (errorCode(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/** A message that nobody reads is no reason to stop, unless the results go into the same closed pipe. */
export function writeMessage(text: string): void {
  try {
    writeAll(STDERR, text);
  } catch (error) {
    if (error instanceof ClosedPipe && fstatSync(STDERR).ino === fstatSync(STDOUT).ino) throw error;
  }
}

/** Loading the module for terminals costs milliseconds, so only a device is asked. */
export function isTerminal(descriptor: number): boolean {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return fstatSync(descriptor).isCharacterDevice() && (require("node:tty") as typeof Tty).isatty(descriptor);
}

/** The open descriptor that a path such as /dev/stdout or /dev/fd/3 stands for. */
export function descriptorNamed(path: string): number | undefined {
  const [, number, name] = /^\/(?:(?:dev|proc\/self)\/fd\/(\d+)|dev\/std(out|err))$/.exec(path) ?? [];
  const descriptor = name ? (name === "out" ? 1 : 2) : number ? Number(number) : undefined;
  return descriptor === 2 ? STDERR : descriptor;
}
