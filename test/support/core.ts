import { expect } from "vitest";
import { open } from "../../src/api/automaton.js";
import { LabelReader } from "../../src/formats/models/labels.js";
import { TransitionReader } from "../../src/formats/models/transitions.js";
import { InputError, LimitError, readHoa } from "../../src/index.js";
import { Formulas } from "../../src/ltl/formula.js";
import { parse } from "../../src/ltl/syntax/parse.js";
import { middleOf } from "../../src/probability/estimate.js";
import { Labelling } from "../../src/questions/models/labelling.js";
import { prepare } from "../../src/translation/job.js";
import { planFor } from "../../src/translation/plan.js";
import { translateJob } from "../../src/translation/translate.js";

export const parsed = (text, options = {}) => parse(text, new Formulas(), options);

/** The automaton inside a public value, in a workspace of its own. */
export const inner = (automaton) => open(automaton).automaton;

export const fromHoa = (text) => inner(readHoa(text)[0]);

/** The value in the first initial state. */
export const valueOf = ({ estimates }) => middleOf(estimates[0]);

/** The work that a translation takes, which is the same on every machine. */
export function workFor(text, options) {
  const plan = planFor(options);
  const job = prepare(text, options, plan);
  translateJob(job, plan);
  return job.alphabet.budget.spent;
}

export function modelOf({ tra, lab }, labels = ["a", "b", "c"]) {
  const feed = (reader, text) => {
    text.split("\n").forEach((line, i) => reader.line(line, i + 1));
    return reader.end();
  };
  const transitions = feed(new TransitionReader(), tra);
  const model = { ...transitions, labels: feed(new LabelReader(transitions.mdp.firstChoice.length - 1), lab) };
  const formulas = new Formulas();
  return new Labelling(model).labelled(labels.map((name) => formulas.ap(name)));
}

/** The result, or undefined if it needs too many states. */
export function withinLimits(task) {
  try {
    return task();
  } catch (error) {
    if (error instanceof LimitError && error.limit !== "nesting") return undefined;
    throw error;
  }
}

export function errorOf(task) {
  try {
    task();
  } catch (error) {
    return error;
  }
  throw new Error("expected an error");
}

export function expectRefusal(task, position, reason) {
  const error = errorOf(task);
  expect(error).toBeInstanceOf(InputError);
  expect(error).toMatchObject({ position, message: expect.stringContaining(reason) });
}

export const conjunction = (count, each) => Array.from({ length: count }, (_, i) => each(i)).join(" & ");
