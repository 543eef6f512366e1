import { range } from "../../../base/collections.js";
import { InputError } from "../../../base/errors.js";
import { seededRandom } from "../../../base/random.js";
import { choose } from "../../../base/suggest.js";
import { Formulas } from "../../../ltl/formula.js";
import { randomFormula } from "../../../ltl/generate.js";
import { printFormula } from "../../../ltl/syntax/print.js";
import { titleOf } from "../../../ltl/syntax/statements.js";
import { OMEGA_TYPES } from "../../../translation/output-types.js";
import { type Arguments, parseArguments, shortHelp, type Usage } from "../../flags/arguments.js";
import { INPUT_FLAGS, LIMIT_FLAGS, limitsOf, textOptionsOf } from "../../flags/shared.js";
import { isTerminal, STDERR } from "../../io/descriptors.js";
import {
  argumentOf,
  type FormulaText,
  givenIn,
  inputOf,
  placeOf,
  readFormula,
  STANDARD_INPUT,
} from "../../io/formula-input.js";
import { collect, readAll } from "../../io/input.js";
import { openOutput, print, writeWhole } from "../../io/output.js";
import { BAD_INPUT, LIMIT, NO, type Reporter } from "../../io/report.js";
import { type Cell, type Comparison, measure } from "./cross-check.js";
import { printHtml } from "./html.js";
import { PUBLISHED_SETS } from "../../io/published-sets.js";
import { printCsv, printTable } from "./tables.js";
import { toolFor } from "./tools.js";

const DEFAULT_TIMEOUT = 10;
/** A line of progress that wrapped could not be overwritten. */
const SHOWN_NAME = 40;
const MAX_RANDOM_SIZE = 1000;
const SET_NAMES = Object.keys(PUBLISHED_SETS);

const USAGE: Usage = {
  synopsis: "[FORMULA…] --tool TOOL… [OPTION…]",
  summary: "Runs LTL translators side by side, checks the language of every answer, and compares sizes and times.",
  groups: {
    Formulas: {
      ...INPUT_FLAGS,
      set: { value: "NAME", choices: SET_NAMES, describe: `a published set: ${SET_NAMES.join(", ")}` },
      random: { value: "N", describe: "N random formulas" },
      seed: { value: "S", describe: "their seed (default 1)" },
      size: { value: "N", describe: "the nodes of each (default 15)" },
      propositions: { value: "N", describe: "the propositions to draw from (default 4)" },
    },
    Tools: {
      tool: {
        value: "TOOL",
        describe:
          "a construction of ours, as safra or safra:dpa, or a shell command with\n%f (formula), %l (as LBT), %O (output file); a leading {name} names it",
      },
      type: { value: "TYPE", choices: OMEGA_TYPES, describe: "the type that our constructions make (default dra)" },
      "skip-check": { describe: "only measure" },
    },
    Output: {
      csv: { value: "[FILE]", describe: "write CSV there, or without FILE instead of the table" },
      html: { value: "[FILE]", describe: "likewise, a report with scatter and cactus plots" },
    },
    Limits: {
      ...LIMIT_FLAGS,
      timeout: { value: "SECONDS", describe: `for each tool and formula (default ${DEFAULT_TIMEOUT})` },
    },
  },
  examples: [
    'ltlcompare --set dac --tool auto --tool safra --tool "{spot} ltl2tgba -D -P %f > %O"',
    "ltlcompare --random 100 --seed 7 --tool auto --tool rabinizer --html report.html",
  ],
};

/** The published and random formulas asked for. They are in Spot's syntax whatever `--syntax` says. */
function builtInFormulas(args: Arguments): string[] {
  const random = seededRandom(args.wholeNumber("seed", 0) ?? 1);
  const names = range(args.wholeNumber("propositions") ?? 4).map((i) => `p${i}`);
  const size = args.wholeNumber("size") ?? 15;
  if (size > MAX_RANDOM_SIZE) throw new InputError(`--size can be at most ${MAX_RANDOM_SIZE}`);
  return [
    ...args
      .strings("set")
      .flatMap((list) => list.split(","))
      .flatMap((name) => PUBLISHED_SETS[choose("--set", name, SET_NAMES)]),
    ...range(args.wholeNumber("random") ?? 0).map(() =>
      printFormula(randomFormula(new Formulas(), random, names, size)),
    ),
  ];
}

/** A comparison with a tool that is missing, or that never answered, is no success. */
function reportIdleTools({ tools, rows }: Comparison, reporter: Reporter): void {
  tools.forEach((tool, i) => {
    const own = rows.map(({ cells }) => cells[i]);
    // The shell's statuses for a command that it cannot find or run.
    const missing = own.find(({ status, note }) => status === "crashed" && /^status 12[67]\b/.test(note));
    if (missing) reporter.report({ status: BAD_INPUT, message: `${tool} cannot be run: ${missing.note}` });
    else if (own.every(({ states }) => states === undefined)) {
      const isAtLimit = own.every(({ status }) => status === "timeout" || status === "limit");
      reporter.report({
        status: isAtLimit ? LIMIT : BAD_INPUT,
        message: `${tool} answered no formula: ${own[0].note}`,
      });
    }
  });
}

export async function ltlcompare(words: readonly string[], reporter: Reporter): Promise<void> {
  const args = parseArguments("ltlcompare", USAGE, words);
  if (!args) return;
  const limits = { ...limitsOf(args), timeout: args.number("timeout") ?? DEFAULT_TIMEOUT };
  const type = choose("--type", args.string("type") ?? "dra", OMEGA_TYPES);
  const tools = (args.strings("tool").length > 0 ? args.strings("tool") : ["auto", "safra", "rabinizer"]).map((tool) =>
    toolFor(tool, type, limits),
  );
  const given = givenIn(args);
  const builtIn = builtInFormulas(args).map((text) => ({ ...argumentOf(text), source: "" }));
  if (given.length + builtIn.length === 0) {
    if (process.stdin.isTTY) throw new InputError(`expected formulas\n${shortHelp("ltlcompare", USAGE).trimEnd()}`);
    given.push(STANDARD_INPUT);
  }
  const reports = Object.entries({ csv: printCsv, html: printHtml }).flatMap(([flag, write]) => {
    const path = args.string(flag);
    return path === undefined ? [] : { path: path || "-", output: openOutput(path || "-"), write };
  });

  const rows: { formula: string; cells: Cell[] }[] = [];
  const inputs = [...given.map((own) => inputOf(own, textOptionsOf(args), reporter)), (): FormulaText[] => builtIn];
  const formulas = await collect(readAll(inputs, reporter));
  for (const [i, found] of formulas.entries()) {
    const text = titleOf(found);
    const syntax = found.source === "" ? "spot" : textOptionsOf(args).syntax;
    try {
      const { formula } = readFormula(found, { ...textOptionsOf(args), syntax }, new Formulas(), reporter);
      const cells: Cell[] = [];
      for (const tool of tools) {
        if (isTerminal(STDERR))
          reporter.progress(
            `formula ${i + 1} of ${formulas.length}: ${tool.name.replace(/\s+/g, " ").slice(0, SHOWN_NAME)}`,
          );
        cells.push(
          await measure(
            tool,
            formula,
            syntax === "spot" ? text : printFormula(formula),
            limits,
            !args.has("skip-check"),
          ),
        );
      }
      if (cells.some(({ status }) => status === "wrong")) reporter.raise(NO);
      rows.push({ formula: text, cells });
    } catch (error) {
      reporter.fail(error, placeOf(found));
    }
  }
  reporter.progress("");
  if (rows.length === 0) return;
  const comparison = { tools: tools.map(({ name }) => name), rows };
  for (const { output, write } of reports) writeWhole(output, await write(comparison));
  if (reports.every(({ path }) => path !== "-")) print(printTable(comparison));
  reportIdleTools(comparison, reporter);
}
