import { guardEngineLimits, InputError } from "../../../base/errors.js";
import type { Arguments } from "../../flags/arguments.js";
import { type FormulaText, type Given, placeOf } from "../../io/formula-input.js";
import { print } from "../../io/output.js";
import { BAD_INPUT, NO, type Reporter } from "../../io/report.js";

/** What a question is asked with. `path` is its FILE, if it has one. */
export interface Asked {
  readonly path: string;
  readonly given: readonly Given[];
  readonly args: Arguments;
  readonly reporter: Reporter;
}

export interface Answer {
  readonly isYes: boolean;
  readonly text: string;
}

/** Prints a line for each formula. One that fails is reported, and in a file gets a dash, so that the lines stay in step. */
export async function answerEach<T extends FormulaText>(
  formulas: AsyncIterable<T> | Iterable<T>,
  { given, reporter }: Asked,
  answer: (formula: T) => Answer | Promise<Answer>,
): Promise<void> {
  let count = 0;
  for await (const formula of formulas) {
    let line = given.some(({ isFile }) => isFile) ? "-\n" : "";
    try {
      const { isYes, text } = await guardEngineLimits(() => answer(formula));
      if (!isYes) reporter.raise(NO);
      line = `${text}\n`;
    } catch (error) {
      reporter.fail(error, placeOf(formula));
    }
    print(line);
    count++;
  }
  if (count === 0 && reporter.status < BAD_INPUT) throw new InputError("there is no formula to ask about");
}
