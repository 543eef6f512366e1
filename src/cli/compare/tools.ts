import { spawn } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Automaton } from "../../automata/automaton.js";
import { Budget, type Limits } from "../../base/budget.js";
import { guardEngineLimits, InputError, LimitError } from "../../base/errors.js";
import { absorbJumps } from "../../buchi/epsilon.js";
import { AutomatonStream } from "../../formats/stream.js";
import { normalizeText } from "../../formats/text.js";
import type { Formula } from "../../ltl/formula.js";
import { printLbt } from "../../ltl/syntax/print.js";
import { CONSTRUCTION_NAMES } from "../../pipeline/constructions.js";
import { prepare } from "../../pipeline/job.js";
import { type AutomatonType, OMEGA_TYPES, planFor, typesOf } from "../../pipeline/options.js";
import { toDocument } from "../../pipeline/reading.js";
import { choose } from "../../pipeline/suggest.js";
import { translateJob } from "../../pipeline/translate.js";

/** What a tool did with one formula. */
export type Attempt = { readonly seconds: number } & (
  | { readonly status: "ok"; readonly automaton: Automaton }
  | { readonly status: "timeout" | "limit" | "refused" | "crashed" | "unreadable"; readonly note: string }
);

export interface Tool {
  readonly name: string;
  /** `text` is the formula in Spot's syntax. */
  readonly run: (formula: Formula, text: string) => Promise<Attempt>;
}

const MAX_OUTPUT_BYTES = 1 << 28;

function ownTool(name: string, fallback: AutomatonType, limits: Limits): Tool {
  const [first, second] = name.split(":");
  const construction = choose("a tool without %f", first, CONSTRUCTION_NAMES);
  const type = second
    ? choose("the type", second, OMEGA_TYPES)
    : typesOf(construction).includes(fallback)
      ? fallback
      : typesOf(construction)[0];
  const plan = planFor({ construction, type });
  const run = (formula: Formula): Attempt => {
    const start = performance.now();
    try {
      const { automaton } = guardEngineLimits(() => translateJob(prepare(formula, limits, plan), plan));
      return { status: "ok", automaton, seconds: (performance.now() - start) / 1000 };
    } catch (error) {
      const status =
        error instanceof LimitError
          ? error.limit === "timeout"
            ? "timeout"
            : "limit"
          : error instanceof InputError
            ? "refused"
            : "crashed";
      return { status, note: (error as Error).message, seconds: (performance.now() - start) / 1000 };
    }
  };
  return { name, run: (formula) => Promise.resolve(run(formula)) };
}

/**
 * Replaces each placeholder by a reference to an environment variable, quoted to suit its surroundings. The shell
 * never sees a formula as part of its command, so no character in one can mean anything to it.
 */
function toScript(command: string): string {
  /** What closes each quote and parenthesis that is open. Inside $( ) and backticks, quoting starts afresh. */
  const open: string[] = [];
  return command.replace(/\\[^%]|\$\(|["'`()]|%[flO%]/g, (token) => {
    const inside = open.at(-1) ?? "";
    const quote = inside === '"' || inside === "'" ? inside : "";
    if (token.startsWith("%")) return token === "%%" ? "%" : `${quote}"$LTLCOMPARE_${token[1]}"${quote}`;
    if (token === inside) open.pop();
    else if (quote !== "'" && (token === "$(" || token === "`")) open.push(token === "`" ? token : ")");
    else if (quote === "" && /^["'(]$/.test(token)) open.push(token === "(" ? ")" : token);
    return token;
  });
}

/** Runs a shell command, and then ends all that it started. */
function runScript(
  script: string,
  variables: Record<string, string>,
  timeout: number,
): Promise<{ stdout: string; failure?: Attempt["status"]; note: string }> {
  return new Promise((resolve) => {
    const child = spawn("sh", ["-c", script], {
      env: { ...process.env, LTL2DRA_SUPERVISED: undefined, ...variables },
      stdio: ["ignore", "pipe", "pipe"],
      detached: true,
    });
    const chunks: Buffer[] = [];
    let [bytes, errors] = [0, ""];
    const kill = (): void => {
      try {
        if (child.pid !== undefined) process.kill(-child.pid, "SIGKILL");
      } catch {
        // All have ended already.
      }
    };
    const interrupt = (): void => {
      kill();
      process.exit(130);
    };
    const end = (failure: Attempt["status"] | undefined, note: string): void => {
      clearTimeout(timer);
      process.off("SIGINT", interrupt).off("SIGTERM", interrupt);
      kill();
      child.stdout.destroy();
      child.stderr.destroy();
      resolve({ stdout: failure ? "" : Buffer.concat(chunks).toString(), failure, note });
    };
    const timer = setTimeout(
      () => end("timeout", `no result within ${timeout} s`),
      Math.min(1000 * timeout, 2 ** 31 - 1),
    );
    process.on("SIGINT", interrupt).on("SIGTERM", interrupt);
    child.stdout.on("data", (chunk: Buffer) =>
      (bytes += chunk.length) > MAX_OUTPUT_BYTES ? end("unreadable", "too much output") : chunks.push(chunk),
    );
    child.stderr.on("data", (chunk: Buffer) => (errors = (errors + chunk.toString()).slice(0, 200)));
    child.on("error", (error) => end("crashed", error.message));
    child.on("exit", kill);
    child.on("close", (code, signal) =>
      end(code === 0 ? undefined : "crashed", `${signal ?? `status ${code}`} ${errors.split("\n")[0]}`.trim()),
    );
  });
}

function outsideTool(name: string, command: string, limits: Limits): Tool {
  const script = toScript(command);
  const run = async (formula: Formula, text: string): Promise<Attempt> => {
    const folder = mkdtempSync(join(tmpdir(), "ltlcompare-"));
    const file = join(folder, "automaton.hoa");
    const start = performance.now();
    let seconds = 0;
    try {
      const variables = {
        LTLCOMPARE_f: text,
        LTLCOMPARE_l: command.includes("%l") ? printLbt(formula) : "",
        LTLCOMPARE_O: file,
      };
      const { stdout, failure, note } = await runScript(script, variables, limits.timeout ?? Infinity);
      seconds = (performance.now() - start) / 1000;
      if (failure && failure !== "ok") return { status: failure, note, seconds };
      if (existsSync(file) && statSync(file).size > MAX_OUTPUT_BYTES) throw new InputError("too much output");
      const stream = new AutomatonStream(
        () => new Budget(limits),
        () => undefined,
      );
      const [item] = stream.push(normalizeText(existsSync(file) ? readFileSync(file, "utf8") : stdout), true);
      if (!item || item.error) throw item?.error ?? new InputError("no automaton was written");
      return { status: "ok", automaton: absorbJumps(toDocument(item.parsed)), seconds };
    } catch (error) {
      return { status: "unreadable", note: (error as Error).message, seconds };
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  };
  return { name, run };
}

/** A construction of ours, as `safra` or `safra:dpa`, or a shell command, which may begin with a `{name}`. */
export function toolFor(specification: string, type: AutomatonType, limits: Limits): Tool {
  const [, label, command] = /^(?:\{([^{}%]+)\})?\s*([^]*)$/.exec(specification) ?? [];
  if (/%[fl]/.test(command)) return outsideTool(label ?? command, command, limits);
  return { ...ownTool(command, type, limits), name: label ?? command };
}
