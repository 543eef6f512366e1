import { fstatSync } from "node:fs";
import { PARITY_STYLES } from "../automata/acceptance.js";
import { EFFORTS } from "../base/allowances.js";
import { DEFAULT_MAX_MEMORY, DEFAULT_MAX_STATES, type Limits } from "../base/budget.js";
import { InputError } from "../base/errors.js";
import { type Syntax, SYNTAXES } from "../ltl/syntax/dialects/dialect.js";
import type { ParseOptions } from "../ltl/syntax/parse.js";
import { CONSTRUCTION_NAMES, type ConstructionName, summaryOf } from "../pipeline/constructions.js";
import type { TraceOptions } from "../pipeline/finite.js";
import { checkStatsFormat, type FormatName, FORMATS } from "../pipeline/formats.js";
import type { AutomatonOptions } from "../pipeline/options.js";
import { choose } from "../pipeline/suggest.js";
import type { Arguments, Flags } from "./arguments.js";
import { openOutput, type Output } from "./output.js";
import { OK, Reporter } from "./report.js";
import { STDOUT } from "./descriptors.js";
import { asOnePicture } from "./pictures.js";

// The flags that several commands share, each table with the function that reads it.

export const SYNTAX_FLAGS: Flags = {
  syntax: { value: "NAME", choices: SYNTAXES, describe: "spot (default), owl, lbt (prefix), prism, spin or smv" },
};

export function syntaxOf(args: Arguments): Syntax {
  return choose("--syntax", args.string("syntax") ?? "spot", SYNTAXES);
}

/** How to read the formulas of the command line. */
export interface TextOptions extends Pick<ParseOptions, "const"> {
  readonly syntax: Syntax;
}

export function constantsOf(args: Arguments): Record<string, string> {
  const settings = args.strings("const").flatMap((list) => list.split(/,(?=\s*\w+\s*=[^=])/));
  return Object.fromEntries(
    settings.map((setting) => {
      const [, name, value] = /^\s*([\p{L}_][\p{L}\d_]*)\s*=(.*\S.*)$/su.exec(setting) ?? [];
      if (name === undefined) throw new InputError(`--const takes NAME=VALUE, not '${setting}'`);
      return [name, value];
    }),
  );
}

export function textOptionsOf(args: Arguments): TextOptions {
  return { syntax: syntaxOf(args), const: constantsOf(args) };
}

export const TRACE_FLAGS: Flags = {
  next: {
    value: "KIND",
    choices: ["weak", "strong"],
    describe: "whether a plain X holds at the last step: weak (default) or strong",
  },
  "empty-word": { describe: "judge the empty trace like any other, and do not reject it" },
  "at-end": { describe: "judge the formula at the last step" },
};

export function traceOptionsOf(args: Arguments): TraceOptions & Pick<ParseOptions, "next"> {
  const next = choose("--next", args.string("next") ?? "weak", ["weak", "strong"] as const);
  return { next, emptyWord: args.has("empty-word"), atEnd: args.has("at-end") };
}

export const INPUT_FLAGS: Flags = {
  formula: { alias: ["f", "i"], value: "LTL", describe: "a formula" },
  filein: {
    alias: ["F", "I"],
    value: "FILE",
    describe: "one formula a line, or a file of that syntax; - is standard input",
  },
  ...SYNTAX_FLAGS,
  const: { value: "NAME=VALUE", describe: "give a constant of the formula or its file a value; repeatable" },
};

export const LIMIT_FLAGS: Flags = {
  timeout: { value: "SECONDS", describe: "give up on one input after this time" },
  "max-states": { value: "N", describe: `give up beyond N states (default ${DEFAULT_MAX_STATES})` },
  "max-memory": { value: "MB", describe: `give up beyond this much memory (default ${DEFAULT_MAX_MEMORY})` },
};

export function limitsOf(args: Arguments): Limits {
  return {
    timeout: args.number("timeout"),
    maxStates: args.wholeNumber("max-states"),
    maxMemory: args.number("max-memory"),
  };
}

export const AUTOMATON_FLAGS: Flags = {
  construction: {
    alias: ["t"],
    value: "NAME",
    choices: CONSTRUCTION_NAMES,
    describe: CONSTRUCTION_NAMES.map((name) => `${name}: ${summaryOf(name)}`).join("\n"),
  },
  effort: { value: "LEVEL", choices: EFFORTS, describe: "fast, normal (default) or max: how hard auto works" },
  "state-based": { alias: ["S", "state-acceptance"], describe: "marks on states, not on transitions" },
  complete: { alias: ["c", "C"], describe: "a successor for every letter" },
  "state-labels": { describe: "name each state by what it means" },
  generalized: { describe: "generalized Büchi for ldba and nba, generalized Rabin for dra" },
  epsilon: { alias: ["e"], describe: "ldba: jumps as edges that read no letter" },
  parity: {
    value: "STYLE",
    choices: PARITY_STYLES,
    describe: `dpa: ${PARITY_STYLES.map((style) => `"${style}"`).join(" ")}`,
  },
  colored: { describe: "dpa: one priority on every edge" },
  raw: { describe: "turn off everything optional" },
  disable: { value: "NAME,…", describe: "turn off single optimisations; help lists them" },
};

/** `planFor` checks the names among these. */
export function automatonOptionsOf(args: Arguments): AutomatonOptions {
  return {
    ...limitsOf(args),
    construction: args.string("construction") as ConstructionName | undefined,
    effort: args.string("effort") as AutomatonOptions["effort"],
    stateBased: args.has("state-based"),
    complete: args.has("complete"),
    stateLabels: args.has("state-labels"),
    generalized: args.has("generalized"),
    epsilon: args.has("epsilon"),
    parity: args.string("parity")?.replace("-", " ") as AutomatonOptions["parity"],
    colored: args.has("colored"),
    raw: args.has("raw"),
    disable: args.strings("disable").flatMap((list) => list.split(",").map((name) => name.trim())),
  };
}

const FORMAT_NAMES = Object.keys(FORMATS) as FormatName[];

export const OUTPUT_FLAGS: Flags = {
  ...Object.fromEntries(FORMAT_NAMES.map((name) => [name, { describe: FORMATS[name].summary }])),
  stats: {
    value: "FORMAT",
    describe:
      "a line of figures instead: %f formula, %n its name, %s states,\n%e edges, %a sets, %p pairs, %r seconds, %k method, %m lower bound",
  },
  fileout: {
    alias: ["o", "O"],
    value: "FILE",
    describe: "write there; replaced only at the end, if anything succeeded",
  },
};

export interface Presentation {
  readonly format: FormatName;
  readonly stats: string | undefined;
}

/** `own` are the words typed, whose format overrides one from `LTL2DRA_OPTIONS`. */
export function presentationOf(args: Arguments, own: readonly string[]): Presentation {
  const chosen = FORMAT_NAMES.filter((name) => args.has(name));
  const typed = chosen.filter((name) => own.includes(`--${name}`));
  if (typed.length > 1) throw new InputError(`choose one of ${typed.map((name) => `--${name}`).join(" and ")}`);
  const stats = args.string("stats");
  if (stats !== undefined) checkStatsFormat(stats);
  return { format: typed.at(0) ?? chosen.at(0) ?? "hoa", stats };
}

/** Where `-o` sends the results, with a warning if the file's name asks for a format that no flag does. */
export function outputOf(
  args: Arguments,
  { format, stats }: Presentation,
  readsStandardInput: boolean,
  reporter: Reporter,
): Output {
  const path = args.string("fileout");
  const ending = /\.(svg|dot|gv|json|aag)$/i.exec(path ?? "")?.[1].toLowerCase();
  if (ending && stats === undefined && !FORMAT_NAMES.some((name) => args.has(name))) {
    const meant = { gv: "dot", aag: "aiger" }[ending] ?? ending;
    reporter.report({
      status: OK,
      message: `${path} gets HOA, since a file's name does not choose the format; did you mean --${meant}?`,
    });
  }
  if (format !== "svg" || stats !== undefined) return openOutput(path);
  const mayBeDialogue =
    readsStandardInput && path === undefined && !fstatSync(0).isFile() && !fstatSync(STDOUT).isFile();
  return asOnePicture(openOutput(path), mayBeDialogue, reporter);
}
