import { addressSpace, requestedHeap } from "../../base/host.js";
import { descriptorNamed, STDERR, writeMessage } from "../io/descriptors.js";
import { LIMIT, type Reporter } from "../io/report.js";

// The budget stops work before memory runs out, but where there is little, one allocation can pass its margin, and
// the engine then aborts. So there the command runs in a child process, whose abort becomes our status 3.

const SMALL_HEAP_MB = 1024;
const FORWARDED = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

export function needsSupervision(): boolean {
  return STDERR === 2 && ((requestedHeap() ?? Infinity) < SMALL_HEAP_MB || addressSpace() < Infinity);
}

/** Runs this command again as a child, and takes over its status. */
export async function supervise(reporter: Reporter): Promise<void> {
  const { spawn } = await import("node:child_process");
  const stdio: (number | "pipe" | "ignore")[] = [0, 1, "pipe"];
  for (const word of process.argv) {
    const descriptor = descriptorNamed(word.replace(/^-[\w-]+=/, "")) ?? 0;
    if (descriptor > 2) stdio[descriptor] = descriptor;
  }
  // glibc reserves 64 MB of address space for each thread that allocates.
  const env = { MALLOC_ARENA_MAX: "1", ...process.env, LTL2DRA_SUPERVISED: `${stdio.push(2) - 1}` };
  const words = [...process.execArgv, ...process.argv.slice(1)];
  const child = spawn(process.execPath, words, { env, stdio: Array.from(stdio, (own) => own ?? "ignore") });
  let fromEngine = "";
  child.stderr?.on("data", (chunk: Buffer) => (fromEngine += chunk.toString()));
  for (const signal of FORWARDED) process.on(signal, () => child.kill(signal));
  const [status, signal] = await new Promise<[number | null, NodeJS.Signals | null]>((resolve, reject) =>
    child.on("error", reject).on("close", (...outcome) => resolve(outcome)),
  );
  if (signal && FORWARDED.some((own) => own === signal)) process.removeAllListeners(signal).kill(process.pid, signal);
  else if (signal || status === 134) {
    const message = "out of memory; raise the limit with ulimit -v or with node's --max-old-space-size";
    reporter.report({ status: LIMIT, message });
  } else {
    writeMessage(fromEngine);
    process.exit(status ?? LIMIT);
  }
}
