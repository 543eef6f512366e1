import { join } from "node:path";
import type { Tinypool } from "tinypool";
import type { Statement } from "../ltl/syntax/statements.js";
import { DEFAULT_MAX_MEMORY } from "../base/budget.js";
import { freeAddressSpace, MEGABYTE, usableHeap } from "../base/host.js";
import { errorCode } from "./descriptors.js";
import { LIMIT } from "./report.js";
import { failure, type Outcome, runTask, type Settings } from "./task.js";

const WORKER_STACK_MB = 256;
const WORKER_ADDRESS_SPACE_MB = 1024;
const WORKER_YOUNG_GENERATION_MB = 48;

/**
 * Runs tasks on this thread, or on a pool of worker threads. Workers have a deep stack and a heap that follows
 * `--max-memory`, so they also take the formulas for which this thread's are too small.
 */
export class Runner {
  private pool: Promise<Tinypool> | undefined;

  constructor(
    private readonly settings: Settings,
    private readonly jobs: number,
  ) {}

  /** With `inBackground`, this thread stays free for signals. */
  async run(statement: Statement, inBackground: boolean = false): Promise<Outcome> {
    const { maxMemory } = this.settings.options;
    const fitsHere = maxMemory === undefined || maxMemory * MEGABYTE <= usableHeap();
    // The engine aborts if it cannot map a thread's stack and heap.
    const hasRoom = (): boolean =>
      this.pool !== undefined || freeAddressSpace() > this.jobs * WORKER_ADDRESS_SPACE_MB * MEGABYTE;
    if ((this.jobs === 1 && !inBackground && fitsHere) || !hasRoom()) {
      const outcome = await runTask(statement, this.settings);
      if (!outcome.needsStack || !hasRoom()) return outcome;
    }
    const pool = await (this.pool ??= this.startPool());
    try {
      return (await pool.run({ statement, settings: this.settings })) as Outcome;
    } catch (error) {
      const cause =
        errorCode(error) === "ERR_WORKER_OUT_OF_MEMORY"
          ? "ran out of memory; raise the limit with --max-memory"
          : `died: ${(error as Error).message}`;
      return failure(statement, this.settings, [{ status: LIMIT, message: `the worker thread ${cause}` }]);
    }
  }

  async close(): Promise<void> {
    await (await this.pool)?.destroy();
  }

  private async startPool(): Promise<Tinypool> {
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
