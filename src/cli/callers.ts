import { MAX_CUBES } from "../formats/labels.js";
import { Formulas, propositionsOf } from "../ltl/formula.js";
import { parse, type Syntax } from "../ltl/syntax/parse.js";
import { InputError, LimitError } from "../symbolic/errors.js";
import { defaultWords, parseArguments, shortHelp, type Usage } from "./arguments.js";
import { type FormulaText, readFormulas } from "./input.js";
import { writeWhole } from "./output.js";
import { placeOfText, type Reporter } from "./report.js";
import { Runner } from "./runner.js";
import { settingsOf, translatorUsage } from "./translator.js";

/** A program that calls a translator with two fixed arguments and reads one deterministic, complete, state-based automaton. */
interface Caller extends Pick<Usage, "synopsis" | "summary" | "examples"> {
  readonly name: string;
  readonly maxPropositions: number;
  readonly takesAliases: boolean;
  readonly formulaOf: (argument: string) => Promise<FormulaText>;
}

async function onlyFormula(path: string): Promise<FormulaText> {
  const found: FormulaText[] = [];
  for await (const formula of readFormulas(path)) found.push(formula);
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
    formulaOf: onlyFormula,
  },
  storm: {
    name: "Storm",
    synopsis: "FORMULA OUT",
    summary: "What Storm's --ltl2datool calls. FORMULA is in prefix notation.",
    examples: [`storm --prism model.nm --prop 'Pmax=? [G F "a"]' --ltl2datool $(which ltl2dra-storm)`],
    maxPropositions: 32,
    takesAliases: true,
    formulaOf: (text) => Promise.resolve({ text: text.trimEnd(), source: "<argument>" }),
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
  const { text, source, line } = await caller.formulaOf(args.positional[0]);
  const { options } = settingsOf(args, "dra", words);
  const { syntax, propositions } = recognize(text, options.syntax === "owl" ? "owl" : "spot");
  if (propositions > caller.maxPropositions) {
    throw new LimitError(
      "size",
      `the formula has ${propositions} propositions, but ${caller.name} reads at most ${caller.maxPropositions}`,
    );
  }
  const runner = new Runner(
    { format: "hoa", stats: undefined, options: { ...options, syntax, stateBased: true, complete: true } },
    1,
  );
  const outcome = await runner.run(text).finally(() => runner.close());
  for (const problem of outcome.problems) reporter.report(problem, placeOfText(source, line, text));
  if (!caller.takesAliases && outcome.output.includes("\nAlias: ")) {
    throw new LimitError(
      "size",
      `a label has more than ${MAX_CUBES} conjunctions, and ${caller.name} does not read the aliases that it needs`,
    );
  }
  // Neither caller uses the name, and Storm's reader fails on the escaped quotes that it can hold.
  if (outcome.isSuccess) writeWhole(args.positional[1], outcome.output.replace(/^name: "(?:[^"\\]|\\[^])*"\n/m, ""));
}
