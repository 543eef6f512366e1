import { engineLimitOf, LimitError } from "./errors.js";
import { freeAddressSpace, MEGABYTE, memoryInUse, usableHeap } from "./host.js";
import { mention } from "./mentions.js";

/** The user's limits on one translation or check. */
export interface Limits {
  /** Seconds of wall-clock time. No limit by default. */
  readonly timeout?: number;
  /** States of the result. Automata on the way to it may have this many too, and always 1,000. */
  readonly maxStates?: number;
  /** Megabytes, typed arrays included. */
  readonly maxMemory?: number;
}

/** Hears now and then of the phase, and of the states of the automaton under construction. */
export type Progress = (phase: string, states: number) => void;

export const DEFAULT_MAX_STATES = 2_000_000;
export const DEFAULT_MAX_MEMORY = 2048;

const MIN_WORKING_STATES = 1000;
const WORK_PER_CLOCK_READING = 1 << 15;
const CHARACTERS_PER_WORK = 8;
const BYTES_PER_ENTRY = 8;
/** Reading the memory in use costs more than a smaller table does. */
const UNMETERED_BYTES = 4 * MEGABYTE;
const CLOCK_READINGS_PER_MEMORY_READING = 8;
/** Optional work ends at this share of the time or memory, which leaves the rest for finishing the result. */
const OPTIONAL_SHARE = 0.75;
/** What the engine may map for itself between two readings. */
const ADDRESS_SPACE_MARGIN = 64 * MEGABYTE;

/** Thrown to unwind to the nearest `attempt`. Made once, since a stack trace costs more than most attempts. */
const EXHAUSTED = new Error("work budget exhausted");

/**
 * Counts work in units of about one BDD step or one edge visited. Choices between methods rest on this count alone,
 * so they are the same on every machine; the clock and the memory gauge only act when a limit comes near.
 */
export class Budget {
  // Work comes in fractions too. A field that began as a small integer would change its form in the engine at the first,
  // which discards all optimised code that spends.
  spent = -0;
  private nextCheck = Infinity;
  /** What the work is doing, for a display of progress. */
  phase = "simplifying";
  private states = 0;
  private ceiling = Infinity;
  private stateCeiling = Infinity;
  private checks = 0;
  /** How much of the limits on time and memory the current work may use. */
  private share = 1;
  private baseline = Infinity;
  private start: number;
  readonly maxStates: number;
  private readonly maxMemory: number;

  constructor(
    private readonly limits: Limits = {},
    private readonly onProgress?: Progress,
  ) {
    this.nextCheck = WORK_PER_CLOCK_READING;
    this.start = limits.timeout === undefined ? 0 : performance.now();
    this.maxStates = limits.maxStates ?? DEFAULT_MAX_STATES;
    this.maxMemory = limits.maxMemory ?? DEFAULT_MAX_MEMORY;
  }

  /** A budget with the same limits and clock, and a count of its own. `onCheck` follows every so much work. */
  branch(onCheck?: () => void): Budget {
    const branch = new Budget(this.limits, (_, states) => {
      this.onProgress?.(this.phase, states);
      onCheck?.();
    });
    return Object.assign(branch, { start: this.start, baseline: this.baseline, share: this.share });
  }

  /** For work that comes in separate calls: the limits on time and memory start afresh. */
  restart(): void {
    if (this.limits.timeout !== undefined) this.start = performance.now();
    this.baseline = Infinity;
  }

  spend(work: number): void {
    this.spent += work;
    if (this.spent >= this.nextCheck) this.check();
  }

  /** Charges for a table before it is made, in work and, if it is large, in memory. */
  allocate(entries: number, bytesEach: number = BYTES_PER_ENTRY): void {
    this.spend(entries);
    if (entries * bytesEach > UNMETERED_BYTES) this.reserve(entries * bytesEach);
  }

  /** Charges for a piece of output by its length, since one edge may have hundreds of marks or conjunctions. */
  written(text: string): string {
    this.spend(1 + Math.floor(text.length / CHARACTERS_PER_WORK));
    return text;
  }

  /** Reports that an automaton under construction has reached `count` states. */
  reachStates(count: number): void {
    this.states = count;
    if (count > this.stateCeiling) throw EXHAUSTED;
    if (count > MIN_WORKING_STATES) this.checkStates(count);
  }

  /** `isCertain` says that no method could do with fewer. */
  checkStates(count: number, isCertain: boolean = false): void {
    if (count <= this.maxStates) return;
    const what = isCertain ? "every deterministic automaton for this has more" : "more";
    throw new LimitError(
      "maxStates",
      `${what} than ${this.maxStates} states; raise the limit with ${mention("maxStates")}`,
    );
  }

  /** Announces an allocation, and refuses it if it would pass the limit on memory. */
  reserve(bytes: number): void {
    const { heap, total } = memoryInUse();
    // The lowest reading stands for the caller's own data; a higher first one held garbage.
    this.baseline = Math.min(this.baseline, total);
    if (total - this.baseline + bytes > this.share * this.maxMemory * MEGABYTE) {
      throw new LimitError(
        "maxMemory",
        `more than ${this.maxMemory} MB of memory; raise the limit with ${mention("maxMemory")}`,
      );
    }
    if (heap > this.share * usableHeap() && total - this.baseline > usableHeap() / 8) {
      throw new LimitError(
        "maxMemory",
        `the JavaScript heap is nearly full; raise the limit with ${mention("maxMemory")}, or with node's --max-old-space-size`,
      );
    }
    if (freeAddressSpace() < bytes + ADDRESS_SPACE_MARGIN / this.share)
      throw new LimitError("maxMemory", "the process is running out of memory; raise the limit with ulimit -v");
  }

  isOverdue(): boolean {
    const { timeout } = this.limits;
    return timeout !== undefined && performance.now() - this.start > this.share * 1000 * timeout;
  }

  checkClock(): void {
    if (!this.isOverdue()) return;
    throw new LimitError(
      "timeout",
      `no result within ${this.limits.timeout} s; raise the limit with ${mention("timeout")}`,
    );
  }

  /** The result of `task`, or undefined if it needs more than `work` units or an automaton of more than `states`. */
  attempt<T>(work: number, task: () => T, states: number = Infinity): T | undefined {
    const { ceiling, stateCeiling } = this;
    this.ceiling = Math.min(ceiling, this.spent + work);
    this.stateCeiling = Math.min(stateCeiling, states);
    this.nextCheck = Math.min(this.nextCheck, this.ceiling);
    try {
      return task();
    } catch (error) {
      if (error !== EXHAUSTED || this.spent >= ceiling) throw error;
      return undefined;
    } finally {
      this.ceiling = ceiling;
      this.stateCeiling = stateCeiling;
    }
  }

  /** As `attempt`, for work that the result does not depend on: any limit that it meets only ends it. */
  optional<T>(work: number, task: () => T, states: number = Infinity): T | undefined {
    const { share } = this;
    this.share = OPTIONAL_SHARE;
    try {
      return this.isOverdue() ? undefined : this.attempt(work, task, states);
    } catch (error) {
      // A deeper stack is to be had, and the result must not depend on which thread made it.
      if ((engineLimitOf(error)?.limit ?? "nesting") === "nesting") throw error;
      return undefined;
    } finally {
      this.share = share;
    }
  }

  private check(): void {
    if (this.spent >= this.ceiling) throw EXHAUSTED;
    this.nextCheck = Math.min(this.ceiling, this.spent + WORK_PER_CLOCK_READING);
    this.checkClock();
    this.onProgress?.(this.phase, this.states);
    if (++this.checks % CLOCK_READINGS_PER_MEMORY_READING === 0) this.reserve(0);
  }
}
