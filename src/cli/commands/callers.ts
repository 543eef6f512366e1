import { minBy } from "../../base/collections.js";
import { InputError, LimitError } from "../../base/errors.js";
import { MAX_CUBES } from "../../formats/automata/labels.js";
import { Formulas, propositionsOf } from "../../ltl/formula.js";
import type { Syntax } from "../../ltl/syntax/dialects/dialect.js";
import { parse } from "../../ltl/syntax/parse.js";
import { Runner } from "../batch/runner.js";
import type { Rendering } from "../batch/task.js";
import { defaultWords, parseArguments, shortHelp, type Usage } from "../flags/arguments.js";
import { argumentOf, type FormulaText, placeOf, readFormulas } from "../io/formula-input.js";
import { collect } from "../io/input.js";
import { openOutput, writeWhole } from "../io/output.js";
import type { Reporter } from "../io/report.js";
import { settingsOf, translatorUsage } from "./translator.js";

/** A program that calls a translator with two fixed arguments and reads one deterministic, complete, state-based automaton. */
interface Caller extends Pick<Usage, "synopsis" | "summary" | "examples"> {
  readonly name: string;
  readonly maxPropositions: number;
  readonly takesAliases: boolean;
  /** Whether every query takes generalized Rabin. */
  readonly takesGeneralized: boolean;
  readonly formulaOf: (argument: string, reporter: Reporter) => Promise<FormulaText>;
}

async function onlyFormula(path: string, reporter: Reporter): Promise<FormulaText> {
  const found = await collect(readFormulas(path, { syntax: "spot" }, reporter));
  if (found.length !== 1) throw new InputError(`${path} must hold one formula, but has ${found.length}`);
  return found[0];
}

const CALLERS = {
  prism: {
    name: "PRISM",
    synopsis: "IN OUT",
    summary: "What PRISM's -ltl2datool calls. IN holds one formula, in prefix or infix notation.",
    examples: ["prism model.nm query.pctl -ltl2datool $(which ltl2dra-prism)"],
    maxPropositions: 30,
    takesAliases: false,
    takesGeneralized: false,
    formulaOf: onlyFormula,
  },
  storm: {
    name: "Storm",
    synopsis: "FORMULA OUT",
    summary: "What Storm's --ltl2datool calls. FORMULA is in prefix notation.",
    examples: [`storm --prism model.nm --prop 'Pmax=? [G F "a"]' --ltl2datool $(which ltl2dra-storm)`],
    maxPropositions: 32,
    takesAliases: true,
    takesGeneralized: true,
    formulaOf: (text) => Promise.resolve(argumentOf(text.trimEnd())),
  },
} satisfies Record<string, Caller>;

/** A text that both notations read has only unary operators, and means the same in both. */
function recognize(text: string, infix: Syntax): { syntax: Syntax; propositions: number } {
  const errors: InputError[] = [];
  for (const syntax of [infix, "lbt"] as const) {
    try {
      const propositions = propositionsOf(parse(text, new Formulas(), { syntax }));
      // Bare t and f are LBT's constants.
      if (syntax === "lbt" || !/(?:^|\s|!)[tf]\s*$/.test(text) || /[()]/.test(text))
        return { syntax, propositions: propositions.length };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      errors.push(error);
    }
  }
  // The notation that got further is the one that was meant; translating reports its error.
  const [first, second] = errors.map((error) => error.position?.column ?? 0);
  return { syntax: second === undefined || first >= second ? infix : "lbt", propositions: 0 };
}

function statesIn({ isSuccess, output }: Rendering): number {
  return isSuccess ? Number(/^States: (\d+)$/m.exec(output)?.[1]) : Infinity;
}

export async function serveCaller(
  which: keyof typeof CALLERS,
  words: readonly string[],
  reporter: Reporter,
): Promise<void> {
  const caller: Caller = CALLERS[which];
  const command = `ltl2dra-${which}`;
  const usage = {
    ...translatorUsage("dra"),
    ...caller,
    notes:
      "The caller passes no flags, so give them in LTL2DRA_OPTIONS. The result is always complete, state-based HOA.",
  };
  const args = parseArguments(command, usage, [...defaultWords(), ...words]);
  if (!args) return;
  if (args.positional.length !== 2)
    throw new InputError(`expected two arguments\n${shortHelp(command, usage).trimEnd()}`);
  const formula = await caller.formulaOf(args.positional[0], reporter);
  const { options } = settingsOf(args, "dra", words);
  const { syntax, propositions } = recognize(formula.text, options.syntax === "owl" ? "owl" : "spot");
  if (propositions > caller.maxPropositions) {
    throw new LimitError(
      "size",
      `the formula has ${propositions} propositions, but ${caller.name} reads at most ${caller.maxPropositions}`,
    );
  }
  const translate = (type: "dra" | "dgra"): Promise<Rendering> => {
    const fixed = { ...options, type, syntax, stateBased: true, complete: true };
    const runner = new Runner({ format: "hoa", stats: undefined, reader: "checker", options: fixed }, 1);
    return runner.run(formula).finally(() => runner.close());
  };
  const outcomes = [await translate("dra")];
  if (caller.takesGeneralized && !options.generalized) outcomes.push(await translate("dgra"));
  const outcome = minBy(outcomes, statesIn);
  for (const problem of outcome.problems) reporter.report(problem, placeOf(formula));
  if (!caller.takesAliases && outcome.output.includes("\nAlias: ")) {
    throw new LimitError(
      "size",
      `a label has more than ${MAX_CUBES} conjunctions, and ${caller.name} does not read the aliases that it needs`,
    );
  }
  if (outcome.isSuccess) writeWhole(openOutput(args.positional[1]), outcome.output);
}
