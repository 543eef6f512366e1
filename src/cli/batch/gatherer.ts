const MAX_RESULTS = 64;
const MAX_CHARACTERS = 1 << 16;

/**
 * Joins results that come in quick succession into one write, since each write wakes the reader. Nothing is held
 * while the thread waits; whoever is about to keep it busy calls `flush`.
 */
export class Gatherer {
  private held = "";
  private results = 0;
  private pending: NodeJS.Immediate | undefined;
  private failure: { error: unknown } | undefined;
  private wake: (() => void) | undefined;

  constructor(private readonly write: (text: string) => void) {}

  add(text: string): void {
    this.held += text;
    if (++this.results >= MAX_RESULTS || this.held.length > MAX_CHARACTERS) this.flush();
    else this.pending ??= setImmediate(() => this.flush());
  }

  /** Writes what is held. A failure is kept for `check` and `during`, since this may be called from anywhere. */
  flush(): void {
    const { held } = this;
    clearImmediate(this.pending);
    [this.held, this.results, this.pending] = ["", 0, undefined];
    try {
      if (held !== "" && !this.failure) this.write(held);
    } catch (error) {
      this.failure = { error };
      this.wake?.();
    }
  }

  /** Throws the error of a write that has failed. */
  check(): void {
    if (this.failure) throw this.failure.error;
  }

  /** Waits for the task that adds the results, and writes the last of them. A failure to write ends the wait at once. */
  async during(task: () => Promise<void>): Promise<void> {
    await Promise.race([new Promise<void>((resolve) => (this.wake = resolve)), task()]);
    this.flush();
    this.check();
  }
}
