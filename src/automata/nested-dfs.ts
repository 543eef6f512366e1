import { filled } from "../base/collections.js";
import { NO_MARKS } from "../symbolic/marks.js";
import type { Automaton } from "./automaton.js";
import { countStates } from "./graph.js";

type Colour = "white" | "cyan" | "blue" | "red";

/**
 * Whether a Büchi automaton accepts any word, by nested depth-first search with Schwoon and Esparza's colours: cyan
 * states are on the outer search's path, blue ones are finished, red ones were also seen by an inner search. Marks
 * are on edges, so an inner search starts when the outer one backs over a marked edge.
 */
export function hasAcceptingLasso(buchi: Automaton): boolean {
  const { first, target, marks } = buchi;
  const { budget } = buchi.alphabet;
  const colour = filled<Colour>(countStates(buchi), "white");

  const innerSearchClosesCycle = (start: number): boolean => {
    const pending = [start];
    for (let state = pending.pop(); state !== undefined; state = pending.pop()) {
      if (colour[state] === "cyan") return true;
      if (colour[state] !== "blue") continue;
      colour[state] = "red";
      for (let edge = first[state]; edge < first[state + 1]; edge++) pending.push(target[edge]);
    }
    return false;
  };

  const nextEdge = [...first];
  for (const root of buchi.initial) {
    const path = colour[root] === "white" ? [root] : [];
    while (path.length > 0) {
      budget.spend(1);
      const state = path[path.length - 1];
      const edge = nextEdge[state];
      colour[state] = "cyan";
      if (edge === first[state + 1]) {
        colour[state] = "blue";
        path.pop();
      } else if (colour[target[edge]] === "white") {
        path.push(target[edge]);
      } else {
        if (marks[edge] !== NO_MARKS && innerSearchClosesCycle(target[edge])) return true;
        nextEdge[state]++;
      }
    }
  }
  return false;
}
