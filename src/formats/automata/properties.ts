import { type Automaton, hasStateMarks, isComplete, isDeterministic } from "../../automata/automaton.js";
import { members } from "../../symbolic/marks.js";

/** The words of HOA's `properties:` that we test. We never write one, or rely on one, untested. */
export const PROPERTIES: Readonly<Record<string, (automaton: Automaton) => boolean>> = {
  deterministic: isDeterministic,
  complete: isComplete,
  colored: ({ marks, acceptance }) => acceptance.sets > 0 && marks.every((own) => members(own).length === 1),
  "state-acc": hasStateMarks,
};
