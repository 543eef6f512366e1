import { join } from "node:path";
import type { Tinypool } from "tinypool";
import { DEFAULT_MAX_MEMORY, type Progress } from "../base/budget.js";
import { freeAddressSpace, MEGABYTE, usableHeap } from "../base/host.js";
import type { Statement } from "../ltl/syntax/statements.js";
import { errorCode } from "./descriptors.js";
import { tuneEngine } from "./engine.js";
import { LIMIT } from "./report.js";
import { failure, type Outcome, runTask, type Settings } from "./task.js";

const WORKER_STACK_MB = 256;
const WORKER_ADDRESS_SPACE_MB = 1024;
const WORKER_YOUNG_GENERATION_MB = 48;

const CHUNK_MILLISECONDS = 50;
const MAX_CHUNK_SIZE = 64;

interface Waiting {
  readonly statement: Statement;
  readonly resolve: (outcome: Outcome) => void;
}

/**
 * Runs tasks on this thread, or on a pool of worker threads. Workers have a deep stack and a heap that follows
 * `--max-memory`, so they also take the formulas for which this thread's are too small.
 */
export class Runner {
  private pool: Promise<Tinypool> | undefined;
  private readonly waiting: Waiting[] = [];
  private chunksUnderWay = 0;
  /** A message costs as much as a small formula, so those travel together; slow ones go alone, to keep all threads busy. */
  private chunkSize = 1;

  constructor(
    private readonly settings: Settings,
    private readonly jobs: number,
    private readonly onProgress?: Progress,
  ) {}

  /** With `inBackground`, this thread stays free for signals. */
  async run(statement: Statement, inBackground: boolean = false): Promise<Outcome> {
    const { maxMemory } = this.settings.options;
    const fitsHere = maxMemory === undefined || maxMemory * MEGABYTE <= usableHeap();
    // The engine aborts if it cannot map a thread's stack and heap.
    const hasRoom = (): boolean =>
      this.pool !== undefined || freeAddressSpace() > this.jobs * WORKER_ADDRESS_SPACE_MB * MEGABYTE;
    if ((this.jobs === 1 && !inBackground && fitsHere) || !hasRoom()) {
      const outcome = await runTask(statement, this.settings, this.onProgress);
      if (!outcome.needsStack || !hasRoom()) return outcome;
    }
    const pool = await (this.pool ??= this.startPool());
    return new Promise((resolve) => {
      this.waiting.push({ statement, resolve });
      this.dispatch(pool);
    });
  }

  /** Keeps one chunk in each thread. What a thread hands back goes first, and alone. */
  private dispatch(pool: Tinypool): void {
    while (this.waiting.length > 0 && this.chunksUnderWay < this.jobs) {
      const chunk = this.waiting.splice(0, this.chunkSize);
      const start = performance.now();
      this.chunksUnderWay++;
      void this.send(pool, chunk).then((rest) => {
        this.waiting.unshift(...rest);
        const fitting = rest.length > 0 ? 1 : (chunk.length * CHUNK_MILLISECONDS) / (performance.now() - start);
        this.chunkSize = Math.max(1, Math.floor(Math.min(fitting, 2 * this.chunkSize, MAX_CHUNK_SIZE)));
        this.chunksUnderWay--;
        this.dispatch(pool);
      });
    }
  }

  /**
   * Returns the formulas that the thread has handed back. If it dies, each is tried again on its own, so that only the
   * one at fault is lost.
   */
  private async send(pool: Tinypool, chunk: readonly Waiting[]): Promise<Waiting[]> {
    const { settings } = this;
    try {
      const outcomes = (await pool.run({ statements: chunk.map(({ statement }) => statement), settings })) as Outcome[];
      outcomes.forEach((outcome, i) => chunk[i].resolve(outcome));
      return chunk.slice(outcomes.length);
    } catch (error) {
      if (chunk.length > 1) return (await Promise.all(chunk.map((own) => this.send(pool, [own])))).flat();
      const cause =
        errorCode(error) === "ERR_WORKER_OUT_OF_MEMORY"
          ? "ran out of memory; raise the limit with --max-memory"
          : `died: ${(error as Error).message}`;
      chunk[0].resolve(
        failure(chunk[0].statement, settings, [{ status: LIMIT, message: `the worker thread ${cause}` }]),
      );
      return [];
    }
  }

  async close(): Promise<void> {
    await (await this.pool)?.destroy();
  }

  private async startPool(): Promise<Tinypool> {
    tuneEngine(this.jobs);
    const { Tinypool } = await import("tinypool");
    return new Tinypool({
      filename: join(__dirname, "worker.js"),
      minThreads: this.jobs,
      maxThreads: this.jobs,
      resourceLimits: {
        stackSizeMb: WORKER_STACK_MB,
        maxYoungGenerationSizeMb: WORKER_YOUNG_GENERATION_MB,
        maxOldGenerationSizeMb: Math.min(2 * (this.settings.options.maxMemory ?? DEFAULT_MAX_MEMORY) + 256, 1 << 20),
      },
    });
  }
}
