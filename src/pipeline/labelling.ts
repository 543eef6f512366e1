import { InputError } from "../base/errors.js";
import type { LabelledMdp, Mdp } from "../checking/probability/mdp.js";
import type { Labels } from "../formats/models/labels.js";
import type { Variables } from "../formats/models/variables.js";
import { compileExpression } from "../ltl/syntax/dialects/read.js";
import type { Letter } from "../ltl/word.js";
import { suggestion } from "./suggest.js";
import { listNames } from "./suspicions.js";

function withStates(truth: Uint8Array, states: readonly number[]): Uint8Array {
  for (let i = 0; i < states.length; i++) truth[states[i]] = 1;
  return truth;
}

/** Where a proposition holds: it is a label, or else an expression of PRISM over the variables. */
function truthOf(name: string, states: number, labels: Labels, variables: Variables | undefined): Uint8Array {
  const truth = new Uint8Array(states);
  const known = [...labels.keys(), ...(variables?.keys() ?? [])];
  const refuse = (missing: string): never => {
    const has = variables
      ? `and the variables ${listNames([...variables.keys()])}`
      : "and no .sta file with its variables";
    throw new InputError(
      `the formula uses "${missing}", but the model has only the labels ${listNames([...labels.keys()])}, ${has}${suggestion(missing, known)}`,
    );
  };
  const labelled = labels.get(name);
  if (labelled) return withStates(truth, labelled);
  if (!variables) return refuse(name);
  const valueAt = compileExpression<number>(name, (variable) => {
    const values = variables.get(variable) ?? refuse(variable);
    return (state) => values[state];
  });
  return truth.map((_, state) => {
    const value = valueAt(state);
    if (value !== 0 && value !== 1)
      throw new InputError(`${name} is ${value} in state ${state}, which is no truth value`);
    return value;
  });
}

/** Renumbers the states' letters in place by one more proposition. Gives for each new letter twice the old one, plus its truth. */
function splitLetters(letterOf: Int32Array, count: number, truth: Uint8Array): number[] {
  const split = new Int32Array(2 * count).fill(-1);
  const origins: number[] = [];
  for (let state = 0; state < letterOf.length; state++) {
    const origin = 2 * letterOf[state] + truth[state];
    if (split[origin] < 0) split[origin] = origins.push(origin) - 1;
    letterOf[state] = split[origin];
  }
  return origins;
}

/** The model as a formula over these propositions sees it. */
export function labelled(
  mdp: Mdp,
  propositions: readonly string[],
  labels: Labels,
  variables?: Variables,
): LabelledMdp {
  const initial = [...new Set(labels.get("init"))];
  if (initial.length === 0) throw new InputError('no state has the label "init"');
  const letterOf = new Int32Array(mdp.firstChoice.length - 1);
  let letters: Letter[] = [new Set()];
  for (const name of propositions) {
    const before = letters;
    const origins = splitLetters(letterOf, before.length, truthOf(name, letterOf.length, labels, variables));
    letters = origins.map((origin) =>
      origin % 2 === 1 ? new Set([...before[origin >> 1], name]) : before[origin >> 1],
    );
  }
  return { ...mdp, initial, letters, letterOf };
}
