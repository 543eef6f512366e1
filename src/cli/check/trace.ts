import type { Valuation } from "../../automata/walker.js";
import { Budget } from "../../base/budget.js";
import { InputError } from "../../base/errors.js";
import { pastEvaluator } from "../../constructions/past/memory.js";
import { CellError, type Test, testFor } from "../../formats/log-propositions.js";
import { LogReader } from "../../formats/log.js";
import { type Formula, Formulas } from "../../ltl/formula.js";
import { isIn, PAST } from "../../ltl/fragments.js";
import { printFormula } from "../../ltl/syntax/print.js";
import { alphabetFor } from "../../ltl/variable-order.js";
import { asJudged } from "../../pipeline/finite.js";
import { watch, type Watch } from "../../pipeline/monitoring.js";
import { suggestion } from "../../pipeline/suggest.js";
import { listNames } from "../../pipeline/suspicions.js";
import type { Alphabet } from "../../symbolic/alphabet.js";
import { limitsOf, traceOptionsOf } from "../flags.js";
import { collect, readChunks, sourceName } from "../input.js";
import { print } from "../output.js";
import { Located } from "../report.js";
import { type Answer, answerEach, type Asked } from "./asked.js";
import { formulasOf, parsed } from "./formulas.js";

/** Gives each row of the log to `take`, until that returns true, and returns how many it gave. `flush` follows each piece. */
async function follow(
  path: string,
  { order, budget }: Alphabet,
  take: (letter: Valuation) => boolean,
  flush?: () => void,
): Promise<number> {
  const reader = new LogReader();
  const values = new Uint8Array(order.length);
  const letter: Valuation = (variable) => values[variable] === 1;
  let tests: Test[] | undefined;
  const testsNow = (): Test[] => {
    const { columns = { names: [], hasDecimalCommas: false } } = reader;
    const missing = (name: string): never => {
      const where = reader.columns
        ? `there is no column "${name}"; the log has ${listNames(columns.names)}`
        : "the log is empty";
      throw new InputError(`row 1: ${where}${suggestion(name, columns.names)}`);
    };
    return order.map((name) => testFor(name, columns, missing));
  };
  try {
    for await (const { text, isLast } of readChunks(path)) {
      for (const cells of reader.push(text, isLast)) {
        tests ??= testsNow();
        for (let variable = 0; variable < tests.length; variable++) values[variable] = tests[variable](cells) ? 1 : 0;
        if (take(letter)) return reader.rows;
      }
      flush?.();
      budget.checkClock();
    }
    if (!tests) testsNow();
    return reader.rows;
  } catch (error) {
    flush?.();
    const own = error instanceof CellError ? new InputError(`row ${reader.rows}: ${error.message}`) : error;
    throw own instanceof InputError ? new Located(own, { source: sourceName(path) }) : own;
  }
}

async function printEach(formula: Formula, { path, args }: Asked): Promise<void> {
  if (!isIn(formula, PAST)) throw new InputError("--each needs a formula without future operators");
  const alphabet = alphabetFor(formula, new Budget(limitsOf(args)));
  const valueAt = pastEvaluator(formula, alphabet);
  let lines = "";
  const take = (letter: Valuation): boolean => {
    lines += valueAt(letter) ? "1\n" : "0\n";
    return false;
  };
  await follow(path, alphabet, take, () => {
    print(lines);
    lines = "";
  });
}

/** Names the conjuncts behind a violation, on standard error, so that the verdict's line stays as scripts expect it. */
function blame({ monitor, conjuncts }: Watch, { reporter }: Asked): void {
  if (new Set(conjuncts).size < 2) return;
  const failed = [...new Set(monitor.culprits().map((i) => printFormula(conjuncts[i])))];
  if (failed.length > 0) reporter.note(`failed: ${failed.join("  and  ")}`);
}

async function judge(formula: Formula, formulas: Formulas, asked: Asked): Promise<Answer> {
  const { path, args } = asked;
  const isFinite = args.has("finite") ?? false;
  const options = traceOptionsOf(args);
  const watched = watch(
    isFinite ? asJudged(formula, formulas, { ...options, emptyWord: true }) : formula,
    isFinite,
    limitsOf(args),
  );
  const { monitor, alphabet } = watched;
  const rows = await follow(path, alphabet, (letter) => monitor.step(letter) !== "undecided" && !isFinite);
  const verdict = isFinite && rows === 0 && !options.emptyWord ? "violated" : monitor.verdict();
  if (verdict === "violated") blame(watched, asked);
  const text = isFinite
    ? verdict
    : verdict === "undecided"
      ? `undecided after ${rows} rows`
      : `${verdict} at row ${rows}`;
  return { isYes: verdict !== "violated", text };
}

export async function checkTrace(asked: Asked): Promise<void> {
  const { path, args } = asked;
  const found = await collect(formulasOf(asked));
  if (found.length > 1 && (path === "-" || args.has("each")))
    throw new InputError(`${path === "-" ? "standard input" : "--each"} allows only one formula; join them with &`);
  if (args.has("each") && found.length === 1) return printEach(parsed(found[0], asked, new Formulas()), asked);
  return answerEach(found, asked, (text) => {
    const formulas = new Formulas();
    return judge(parsed(text, asked, formulas), formulas, asked);
  });
}
