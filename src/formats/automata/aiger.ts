import { nameOf, printAcceptance } from "../../automata/acceptance.js";
import type { Sequential } from "../../automata/sequential.js";

/** ASCII AIGER. Output i is high on the transitions in acceptance set i; the comment section gives the condition. */
export function writeAiger(
  { circuit, propositions, acceptance, next, outputs }: Sequential,
  name: string | undefined,
): string {
  const { left, right } = circuit.gates;
  const oneLine = (text: string): string => text.replace(/[\r\n]/g, " ");
  const lines = [
    `aag ${circuit.inputs + circuit.latches + left.length} ${circuit.inputs} ${circuit.latches} ${outputs.length} ${left.length}`,
    ...propositions.map((_, i) => circuit.input(i)),
    ...next.map((wire, i) => `${circuit.latch(i)} ${wire}`),
    ...outputs,
    ...left.map((wire, i) => `${circuit.gate(i)} ${wire} ${right[i]}`),
    ...propositions.map((proposition, i) => `i${i} ${oneLine(proposition)}`),
    ...outputs.map((_, i) => `o${i} set${i}`),
    "c",
    ...(name === undefined ? [] : [`name: ${oneLine(name)}`]),
    ...(acceptance.kind ? [`acc-name: ${nameOf(acceptance)}`] : []),
    `Acceptance: ${acceptance.sets} ${printAcceptance(acceptance)}`,
  ];
  return `${lines.join("\n")}\n`;
}
