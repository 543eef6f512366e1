import { setImmediate } from "node:timers/promises";
import { DEFAULT_MAX_MEMORY, type Progress } from "../../base/budget.js";
import { freeAddressSpace, MEGABYTE, usableHeap } from "../../base/host.js";
import type { Statement } from "../../ltl/syntax/statement.js";
import { errorCode } from "../io/descriptors.js";
import { LIMIT } from "../io/report.js";
import { tuneEngine } from "../startup/engine.js";
import { Pool } from "./pool.js";
import { failure, patientDeadline, type Rendering, runBefore, runTask, type Settings } from "./task.js";

const WORKER_ADDRESS_SPACE_MB = 1024;

/** Between two chunks, a thread waits until this one has finished a formula. */
const CHUNK_MILLISECONDS = 150;
const MAX_CHUNK_SIZE = 256;
/** A thread starts cold, and takes the core on which the engine compiles for this one. A shorter batch is better off alone. */
const SOLO_MILLISECONDS = 1000;
/** So is one that would end within this time at its pace so far, which is slower than the pace to come. */
const SHORT_REST_MILLISECONDS = 6000;
/** How far reading may run ahead of writing: enough to see the end of a short batch, and to work on beside a slow formula. */
export const READ_AHEAD = 4096;

interface Waiting {
  readonly statement: Statement;
  readonly resolve: (outcome: Rendering) => void;
  /** Whether this thread may try it. */
  readonly isLocal: boolean;
}

/**
 * Runs tasks on this thread and on a pool of worker threads. This one is warm, so it does one job as long as the formulas
 * are quick. Workers have a deep stack and a heap that follows `--max-memory`, so they also take the formulas for which
 * this thread's are too small.
 */
export class Runner {
  private pool: Pool | undefined;
  private readonly waiting: Waiting[] = [];
  private chunksUnderWay = 0;
  /** A message costs as much as a small formula, so those travel together; slow ones go alone, to keep all threads busy. */
  private chunkSize = 1;
  private isBusyHere = false;
  private areQuick = true;
  private wasLate = false;
  private isSolo = true;
  private doneHere = 0;
  private readonly start = performance.now();

  constructor(
    private readonly settings: Settings,
    private readonly jobs: number,
    private readonly onProgress?: Progress,
  ) {}

  /** With `inBackground`, this thread stays free for signals. */
  async run(statement: Statement, inBackground: boolean = false): Promise<Rendering> {
    const { maxMemory } = this.settings.options;
    const fitsHere = maxMemory === undefined || maxMemory * MEGABYTE <= usableHeap();
    // The engine aborts if it cannot map a thread's stack and heap.
    const hasRoom = (): boolean =>
      this.pool !== undefined || freeAddressSpace() > this.jobs * WORKER_ADDRESS_SPACE_MB * MEGABYTE;
    const isLocal = !inBackground && fitsHere;
    if ((this.jobs === 1 && isLocal) || !hasRoom()) {
      const outcome = await runTask(statement, this.settings, this.onProgress);
      if (!outcome.needsStack || !hasRoom()) return outcome;
    }
    tuneEngine();
    const pool = (this.pool ??= new Pool(maxMemory ?? DEFAULT_MAX_MEMORY));
    return new Promise((resolve) => {
      this.waiting.push({ statement, resolve, isLocal: isLocal && this.jobs > 1 });
      this.dispatch(pool);
    });
  }

  /** Keeps one chunk in each thread. What a thread hands back goes first, and alone. */
  private dispatch(pool: Pool): void {
    while (this.waiting.length > 0 && this.chunksUnderWay < this.jobs) {
      const own = this.areQuick && !this.isBusyHere ? this.nextHere() : -1;
      if (own >= 0) {
        void this.runHere(pool, this.waiting.splice(own, 1)[0]);
        continue;
      }
      if (this.waiting[0].isLocal && this.areQuick && (this.isSolo &&= !this.needsHelp())) return;
      const chunk = this.waiting.splice(0, this.chunkSize);
      const start = performance.now();
      this.chunksUnderWay++;
      void this.send(pool, chunk).then((rest) => {
        this.waiting.unshift(...rest);
        const fitting = rest.length > 0 ? 1 : (chunk.length * CHUNK_MILLISECONDS) / (performance.now() - start);
        this.areQuick = fitting > 1;
        this.chunkSize = Math.max(1, Math.floor(Math.min(fitting, 2 * this.chunkSize, MAX_CHUNK_SIZE)));
        this.chunksUnderWay--;
        this.dispatch(pool);
      });
    }
  }

  /** Where the others are busy, one slow formula waits for them: a further thread would start cold, and leave this one idle. */
  private nextHere(): number {
    const index = this.waiting.slice(0, 2).findIndex(({ isLocal }) => isLocal);
    return index === 0 || this.chunksUnderWay === this.jobs - 1 ? index : -1;
  }

  private needsHelp(): boolean {
    const [elapsed, rest] = [performance.now() - this.start, this.waiting.length];
    const isLong = rest >= READ_AHEAD - 1 || (rest * elapsed) / this.doneHere > SHORT_REST_MILLISECONDS;
    return elapsed > SOLO_MILLISECONDS && isLong;
  }

  /** This thread also writes the results and feeds the others, so it hands on a formula that turns out slow. */
  private async runHere(pool: Pool, own: Waiting): Promise<void> {
    this.isBusyHere = true;
    this.chunksUnderWay++;
    await setImmediate();
    const outcome = await runBefore(patientDeadline(), own.statement, this.settings);
    if (outcome && !outcome.needsStack) own.resolve(outcome);
    else this.waiting.unshift({ ...own, isLocal: false });
    this.areQuick = outcome !== undefined || !this.wasLate;
    this.wasLate = outcome === undefined;
    this.isBusyHere = false;
    this.doneHere++;
    this.chunksUnderWay--;
    this.dispatch(pool);
  }

  /**
   * Returns the formulas that the thread has handed back. If it dies, those are all of a chunk, which then go alone, so
   * that only the one at fault is lost.
   */
  private async send(pool: Pool, chunk: readonly Waiting[]): Promise<Waiting[]> {
    const { settings } = this;
    try {
      const outcomes = await pool.run({ statements: chunk.map(({ statement }) => statement), settings });
      outcomes.forEach((outcome, i) => chunk[i].resolve(outcome));
      return chunk.slice(outcomes.length);
    } catch (error) {
      if (chunk.length > 1) return [...chunk];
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
    await this.pool?.close();
  }
}
