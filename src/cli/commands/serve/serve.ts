import { readSync } from "node:fs";
import { Worker } from "node:worker_threads";
import { engineLimitOf, InputError, NoAutomatonError } from "../../../base/errors.js";
import { respelt } from "../../../base/mentions.js";
import { ALL_OPTIONS } from "../../../translation/options.js";
import { VerificationError } from "../../../translation/proof.js";
import { STDOUT, writeAll } from "../../io/descriptors.js";
import { Located, problemOf } from "../../io/report.js";
import { tuneEngine } from "../../startup/engine.js";
import { CALLS, forgetKeys, type Options } from "./calls.js";

// The process behind the Python module: a line of JSON in, a line of JSON out. Both ends come in one wheel, so the
// protocol is no promise to anyone else.

interface Request {
  readonly call: string;
  readonly given: never[];
  readonly options: Options;
  /** Monitors and lazy steppers that Python has dropped. */
  readonly forget: number[];
}

const NEWLINE = 10;
const WATCH_MILLISECONDS = 250;

/** The end of the input goes unseen during a long call, so another thread watches for the end of the parent. */
const WATCHDOG = `
const { parent, starter } = require("node:worker_threads").workerData;
const isAlive = () => {
  try {
    return process.ppid === starter && process.kill(parent, 0);
  } catch (error) {
    return error.code === "EPERM";
  }
};
setInterval(() => isAlive() || process.kill(process.pid, "SIGKILL"), ${WATCH_MILLISECONDS});`;

/** A message with Python's keywords in place of the library's options. */
function withKeywords(message: string): string {
  return respelt(message, (option, value) => {
    const keyword = option.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);
    if (option === "parseLtlFile") return keyword;
    return Object.hasOwn(ALL_OPTIONS, option) ? keyword + (value === undefined ? "" : `="${value}"`) : undefined;
  });
}

function faultOf(error: unknown): object {
  if (error instanceof Located) return { ...faultOf(error.error), file: error.place.source };
  const { position, ...problem } = problemOf(error);
  const message = withKeywords(problem.message);
  const limit = engineLimitOf(error);
  if (limit) return { kind: "limit", message, limit: limit.limit };
  if (error instanceof VerificationError) return { kind: "verification", message, word: error.word };
  if (error instanceof NoAutomatonError) return { kind: "no automaton", message };
  return { kind: error instanceof InputError ? "input" : "internal", message, position };
}

/** Those of the present call. A monitor warns in later calls than the one that made it. */
const warnings: string[] = [];

async function reply({ call, given, options, forget }: Request): Promise<string> {
  warnings.length = 0;
  forgetKeys(forget);
  try {
    const result = await CALLS[call](
      { ...options, onWarning: (message) => warnings.push(withKeywords(message)) },
      ...given,
    );
    return JSON.stringify({ result: result ?? null, warnings });
  } catch (error) {
    return JSON.stringify({ fault: faultOf(error), warnings });
  }
}

/** Python waits for each answer, so a read never holds more than one request. Blocking spares the event loop's delay. */
function* requests(): Generator<Request> {
  const buffer = Buffer.alloc(1 << 16);
  let text = "";
  for (let count; (count = readSync(0, buffer)) > 0;) {
    // Python escapes all that is not ASCII.
    text += buffer.toString("latin1", 0, count);
    if (buffer[count - 1] !== NEWLINE) continue;
    yield JSON.parse(text) as Request;
    text = "";
  }
}

/** Serves until the input ends. The only word is the process number of Python. */
export async function serve([parent]: readonly string[]): Promise<void> {
  const workerData = { parent: Number(parent), starter: process.ppid };
  // Where no thread can be had, the end of the input must do.
  new Worker(WATCHDOG, { eval: true, workerData }).on("error", () => undefined).unref();
  tuneEngine();
  for (const request of requests()) writeAll(STDOUT, `${await reply(request)}\n`);
}
