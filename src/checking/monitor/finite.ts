import type { FiniteMachine } from "../../automata/dfa.js";
import { memoize } from "../../base/collections.js";
import type { Alphabet } from "../../symbolic/alphabet.js";
import type { Monitor, Verdict } from "./monitor.js";

/** A monitor whose verdict is that on the trace so far, taken as the whole. Any further letter may change it. */
export function finiteMonitor({ kernel, propositions }: Alphabet, machines: readonly FiniteMachine[]): Monitor {
  const outcomes = machines.map(({ start }) => start);
  const outcomeOf = machines.map((machine) => memoize(machine.outcomeOf));
  const verdict = (): Verdict => (outcomes.every((outcome) => outcome % 2 === 1) ? "satisfied" : "violated");
  return {
    verdict,
    culprits: () => outcomes.flatMap((outcome, i) => (outcome % 2 === 0 ? i : [])),
    step: (letter) => {
      machines.forEach(({ row }, i) => {
        let node = row(outcomes[i] >> 1);
        while (kernel.variableOf(node) < propositions.length)
          node = letter(kernel.variableOf(node)) ? kernel.high(node) : kernel.low(node);
        outcomes[i] = outcomeOf[i](node);
      });
      return verdict();
    },
  };
}
