import type { Acceptance } from "../../automata/acceptance.js";
import type { Total } from "../../automata/automaton.js";
import { exploreTotal, rowOfSteps } from "../../automata/explore.js";
import { Numbering, range } from "../../base/collections.js";
import { TupleNumbering } from "../../base/tuples.js";
import type { Alphabet } from "../../symbolic/alphabet.js";
import { type Bdd, FALSE, TRUE } from "../../symbolic/bdd.js";
import { marksOf } from "../../symbolic/marks.js";
import { readCondition } from "./expressions.js";
import { Scanner } from "./scanner.js";

function acceptanceIn(text: string): Acceptance {
  const scanner = new Scanner(text.slice(text.lastIndexOf("\nAcceptance:")));
  scanner.expect("Acceptance:");
  const sets = scanner.integer("acceptance sets");
  return { sets, condition: readCondition(scanner, sets, new Numbering()) };
}

/**
 * The automaton that a circuit from `writeAiger` computes, by running its gates from the reset state on. A state is
 * the set of latches that are high. `propositions` names the inputs.
 */
export function simulateAiger(text: string, propositions: readonly string[], alphabet: Alphabet): Total {
  const { kernel } = alphabet;
  const [header, ...lines] = text.split("\n");
  let at = 0;
  const [inputs, latches, outputs, gates] = header
    .split(" ")
    .slice(2)
    .map((count) => lines.slice(at, (at += Number(count))).map((line) => line.split(" ").map(Number)));
  const states = new TupleNumbering();
  return exploreTotal(alphabet, {
    initial: states.of([]),
    acceptance: acceptanceIn(text),
    row: (state) => {
      const values: Bdd[] = [FALSE];
      const valueOf = (wire: number): Bdd => (wire % 2 === 0 ? values[wire >> 1] : kernel.not(values[wire >> 1]));
      inputs.forEach(([wire], i) => (values[wire >> 1] = alphabet.proposition(propositions[i])));
      for (const [wire] of latches) values[wire >> 1] = FALSE;
      for (const latch of states.values[state]) values[latches[latch][0] >> 1] = TRUE;
      for (const [wire, a, b] of gates) values[wire >> 1] = kernel.and(valueOf(a), valueOf(b));
      alphabet.budget.spend(gates.length);
      const wires = [...latches.map(([, next]) => next), ...outputs.flat()];
      const steps = alphabet.zip(
        wires.map((wire) => alphabet.cut(valueOf(wire))),
        (bits) => ({
          target: states.of(range(latches.length).filter((latch) => bits[latch] === TRUE)),
          marks: marksOf(range(outputs.length).filter((set) => bits[latches.length + set] === TRUE)),
        }),
      );
      return rowOfSteps(steps);
    },
  });
}
