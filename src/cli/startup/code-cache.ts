import type * as ChildProcess from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { isAbsolute, join } from "node:path";

// Compiled code fits one bundle and one version of the engine. The build saves it for the Node that built; any other
// Node makes its own on its first run, in the user's folder for caches.

declare const BUNDLE_HASH: string;

export const CACHE_NAME = `commands-${BUNDLE_HASH}-${process.version}-${process.arch}.cache`;

const DAY = 24 * 3600 * 1000;
const KEPT_DAYS = 30;
const MAKING_MILLISECONDS = 10_000;

/**
 * The engine checks little of a cache, and crashes on a damaged one. So a file holds the code twice: comparing the halves
 * takes less time than loading a module for checksums would.
 */
export function sealed(code: Buffer): Buffer {
  return Buffer.concat([code, code]);
}

/** Undefined if the file is not there, or damaged. */
export function readCache(path: string): Buffer | undefined {
  try {
    const bytes = readFileSync(path);
    const code = bytes.subarray(0, bytes.length >> 1);
    return code.some(Boolean) && code.equals(bytes.subarray(code.length)) ? code : undefined;
  } catch {
    return undefined;
  }
}

function cacheFolder(): string | undefined {
  const { XDG_CACHE_HOME, LOCALAPPDATA, HOME } = process.env;
  const usual = process.platform === "darwin" ? "Library/Caches" : ".cache";
  const base = [XDG_CACHE_HOME, LOCALAPPDATA, HOME && join(HOME, usual)].find((path) => path && isAbsolute(path));
  return base && join(base, "ltl2dra");
}

function make(folder: string, launcher: string): void {
  const path = join(folder, CACHE_NAME);
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  for (const name of readdirSync(folder).filter((own) => own.startsWith("commands-")))
    if (Date.now() - statSync(join(folder, name)).mtimeMs > KEPT_DAYS * DAY) rmSync(join(folder, name));
  // An empty file tells runs that start meanwhile, or after a failure, not to try as well.
  writeFileSync(path, "", { mode: 0o600 });
  const draft = `${path}.${process.pid}`;
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const { execFileSync } = require("node:child_process") as typeof ChildProcess;
  execFileSync(process.execPath, ["-e", "require(process.argv[1]).saveCache(process.argv[2])", launcher, draft], {
    env: {},
    stdio: "ignore",
    timeout: MAKING_MILLISECONDS,
  });
  renameSync(draft, path);
}

/** The cache for this Node, made by `saveCache` of `launcher` if need be. Undefined wherever that cannot be done. */
export function ownCache(launcher: string): Buffer | undefined {
  const folder = cacheFolder();
  if (folder === undefined) return undefined;
  const path = join(folder, CACHE_NAME);
  try {
    const known = statSync(path, { throwIfNoEntry: false });
    // The cache is code, so one that another user could have written is left alone.
    if (known && process.getuid && known.uid !== process.getuid()) return undefined;
    const code = readCache(path);
    if (code || (known?.size === 0 && Date.now() - known.mtimeMs < DAY)) return code;
    make(folder, launcher);
    return readCache(path);
  } catch {
    return undefined;
  }
}
