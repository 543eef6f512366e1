import { outgoing } from "../../automata/automaton.js";
import type { Document } from "../../automata/document.js";
import { statesOf } from "../../automata/graph.js";
import { memoize } from "../../base/collections.js";
import { LimitError } from "../../base/errors.js";
import { withOneStart } from "../../buchi/generalized.js";
import { NO_MARKS } from "../../symbolic/marks.js";
import { type LabelSyntax, MAX_CUBES, printCover } from "./labels.js";

function comment(text: string | undefined): string {
  return text ? ` /* ${text.replaceAll("*/", "* /").replace(/\s+/g, " ")} */` : "";
}

/** A Spin never claim for a Büchi automaton with marks on states. A proposition is a Promela expression. */
export function writeNever({ automaton: given, name }: Document): string {
  const automaton = withOneStart(given);
  const { alphabet, initial } = automaton;
  const syntax: LabelSyntax = {
    true: "1",
    and: " && ",
    or: " || ",
    literal: (index, value) => `${value ? "" : "!"}(${alphabet.propositions[index]})`,
  };
  const edges = statesOf(automaton).map((state) => outgoing(automaton, state));
  const labelOf = memoize(
    (state: number): string =>
      `${edges[state].some(({ marks }) => marks !== NO_MARKS) ? "accept" : "T0"}_${state === initial[0] ? "init" : `S${state}`}`,
  );
  const lines = [...new Set([...initial, ...statesOf(automaton)])].flatMap((state) => {
    const options = edges[state].map(({ label, target }) => {
      const guard = printCover(alphabet, label, syntax);
      if (guard === undefined)
        throw new LimitError("size", `a guard has more than ${MAX_CUBES} conjunctions (a fixed limit); use HOA`);
      return alphabet.budget.written(`  :: (${guard}) -> goto ${labelOf(target)}`);
    });
    return [
      `${labelOf(state)}:${comment(automaton.describe?.(state))}`,
      ...(options.length > 0 ? ["  if", ...options, "  fi;"] : ["  false;"]),
    ];
  });
  return [`never {${comment(name)}`, ...lines, "}\n"].join("\n");
}
