import { lazy } from "./collections.js";

// What the JavaScript host tells about memory and files. Node does; a browser does not, and there only announced
// tables count.

interface Modules {
  readonly "node:v8": { getHeapStatistics(): { heap_size_limit: number } };
  readonly "node:fs": {
    statSync(path: string, options: object): { isFile(): boolean } | undefined;
    readFileSync(path: string, encoding: string): string;
  };
  readonly "node:path": { resolve(...parts: string[]): string; dirname(path: string): string };
}

interface Process {
  readonly execArgv?: readonly string[];
  readonly env?: Readonly<Record<string, string | undefined>>;
  readonly memoryUsage?: () => { heapUsed: number; external: number };
  readonly getBuiltinModule?: <Name extends keyof Modules>(name: Name) => Modules[Name];
}

const { process: host = {} } = globalThis as { process?: Process };

export const MEGABYTE = 1 << 20;
/** The share of the engine's heap that may be filled before giving up is no longer safe. */
const USABLE_HEAP = 0.6;
/** The most of the heap's limit that any version of Node sets aside for new objects. */
const YOUNG_GENERATION_BYTES = 192 * MEGABYTE;

/** Bytes on the heap, and in all. */
export function memoryInUse(): { heap: number; total: number } {
  const { heapUsed = 0, external = 0 } = host.memoryUsage?.() ?? {};
  return { heap: heapUsed, total: heapUsed + external };
}

/** The megabytes that `--max-old-space-size` gives this process. */
export function requestedHeap(): number | undefined {
  const flags = [host.env?.NODE_OPTIONS, ...(host.execArgv ?? [])].join(" ");
  const megabytes = [...flags.matchAll(/max[-_](?:old[-_]space|heap)[-_]size[= ](\d+)/g)].at(-1)?.[1];
  return Number(megabytes) || undefined;
}

/** How many bytes of heap this thread can use without the engine ending the process. */
export const usableHeap: () => number = lazy(() => {
  const requested = requestedHeap();
  if (requested) return USABLE_HEAP * requested * MEGABYTE;
  const limit = host.getBuiltinModule?.("node:v8").getHeapStatistics().heap_size_limit ?? Infinity;
  return USABLE_HEAP * Math.max(limit - YOUNG_GENERATION_BYTES, limit / 2);
});

/** A number from one of Linux's files about this process. */
function aboutProcess(file: string, pattern: RegExp): number | undefined {
  try {
    return (
      Number(
        pattern.exec(host.getBuiltinModule?.("node:fs").readFileSync(`/proc/self/${file}`, "latin1") ?? "")?.[1],
      ) || undefined
    );
  } catch {
    return undefined;
  }
}

/** The bytes that `ulimit -v` allows. */
export const addressSpace: () => number = lazy(() => aboutProcess("limits", /Max address space\s+(\d+)/) ?? Infinity);

export function freeAddressSpace(): number {
  return addressSpace() === Infinity
    ? Infinity
    : addressSpace() - 1024 * (aboutProcess("status", /VmSize:\s+(\d+)/) ?? 0);
}

export function isFile(path: string): boolean {
  try {
    return host.getBuiltinModule?.("node:fs").statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    return false;
  }
}

/** A text file with \n for its line ends, by a name that counts from `folder`. Undefined if it cannot be read. */
export function readFile(folder: string, name: string): { text: string; path: string; folder: string } | undefined {
  const [paths, files] = [host.getBuiltinModule?.("node:path"), host.getBuiltinModule?.("node:fs")];
  const path = paths?.resolve(folder, name);
  if (!paths || !files || !path || !isFile(path)) return undefined;
  try {
    const isWide = files.readFileSync(path, "latin1").startsWith("\xff\xfe");
    const text = files.readFileSync(path, isWide ? "utf16le" : "utf8");
    return { text: text.replace(/^\ufeff/, "").replace(/\r\n?/g, "\n"), path, folder: paths.dirname(path) };
  } catch {
    return undefined;
  }
}
