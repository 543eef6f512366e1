import { BUCHI } from "../../automata/acceptance.js";
import { type Edge, fromEdges, namesOf } from "../../automata/automaton.js";
import { type Document, documentOf } from "../../automata/document.js";
import { memoize, Numbering } from "../../base/collections.js";
import type { MakeAlphabet } from "../../symbolic/alphabet.js";
import { mark, NO_MARKS } from "../../symbolic/marks.js";
import type { Scanner } from "./scanner.js";

// RABIT's format: the initial states, then lines `symbol,source->target`, then the accepting states. Without initial
// states the first source is the one; without accepting states all accept.

const TRANSITION = /^([^,]+),((?:(?!->).)+)->((?:(?!->).)+)$/;

/** Whether a text begins as such a file does. */
export function isBa(text: string): boolean {
  return /^(?:(?:\[[^\n]*\]|\w+)[ \t]*\n\s*)*[^,\n"]+,[^\n"]+->|^\[[^\n"]*\]\s*(?:\[[^\n"]*\]\s*)*$/.test(
    text.slice(0, 10_000),
  );
}

/** Each symbol becomes a proposition, and stands for the letter in which only that one holds. */
export function readBa(scanner: Scanner, workspace: MakeAlphabet): Document {
  const [states, symbols] = [new Numbering<string>(), new Numbering<string>()];
  const transitions: { symbol: number; source: number; target: number }[] = [];
  const [initial, accepting] = [new Set<number>(), new Set<number>()];
  for (const { 0: raw, index } of scanner.text.matchAll(/\S.*/g)) {
    const line = scanner.decoded(raw.trim(), index);
    const [symbol, source, target] =
      TRANSITION.exec(line)
        ?.slice(1)
        .map((part) => part.trim()) ?? [];
    if (symbol && source && target && accepting.size === 0)
      transitions.push({ symbol: symbols.of(symbol), source: states.of(source), target: states.of(target) });
    else if (target) scanner.fail("the transitions must come before the accepting states", index);
    else if (line.includes("->") || (line.includes(",") && !/^\[.*\]$/.test(line)) || /^[^[].*\[/.test(line))
      scanner.fail("expected a state, or a transition such as a,[0]->[1]", index);
    else (transitions.length === 0 ? initial : accepting).add(states.of(line));
  }

  const alphabet = workspace(symbols.values);
  alphabet.budget.checkStates(states.values.length);
  const { kernel } = alphabet;
  const letterOf = memoize((symbol: number) =>
    kernel.andAll(
      symbols.values.map((name) => {
        const letters = alphabet.proposition(name);
        return name === symbols.values[symbol] ? letters : kernel.not(letters);
      }),
    ),
  );
  const edges = states.values.map((): Edge[] => []);
  for (const { symbol, source, target } of transitions)
    edges[source].push({
      label: letterOf(symbol),
      target,
      marks: accepting.size === 0 || accepting.has(source) ? mark(0) : NO_MARKS,
    });
  const automaton = {
    ...fromEdges(alphabet, edges),
    initial: initial.size > 0 ? [...initial] : [0],
    acceptance: BUCHI,
    describe: namesOf(states.values),
  };
  return documentOf(automaton, true);
}
