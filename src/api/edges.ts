import { edgesOf as edgeNumbersOf } from "../automata/graph.js";
import { Budget, type Limits } from "../base/budget.js";
import { InputError, LimitError } from "../base/errors.js";
import { readJson } from "../formats/automata/json.js";
import { MAX_CUBES, printCover } from "../formats/automata/labels.js";
import { Scanner } from "../formats/automata/scanner.js";
import { printName } from "../ltl/syntax/print.js";
import { Alphabet } from "../symbolic/alphabet.js";
import { type Bdd, TRUE } from "../symbolic/bdd.js";
import { members } from "../symbolic/marks.js";
import { LIMIT_OPTIONS } from "../translation/options.js";
import { type Automaton, checkState, open, publish } from "./automaton.js";
import { type LetterInput, letterReader } from "./letters.js";
import { call } from "./options.js";

// From an automaton to plain data, and back.

/** The letters that an edge reads. */
export interface Label {
  /** Whether the letter is one of them. Names that the automaton lacks are ignored. */
  holds(letter: LetterInput): boolean;
  /** A formula such as `req & !ack`. Throws a `LimitError` if it has more than 10,000 conjunctions. */
  toString(): string;
}

export interface Edge {
  /** What it reads. */
  readonly label: Label;
  /** The state that it leads to. */
  readonly target: number;
  /** Its acceptance sets; with marks on states, those of the state that it leaves. */
  readonly marks: readonly number[];
}

const listers = new WeakMap<Automaton, (state: number) => Edge[]>();

function listerOf(automaton: Automaton): (state: number) => Edge[] {
  const core = open(automaton, { maxMemory: Infinity }).automaton;
  const { alphabet } = core;
  const toLetter = letterReader(alphabet.propositions);
  const literal = (index: number, value: boolean): string =>
    (value ? "" : "!") + printName(alphabet.propositions[index]);
  const labelOf = (letters: Bdd): Label => ({
    holds: (input) => {
      const letter = toLetter(input);
      return alphabet.kernel.evaluate(letters, (variable) => letter.has(alphabet.order[variable])) === TRUE;
    },
    toString: () => {
      const text = printCover(alphabet, letters, { true: "true", and: " & ", or: " | ", literal });
      if (text === undefined) throw new LimitError("size", `the label has more than ${MAX_CUBES} conjunctions`);
      return text;
    },
  });
  return (state) =>
    edgeNumbersOf(core, checkState(automaton, state)).map((edge) => ({
      label: labelOf(core.labels()[edge]),
      target: core.target[edge],
      marks: members(core.marks[edge]),
    }));
}

/** The edges that leave a state. Jumps that read no letter are not among them; a `stepper` has those. */
export function edgesOf(automaton: Automaton, state: number): Edge[] {
  const lister = listers.get(automaton) ?? listerOf(automaton);
  listers.set(automaton, lister);
  return lister(state);
}

/** What `JSON.parse(toJson(automaton))` gives. */
export interface AutomatonData {
  /** May be left out, with `version`. */
  readonly format?: "ltl2dra";
  /** Of the format. */
  readonly version?: number;
  /** Only for an automaton over finite traces, whose states then say whether they are `accepting`. */
  readonly words?: "finite";
  /** Its title. */
  readonly name?: string;
  /** Distinct names. Labels refer to them by position. */
  readonly propositions: readonly string[];
  /** The number of `sets`, a `condition` on them such as `Fin(0) & Inf(1)`, and perhaps HOA's `name` for it. */
  readonly acceptance: { readonly name?: string; readonly sets: number; readonly condition: string };
  /** Whether to write the marks on the states, where all edges of each have the same. */
  readonly stateBased?: boolean;
  /** The states in which a run may start. */
  readonly initial: readonly number[];
  /** Further HOA headers, as name and value. */
  readonly headers?: readonly (readonly [string, string])[];
  /** Parts of labels, as `@name` and expression. */
  readonly aliases?: readonly (readonly [string, string])[];
  /** Each has its `edges`, whose `label` is in HOA's syntax, such as `0 & !1` or `t`, and may have `jumps` that read no letter. */
  readonly states: readonly {
    readonly name?: string;
    readonly accepting?: boolean;
    readonly edges: readonly { readonly label: string; readonly target: number; readonly marks: readonly number[] }[];
    readonly jumps?: readonly number[];
  }[];
}

/** An automaton from plain data. Throws an `InputError` that names the first field at fault. */
export function makeAutomaton(data: AutomatonData, limits: Limits = {}): Automaton {
  if (typeof data !== "object" || data === null)
    throw new InputError("expected an automaton as plain data; readHoa reads one from text");
  return call("makeAutomaton", limits, LIMIT_OPTIONS, () => {
    try {
      const text = JSON.stringify({ format: "ltl2dra", version: 1, stateBased: false, ...data });
      return publish(readJson(new Scanner(text), (names) => new Alphabet(names, new Budget(limits))));
    } catch (error) {
      // A position would be one in a text that the caller never saw.
      if (error instanceof InputError) throw new InputError(error.message);
      throw error instanceof TypeError ? new InputError(`expected plain data: ${error.message.split("\n")[0]}`) : error;
    }
  });
}
