import { acceptingRun, edgesReading, runsOn } from "../automata/emptiness.js";
import { sourcesOf } from "../automata/graph.js";
import { printLetter } from "../ltl/word.js";
import { wordOver } from "../pipeline/suspicions.js";
import { InputError, type Warn } from "../base/errors.js";
import { members } from "../symbolic/marks.js";
import { absorbJumps } from "../buchi/epsilon.js";
import { type Automaton, open } from "./automaton.js";
import { type LetterInput, letterReader } from "./letters.js";

export interface Step {
  readonly state: number;
  /** The acceptance sets of the transition. */
  readonly marks: readonly number[];
}

/** Runs an automaton letter by letter, for monitors and reward machines. It keeps no state of its own. */
export interface Stepper {
  readonly initial: number;
  /** The successor, or undefined if there is none. Throws if the automaton has a choice here. */
  step(state: number, letter: LetterInput): Step | undefined;
  successors(state: number, letter: LetterInput): Step[];
  /** The states that `state` may move to without a letter, in an automaton made with `epsilon`. */
  jumps(state: number): number[];
}

export interface StepperOptions {
  /** Hears once of each name in a letter that the automaton lacks. Without it, such names pass in silence. */
  readonly onWarning?: (message: string) => void;
}

export function stepper(automaton: Automaton, options: StepperOptions = {}): Stepper {
  const { automaton: core, jumps } = open(automaton, { maxMemory: Infinity });
  const toLetter = letterReader(automaton.propositions, options.onWarning);
  const check = (state: number): number => {
    if (Number.isInteger(state) && state >= 0 && state < automaton.states) return state;
    throw new InputError(`there is no state ${state}`);
  };
  const successors = (state: number, letter: LetterInput): Step[] =>
    edgesReading(core, check(state), toLetter(letter)).map((edge) => ({
      state: core.target[edge],
      marks: members(core.marks[edge]),
    }));
  if (core.initial.length !== 1)
    throw new InputError("a stepper needs exactly one initial state; convert the automaton first");
  return {
    initial: core.initial[0],
    successors,
    jumps: (state) => [...(jumps?.[check(state)] ?? [])],
    step: (state, letter) => {
      const [first, second] = successors(state, letter);
      if (second) throw new InputError(`state ${state} has several successors on this letter; use successors()`);
      return first;
    },
  };
}

export interface RunStep extends Step {
  readonly from: number;
  /** The letter read, as in a word. */
  readonly letter: string;
}

export interface Run {
  readonly isAccepted: boolean;
  readonly steps: readonly RunStep[];
  /** The step from which the run repeats forever; undefined if it gets stuck after its last step. */
  readonly loopStart: number | undefined;
}

/** A run on a word such as `a; cycle{b}`: an accepting one if there is any, else the one that always takes the first edge. */
export function runOn(automaton: Automaton, word: string, options: { readonly onWarning?: Warn } = {}): Run {
  const core = absorbJumps(open(automaton));
  const lasso = wordOver(word, automaton.propositions, options.onWarning);
  const letters = [...lasso.prefix, ...lasso.cycle];
  const runs = runsOn(core, lasso);
  const accepting = acceptingRun(runs);
  const edges = accepting ? [...accepting.prefix, ...accepting.cycle] : [];
  let loopStart = accepting?.prefix.length;
  for (let node = runs.initial.at(0); !accepting && node !== undefined && runs.first[node] < runs.first[node + 1];) {
    const edge = runs.first[node];
    if (edges.includes(edge)) loopStart = edges.indexOf(edge);
    node = loopStart === undefined ? runs.target[edges[edges.push(edge) - 1]] : undefined;
  }
  const source = sourcesOf(runs);
  const stateAt = (node: number): number => Math.floor(runs.keys[node] / letters.length);
  const steps = edges.map((edge) => ({
    from: stateAt(source[edge]),
    letter: printLetter(letters[runs.keys[source[edge]] % letters.length], automaton.propositions),
    state: stateAt(runs.target[edge]),
    marks: members(runs.marks[edge]),
  }));
  return { isAccepted: accepting !== undefined, steps, loopStart };
}
