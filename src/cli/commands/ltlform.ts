import { guardEngineLimits, InputError } from "../../base/errors.js";
import { Formulas } from "../../ltl/formula.js";
import { Negations } from "../../ltl/rewrite/negations.js";
import { forTraces, lowered } from "../../ltl/syntax/bounded.js";
import { isDialect, type Syntax } from "../../ltl/syntax/dialects/dialect.js";
import { printIn } from "../../ltl/syntax/targets.js";
import { classOfFormula } from "../../questions/formulas.js";
import { simplified } from "../../questions/simplify.js";
import { FINITE_OPTIONS, NEXT_OPTIONS, PRINT_OPTIONS, REWRITE_OPTIONS } from "../../translation/options.js";
import { parseArguments, shortHelp, type Usage } from "../flags/arguments.js";
import { builtInFormulas, GENERATOR_FLAGS } from "../flags/generators.js";
import { flagsOf, optionsIn } from "../flags/option-flags.js";
import { INPUT_FLAGS, LIMIT_FLAGS } from "../flags/shared.js";
import {
  argumentOf,
  type FormulaText,
  givenIn,
  inputOf,
  placeOf,
  readFormula,
  STANDARD_INPUT,
} from "../io/formula-input.js";
import { readAll } from "../io/input.js";
import { print } from "../io/output.js";
import type { Reporter } from "../io/report.js";

const USAGE: Usage = {
  synopsis: "[OPTION…] [FORMULA…]",
  summary:
    "Prints, simplifies, classifies and generates LTL formulas, one a line. With no formula, reads standard input.",
  groups: {
    Formulas: { ...INPUT_FLAGS, ...GENERATOR_FLAGS },
    "Changes, in this order": {
      negate: { describe: "the negation" },
      simplify: { describe: "an equivalent formula that is shorter, if one is found" },
      nnf: { describe: "negation normal form" },
    },
    "Finite traces": flagsOf({ ...FINITE_OPTIONS, ...NEXT_OPTIONS }),
    Output: {
      ...flagsOf(PRINT_OPTIONS),
      classify: { describe: "instead, the lowest class of the language, from clopen to reactivity" },
    },
    Limits: LIMIT_FLAGS,
  },
  examples: [
    'ltlform --to prism "G(request -> F grant)"',
    "ltlform --set dac --classify",
    "ltlform --random 10 --simplify",
  ],
};

export async function ltlform(words: readonly string[], reporter: Reporter): Promise<void> {
  const args = parseArguments("ltlform", USAGE, words);
  if (!args) return;
  const { to, finite: isFinite = false, ...options } = optionsIn(args, { ...REWRITE_OPTIONS, ...PRINT_OPTIONS });
  if (args.has("classify") && (to || isFinite))
    throw new InputError(`--classify does not go with ${to ? "--to" : "--finite"}`);
  const builtIn = builtInFormulas(args);
  const given = givenIn(args);
  if (given.length + builtIn.length === 0) {
    if (process.stdin.isTTY) throw new InputError(`expected formulas\n${shortHelp("ltlform", USAGE).trimEnd()}`);
    given.push(STANDARD_INPUT);
  }

  const lineFor = (found: FormulaText, syntax: Syntax): string => {
    const formulas = new Formulas();
    const { written } = readFormula(found, { ...options, syntax, isFinite }, new Formulas(), reporter);
    let formula = forTraces(written, formulas, isFinite);
    if (args.has("negate")) formula = formula.operator === "!" ? formula.operands[0] : formulas.make("!", [formula]);
    if (args.has("classify")) return classOfFormula(lowered(formula, formulas), options);
    if (args.has("simplify")) formula = formulas.adopt(simplified(formula, options, isFinite));
    if (args.has("nnf")) formula = new Negations(formulas, isFinite).pushed(formula);
    return printIn(formula, { to, isFinite, hasVariables: isDialect(syntax) });
  };
  const answer = (found: FormulaText, syntax: Syntax): void => {
    try {
      print(`${guardEngineLimits(() => lineFor(found, syntax))}\n`);
    } catch (error) {
      reporter.fail(error, placeOf(found));
      // The classes stay in step with the formulas.
      if (args.has("classify") && found.file !== undefined) print("-\n");
    }
  };
  const syntax = options.syntax ?? "spot";
  const inputs = given.map((own) => inputOf(own, { ...options, syntax }, reporter));
  for await (const found of readAll(inputs, reporter)) answer(found, syntax);
  for (const text of builtIn) answer(argumentOf(text), "spot");
}
