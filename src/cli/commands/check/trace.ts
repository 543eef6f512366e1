import { Budget } from "../../../base/budget.js";
import { lazy } from "../../../base/collections.js";
import { InputError } from "../../../base/errors.js";
import { circuitOf } from "../../../checking/monitor/circuit.js";
import { atomsOf, type Formula, Formulas, propositionsOf } from "../../../ltl/formula.js";
import { isIn, PAST } from "../../../ltl/fragments.js";
import { LAST } from "../../../ltl/syntax/parse.js";
import { dependsOn, hasConjuncts, onlyLooksBack, watch, withFinalStep } from "../../../questions/logs/monitoring.js";
import { RowJudge } from "../../../questions/logs/rows.js";
import { FORMULA_OPTIONS, ROW_OPTIONS, TEXT_OPTIONS } from "../../../translation/options.js";
import { asJudged } from "../../../translation/trace-options.js";
import { Gap } from "../../../values/cells.js";
import { optionsIn } from "../../flags/option-flags.js";
import { limitsOf } from "../../flags/shared.js";
import { type FormulaText, placeOf } from "../../io/formula-input.js";
import { collect, sourceName } from "../../io/input.js";
import { print } from "../../io/output.js";
import { OK } from "../../io/report.js";
import { type Answer, answerEach, type Asked } from "./asked.js";
import { formulasOf, parsed } from "./formulas.js";
import { follow } from "./log-input.js";

function warner({ path, reporter }: Asked): (message: string) => void {
  return (message) => reporter.report({ status: OK, message }, { source: sourceName(path) });
}

function judgeFor(atoms: readonly Formula[], asked: Asked): RowJudge {
  return new RowJudge(atoms, optionsIn(asked.args, { ...ROW_OPTIONS, ...TEXT_OPTIONS }), warner(asked));
}

function certain<T>(value: T | Gap): T {
  if (value instanceof Gap) throw dependsOn(value);
  return value;
}

async function printEach(formula: Formula, asked: Asked): Promise<void> {
  if (!isIn(formula, PAST)) throw new InputError("--each needs a formula without future operators");
  const names = propositionsOf(formula);
  const valueAt = circuitOf(formula, (name) => names.indexOf(name));
  const judge = judgeFor(atomsOf(formula), asked);
  let lines = "";
  await follow(
    asked.path,
    {
      lacks: (columns) => judge.lacks(columns),
      start: () => judge,
      take: (values) => {
        lines += certain(valueAt(values)) ? "1\n" : "0\n";
        return false;
      },
      flush: () => {
        print(lines);
        lines = "";
      },
    },
    new Budget(limitsOf(asked.args)),
    warner(asked),
  );
}

async function judgeLog(text: FormulaText, asked: Asked): Promise<Answer> {
  const { path, args, reporter } = asked;
  const formulas = new Formulas();
  let formula = parsed(text, asked, formulas, { isOverData: true });
  const [isFinite, options, budget] = [
    args.has("finite") ?? false,
    optionsIn(args, FORMULA_OPTIONS),
    new Budget(limitsOf(args)),
  ];
  if (onlyLooksBack(formula) && !options.atEnd) {
    const message =
      "what only looks back is judged at the first row; put G before it for every row, or use --each, or --finite --at-end for the last";
    reporter.report({ status: OK, message }, placeOf(text));
  }
  const lasts = atomsOf(formula).filter(
    ({ name, term }) => isFinite && term?.kind === "name" && !term.isQuoted && LAST.test(name),
  );
  const needed = judgeFor(
    atomsOf(formula).filter((atom) => !lasts.includes(atom)),
    asked,
  );
  const watched = lazy(() =>
    watch(
      isFinite ? asJudged(formula, formulas, { ...options, emptyWord: true }) : formula,
      { isFinite, propositions: propositionsOf(formula) },
      budget,
    ),
  );
  const rows = await follow(
    path,
    {
      lacks: (columns) => needed.lacks(columns),
      start: (columns) => {
        formula = withFinalStep(
          formula,
          lasts.map(({ name }) => name).filter((name) => !columns.includes(name)),
          formulas,
        );
        return judgeFor(atomsOf(formula), asked);
      },
      take: (values) => {
        const verdict = watched().monitor.step(values, isFinite);
        return !isFinite && certain(verdict) !== "undecided";
      },
      end: () => certain(watched().monitor.verdict),
    },
    budget,
    warner(asked),
  );
  const verdict = isFinite && rows === 0 && !options.emptyWord ? "violated" : certain(watched().monitor.verdict);
  // On standard error, so that the verdict's line stays as scripts expect it.
  const failed = hasConjuncts(formula) && !options.atEnd ? watched().failed() : [];
  if (failed.length > 0) reporter.note(`failed: ${failed.join("  and  ")}`);
  return {
    isYes: verdict !== "violated",
    text: isFinite ? verdict : verdict === "undecided" ? `undecided after ${rows} rows` : `${verdict} at row ${rows}`,
  };
}

export async function checkTrace(asked: Asked): Promise<void> {
  const { path, args } = asked;
  const found = await collect(formulasOf(asked));
  if (found.length > 1 && (path === "-" || args.has("each")))
    throw new InputError(`${path === "-" ? "standard input" : "--each"} allows only one formula; join them with &`);
  if (args.has("each") && found.length === 1)
    return printEach(parsed(found[0], asked, new Formulas(), { isOverData: true }), asked);
  return answerEach(found, asked, (text) => judgeLog(text, asked));
}
