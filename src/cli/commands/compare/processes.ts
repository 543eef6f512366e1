import { type ChildProcess, spawn, type SpawnOptions, spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import crossSpawn from "cross-spawn";
import { errorCode } from "../../io/descriptors.js";

export const MAX_OUTPUT_BYTES = 1 << 28;

const IS_WINDOWS = process.platform === "win32";

/** Programs with their arguments, each reading what the one before writes. */
export interface Pipeline {
  readonly stages: readonly (readonly string[])[];
  /** The file that gets the output of the last. */
  readonly output?: string;
  /** Added to the environment. */
  readonly variables?: Readonly<Record<string, string>>;
}

export interface Ending {
  readonly stdout: string;
  readonly failure?: "timeout" | "crashed" | "unreadable";
  readonly note: string;
}

/** Windows runs a batch file through cmd.exe, in which no escape holds for these characters; so only programs get them. */
function start([program, ...words]: readonly string[], options: SpawnOptions): ChildProcess {
  return (words.some((word) => /["%\r\n]/.test(word)) ? spawn : crossSpawn)(program, words, options);
}

/** Ends a process with all that it has started. */
function killTree({ pid, exitCode }: ChildProcess): void {
  if (pid === undefined) return;
  try {
    if (!IS_WINDOWS) process.kill(-pid, "SIGKILL");
    else if (exitCode === null) spawnSync("taskkill", ["/pid", `${pid}`, "/t", "/f"]);
  } catch {
    // All have ended already.
  }
}

/** Runs a pipeline for at most `timeout` seconds, and then ends all that it started. Its status is that of its last stage. */
export async function runPipeline({ stages, output, variables }: Pipeline, timeout: number): Promise<Ending> {
  const env = { ...process.env, LTL2DRA_SUPERVISED: undefined, ...variables };
  const children: ChildProcess[] = [];
  const chunks: Buffer[] = [];
  let [bytes, errors] = [0, ""];
  let timer: NodeJS.Timeout | undefined;
  const interrupt = (): void => {
    children.forEach(killTree);
    process.exit(130);
  };
  process.on("SIGINT", interrupt).on("SIGTERM", interrupt);
  try {
    const ending = await new Promise<Omit<Ending, "stdout">>((end) => {
      timer = setTimeout(
        () => end({ failure: "timeout", note: `no result within ${timeout} s` }),
        Math.min(1000 * timeout, 2 ** 31 - 1),
      );
      for (const words of stages) {
        const source = children.at(-1)?.stdout;
        const child = start(words, { env, stdio: [source ? "pipe" : "ignore", "pipe", "pipe"], detached: !IS_WINDOWS });
        children.push(child);
        if (child.stdin) source?.pipe(child.stdin.on("error", () => source.destroy()));
        child.stderr?.on("data", (chunk: Buffer) => (errors = (errors + chunk.toString()).slice(0, 200)));
        // A program that is missing gets the status that a shell would give.
        child.on("error", (error) =>
          end({
            failure: "crashed",
            note: errorCode(error) === "ENOENT" ? `status 127 ${words[0]}: not found` : error.message,
          }),
        );
        child.on("exit", () => killTree(child));
      }
      const last = children[children.length - 1];
      last.stdout?.on("data", (chunk: Buffer) =>
        (bytes += chunk.length) > MAX_OUTPUT_BYTES
          ? end({ failure: "unreadable", note: "too much output" })
          : chunks.push(chunk),
      );
      last.on("close", (code, signal) =>
        end({
          failure: code === 0 ? undefined : "crashed",
          note: `${signal ?? `status ${code}`} ${errors.split("\n")[0]}`.trim(),
        }),
      );
    });
    const text = ending.failure ? "" : Buffer.concat(chunks).toString();
    if (output !== undefined) writeFileSync(output, text);
    return { ...ending, stdout: output === undefined ? text : "" };
  } finally {
    clearTimeout(timer);
    process.off("SIGINT", interrupt).off("SIGTERM", interrupt);
    for (const child of children) {
      killTree(child);
      child.stdout?.destroy();
      child.stderr?.destroy();
    }
  }
}
