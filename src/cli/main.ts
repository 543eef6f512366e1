import { TYPES } from "../pipeline/options.js";
import { serveCaller } from "./callers.js";
import { ltlcompare } from "./compare/ltlcompare.js";
import { hoafilt } from "./hoafilt.js";
import { ltlcheck } from "./ltlcheck.js";
import { ClosedPipe } from "./output.js";
import { Located, problemOf, Reporter } from "./report.js";
import { translator } from "./translator.js";

type Command = (words: readonly string[], reporter: Reporter) => Promise<void>;

const COMMANDS: Record<string, Command> = {
  ...Object.fromEntries(
    TYPES.map((type): [string, Command] => [`ltl2${type}`, (words, reporter) => translator(type, words, reporter)]),
  ),
  "ltl2dra-prism": (words, reporter) => serveCaller("prism", words, reporter),
  "ltl2dra-storm": (words, reporter) => serveCaller("storm", words, reporter),
  hoafilt,
  ltlcheck,
  ltlcompare,
};

/** Runs a command and returns its exit status. No error gets past this point. */
export async function main(command: string, words: readonly string[]): Promise<number> {
  const reporter = new Reporter(command);
  try {
    await COMMANDS[command](words, reporter);
  } catch (error) {
    if (error instanceof Located) reporter.report(problemOf(error.error), error.place);
    else if (!(error instanceof ClosedPipe)) reporter.report(problemOf(error));
  }
  return reporter.status;
}
