import type { LabelledMdp } from "../checking/mdp.js";
import { LabelReader, type LineReader, TransitionReader } from "../formats/prism-export.js";
import { satisfies } from "../ltl/evaluate.js";
import { type Formula, Formulas, type Operator, propositionsOf } from "../ltl/formula.js";
import { parse } from "../ltl/syntax/parse.js";
import { type Lasso, printWord } from "../ltl/word.js";
import { modelOf, probabilityOf, ROUTES, violationIn } from "../pipeline/questions.js";
import { choose } from "../pipeline/suggest.js";
import type { Limits } from "../symbolic/budget.js";
import { guardEngineLimits, InputError } from "../symbolic/errors.js";
import { absorbJumps } from "../transforms/epsilon.js";
import { type Arguments, parseArguments, shortHelp, type Usage } from "./arguments.js";
import { readOneAutomaton } from "./automata-input.js";
import { LIMIT_FLAGS, limitsOf, SYNTAX_FLAGS, syntaxOf } from "./flags.js";
import { readLines } from "./input.js";
import { print } from "./output.js";
import { Located, NO, OK, placeOfText, type Reporter } from "./report.js";

/** The arguments of each question. */
const QUESTIONS = { sat: "F", valid: "F", equiv: "F G", implies: "F G", model: "FILE F", prob: "FILE.tra F" };
type Question = keyof typeof QUESTIONS;

const USAGE: Usage = {
  synopsis: "QUESTION ARGUMENT… [OPTION…]",
  summary: `Answers questions about LTL formulas by status, with a word as witness.

  sat F, valid F            does some word, or every word, satisfy F?
  equiv F G, implies F G    do F and G agree on all words; does G hold wherever F does?
  model FILE F              does every run of the Kripke structure in FILE (HOA) satisfy F?
  prob FILE.tra F           the maximal probability of F in a DTMC or MDP exported by PRISM`,
  groups: {
    Options: {
      ...SYNTAX_FLAGS,
      min: { describe: "prob: the minimal probability" },
      max: { describe: "prob: the maximal probability (the default)" },
      via: { value: "TYPE", choices: ROUTES, describe: "prob: the automaton to use: dgra (default), dra or ldba" },
      labels: { value: "FILE", describe: "prob: the labels, if not in FILE.lab" },
    },
    Limits: LIMIT_FLAGS,
  },
  words: Object.keys(QUESTIONS),
  examples: ['ltlcheck equiv "a U b" "b | (a & X(a U b))"', 'ltlcheck prob robot.tra "G F goal & G !crash" --min'],
};

async function readWith<T>(path: string, reader: LineReader<T>): Promise<T> {
  try {
    for await (const { lines, first } of readLines(path)) lines.forEach((line, i) => reader.line(line, first + i));
    return reader.end();
  } catch (error) {
    throw error instanceof InputError && error.position ? new Located(error, { source: path }) : error;
  }
}

async function readModel(path: string, args: Arguments, formula: Formula): Promise<LabelledMdp> {
  const mdp = await readWith(path, new TransitionReader());
  return readWith(
    args.string("labels") ?? `${path.replace(/\.tra$/i, "")}.lab`,
    new LabelReader(mdp, propositionsOf(formula)),
  );
}

/** Answers a question about formulas alone. */
function decide(
  question: Question,
  [f, g]: readonly Formula[],
  formulas: Formulas,
  limits: Limits,
): { isYes: boolean; text: string } {
  const not = (formula: Formula): Formula => formulas.make("!", [formula]);
  const search = (operator: Operator, operands: Formula[]): Lasso | undefined =>
    modelOf(formulas.make(operator, operands), limits);
  const show = (word: Lasso): string => printWord(word, propositionsOf(formulas.make("&", [f, g ?? f])));
  if (question === "sat") {
    const word = modelOf(f, limits);
    return { isYes: !!word, text: word ? `satisfiable, for example by: ${show(word)}` : "unsatisfiable" };
  }
  if (question === "valid") {
    const word = modelOf(not(f), limits);
    return { isYes: !word, text: word ? `not valid, it fails on: ${show(word)}` : "valid" };
  }
  const word = search("&", [f, not(g)]) ?? (question === "equiv" ? search("&", [g, not(f)]) : undefined);
  const verdict = question === "equiv" ? "equivalent" : "implied";
  return {
    isYes: !word,
    text: word
      ? `not ${verdict}, only the ${satisfies(word, f) ? "first" : "second"} holds on: ${show(word)}`
      : verdict,
  };
}

export async function ltlcheck(words: readonly string[], reporter: Reporter): Promise<void> {
  const args = parseArguments("ltlcheck", USAGE, words);
  if (!args) return;
  const [asked, ...operands] = args.positional;
  if (asked === undefined) throw new InputError(`expected a question\n${shortHelp("ltlcheck", USAGE).trimEnd()}`);
  const question = choose("the question", asked, Object.keys(QUESTIONS) as Question[]);
  if (operands.length !== QUESTIONS[question].split(" ").length)
    throw new InputError(`expected: ltlcheck ${question} ${QUESTIONS[question]}`);
  if (args.has("min") && args.has("max")) throw new InputError("choose one of --min and --max");
  const [limits, syntax, formulas] = [limitsOf(args), syntaxOf(args), new Formulas()];
  const parsed = operands.slice(QUESTIONS[question].startsWith("FILE") ? 1 : 0).map((text) => {
    const place = placeOfText("<argument>", undefined, text);
    try {
      return parse(text, formulas, {
        syntax,
        onWarning: (message, position) => reporter.report({ status: OK, message, position }, place),
      });
    } catch (error) {
      throw new Located(error, place);
    }
  });

  if (question === "prob") {
    const query = {
      ...limits,
      via: choose("--via", args.string("via") ?? "dgra", ROUTES),
      isMinimum: args.has("min") ?? false,
    };
    const model = await readModel(operands[0], args, parsed[0]);
    const probability = guardEngineLimits(() => probabilityOf(model, parsed[0], query));
    return print(
      `${Math.max(0, probability)
        .toFixed(8)
        .replace(/\.?0+$/, "")}\n`,
    );
  }
  let answer: { isYes: boolean; text: string };
  if (question === "model") {
    const system = absorbJumps(await readOneAutomaton(operands[0], limits, reporter));
    const word = guardEngineLimits(() => violationIn(system, parsed[0], limits));
    answer = {
      isYes: !word,
      text: word ? `violated by the run: ${printWord(word, system.alphabet.propositions)}` : "holds",
    };
  } else answer = guardEngineLimits(() => decide(question, parsed, formulas, limits));
  print(`${answer.text}\n`);
  if (!answer.isYes) reporter.raise(NO);
}
