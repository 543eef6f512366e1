import { InputError } from "../../base/errors.js";
import { choose } from "../../base/suggest.js";
import { quoted } from "../../ltl/syntax/print.js";
import { AUTOMATON_OPTIONS } from "../../translation/options.js";
import type { AutomatonType } from "../../translation/output-types.js";
import { planFor } from "../../translation/plan.js";
import { runBatch } from "../batch/batch.js";
import { defaultWords, type Flags, parseArguments, shortHelp, type Usage } from "../flags/arguments.js";
import { optionsIn } from "../flags/option-flags.js";
import { LIMIT_FLAGS, limitsOf } from "../flags/shared.js";
import { inputOf, STANDARD_INPUT } from "../io/formula-input.js";
import { openOutput } from "../io/output.js";
import type { Reporter } from "../io/report.js";
import { translatorUsage } from "./translator.js";

// The command line of Owl 21's translators.

declare const VERSION: string;

const COMMAND = "ltl2dra-owl";

const TRANSLATORS = {
  ltl2nba: { type: "nba" },
  ltl2ngba: { type: "nba", generalized: true },
  ltl2ldba: { type: "ldba" },
  ltl2ldgba: { type: "ldba", generalized: true },
  ltl2dpa: { type: "dpa" },
  ltl2dra: { type: "dra" },
  ltl2dgra: { type: "dgra" },
  ltl2dela: { type: "dela" },
} satisfies Record<string, { type: AutomatonType; generalized?: boolean }>;

const NAMES = Object.keys(TRANSLATORS) as (keyof typeof TRANSLATORS)[];

const TRANSLATIONS = [
  "SMALLEST_AUTOMATON",
  "EKS16",
  "EKS20",
  "EKS20_EKRS17",
  "MS17",
  "SE20",
  "SEJK16",
  "SEJK16_EKRS17",
  "SLM21",
  "SYMBOLIC_SE20_BKS10",
];

/** Switches that steer Owl's own constructions or its JVM, and leave the language as it is. */
const IDLE_SWITCHES = [
  "skip-formula-simplifier",
  "skip-acceptance-simplifier",
  "skip-translation-portfolio",
  "EKRS17-skip-complement",
  "SE20-no-dual-normal-form",
  "run-in-non-native-mode",
];

const IDLE_FLAGS: Flags = {
  ...Object.fromEntries(IDLE_SWITCHES.map((name) => [name, { describe: "changes nothing", isHidden: true }])),
  "SLM21-lookahead": { value: "N", describe: "changes nothing", isHidden: true },
};

const USAGE: Usage = {
  synopsis: "TRANSLATOR [OPTION…]",
  summary: `Takes Owl's command line, and reads formulas with Owl's precedence. It can be linked under the name owl.
TRANSLATOR is one of ${NAMES.join(", ")}.`,
  groups: {
    Input: {
      formula: { alias: ["f"], value: "LTL", describe: "a formula" },
      "input-file": { alias: ["i"], value: "FILE", describe: "one formula a line; standard input by default" },
    },
    Automaton: {
      translation: {
        alias: ["t"],
        value: "NAME",
        choices: TRANSLATIONS,
        describe: "any of Owl's; all give our smallest",
      },
      complete: { describe: "a successor for every letter" },
      "state-acceptance": { describe: "marks on states, not on transitions" },
      "state-labels": { describe: "name each state by what it means" },
      verify: { describe: "prove the result equivalent to the formula, or exit 1" },
      ...IDLE_FLAGS,
    },
    Output: {
      "output-file": { alias: ["o"], value: "FILE", describe: "write there" },
      "dry-run": { describe: "write nothing" },
    },
    Limits: LIMIT_FLAGS,
  },
  words: NAMES,
  notes: "LTL2DRA_OPTIONS in the environment holds defaults for the effort and the limits.",
  examples: [`${COMMAND} ltl2dpa -f "G F a -> G F b" -t SMALLEST_AUTOMATON --complete`],
};

/** Adds Owl's `tool:` and `owlArgs:` where it has them: CSRL finds the formula of a stored automaton in the fourth line. */
function withOwlHeaders(hoa: string, words: readonly string[]): string {
  const tool = `tool: ${quoted(COMMAND)} ${quoted(VERSION)}\n`;
  const owlArgs = `owlArgs: ${words.map((word) => quoted(word.replaceAll('"', "'"))).join(" ")}\n`;
  return hoa.replace(
    /^(HOA: v1\n)(name: "(?:[^"\\]|\\.)*"\n)/s,
    (_, first: string, name: string) => first + tool + name + owlArgs,
  );
}

export async function owl(words: readonly string[], reporter: Reporter): Promise<void> {
  const args = parseArguments(COMMAND, USAGE, words);
  const defaults = args && parseArguments(COMMAND, translatorUsage("dra"), defaultWords());
  if (!args || !defaults) return;
  const [first, stray] = args.positional;
  if (first === undefined) throw new InputError(`expected a translator\n${shortHelp(COMMAND, USAGE).trimEnd()}`);
  const translator = TRANSLATORS[choose("the translator", first, NAMES)];
  if (stray !== undefined) throw new InputError(`'${stray}' needs -f before it, or -i if it is a file`);
  choose("--translation", args.string("translation")?.toUpperCase() ?? TRANSLATIONS[0], TRANSLATIONS);
  const [formulas, files] = [args.strings("formula"), args.strings("input-file")];
  if (formulas.length > 0 && files.length > 0) throw new InputError("choose one of -f and -i");

  const [own, shared] = [limitsOf(args), optionsIn(defaults, AUTOMATON_OPTIONS)];
  const options = {
    ...translator,
    syntax: "owl",
    effort: shared.effort,
    timeout: own.timeout ?? shared.timeout,
    maxStates: own.maxStates ?? shared.maxStates,
    maxMemory: own.maxMemory ?? shared.maxMemory,
    complete: args.has("complete"),
    stateBased: args.has("state-acceptance"),
    stateLabels: args.has("state-labels"),
    verify: args.has("verify"),
  } as const;
  planFor(options);
  const given = [...formulas, ...files].map((text) => ({ text, isFile: files.length > 0 }));
  const inputs = (given.length > 0 ? given : [STANDARD_INPUT]).map((one) => inputOf(one, { syntax: "owl" }, reporter));
  const path = args.string("output-file");
  const edit = (hoa: string): string => (args.has("dry-run") ? "" : withOwlHeaders(hoa, words));
  await runBatch(
    inputs,
    { format: "hoa", stats: undefined, options },
    { output: openOutput(path), isFile: path !== undefined, jobs: 1, edit },
    reporter,
  );
}
