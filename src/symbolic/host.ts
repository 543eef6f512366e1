import { lazy } from "./collections.js";

// What the JavaScript host tells about memory. Node does; a browser does not, and there only announced tables count.

interface Host {
  readonly process?: {
    readonly memoryUsage?: () => { heapUsed: number; arrayBuffers: number };
    readonly getBuiltinModule?: (name: string) => { getHeapStatistics: () => { heap_size_limit: number } };
  };
}

/** The share of the engine's heap that may be filled before giving up is no longer safe. */
const USABLE_HEAP = 0.6;
/** The part of the heap's limit that only holds new objects. */
const YOUNG_GENERATION_BYTES = 48 << 20;

/** Bytes on the heap, and in all. */
export function memoryInUse(): { heap: number; total: number } {
  const { heapUsed = 0, arrayBuffers = 0 } = (globalThis as Host).process?.memoryUsage?.() ?? {};
  return { heap: heapUsed, total: heapUsed + arrayBuffers };
}

/** How many bytes of heap this thread can use without the engine ending the process. */
export const usableHeap: () => number = lazy(() => {
  const limit =
    (globalThis as Host).process?.getBuiltinModule?.("node:v8").getHeapStatistics().heap_size_limit ?? Infinity;
  return USABLE_HEAP * (limit - YOUNG_GENERATION_BYTES);
});
