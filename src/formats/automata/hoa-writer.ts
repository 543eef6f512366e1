import { isKind, nameOf, printAcceptance } from "../../automata/acceptance.js";
import { type Document, marksOfState } from "../../automata/document.js";
import { countStates } from "../../automata/graph.js";
import { memoize } from "../../base/collections.js";
import { quoted } from "../../ltl/syntax/print.js";
import { type Marks, members, NO_MARKS } from "../../symbolic/marks.js";
import { printLabels } from "./labels.js";
import { PROPERTIES } from "./properties.js";

function printMarks(marks: Marks): string {
  return marks === NO_MARKS ? "" : ` {${members(marks).join(" ")}}`;
}

function propertiesOf({ automaton, stateBased, jumps }: Document): string[] {
  if (jumps?.some((own) => own.length > 0)) return ["trans-labels", stateBased ? "state-acc" : "trans-acc"];
  const isColored =
    isKind(automaton.acceptance, "parity") && (!stateBased || new Set(automaton.first).size === automaton.first.length);
  const tested = ["deterministic", "complete", ...(isColored ? ["colored"] : [])].filter((word) =>
    PROPERTIES[word](automaton),
  );
  return ["trans-labels", "explicit-labels", stateBased ? "state-acc" : "trans-acc", ...tested];
}

/** A name for Rabinizer's clients, which split each header line at its colon; none if it cannot do without one. */
export function forLineReaders(name: string | undefined): string | undefined {
  const plain = name?.replace(/(\[\s*\d+\s*):/g, "$1..").replace(/\s*\n\s*/g, " ");
  return plain?.includes(":") ? undefined : plain;
}

function headerOf(document: Document, aliases: ReturnType<typeof printLabels>["aliases"]): string {
  const { automaton, jumps, accepting, headers = [] } = document;
  const name = jumps ? forLineReaders(document.name) : document.name;
  const { alphabet, acceptance } = automaton;
  return [
    "HOA: v1",
    ...(name === undefined ? [] : [`name: ${quoted(name)}`]),
    `States: ${countStates(automaton)}`,
    ...automaton.initial.map((state) => `Start: ${state}`),
    ["AP:", alphabet.propositions.length, ...alphabet.propositions.map(quoted)].join(" "),
    ...aliases.map(([alias, expression]) => `Alias: ${alias} ${expression}`),
    ...(acceptance.kind ? [`acc-name: ${nameOf(acceptance)}`] : []),
    `Acceptance: ${acceptance.sets} ${printAcceptance(acceptance)}`,
    ...(accepting ? ["words: finite"] : []),
    ...headers.map((own) => `${own.name}: ${own.value}`.trimEnd()),
    `properties: ${propertiesOf(document).join(" ")}`,
    "--BODY--",
  ].join("\n");
}

/** The Hanoi Omega-Automata format, one header and one edge a line, which is also what Rabinizer's clients parse. */
export function writeHoa(document: Document): string {
  const { automaton, stateBased, jumps } = document;
  const { alphabet, first, target, marks, describe } = automaton;
  const { budget } = alphabet;
  const { texts, aliases } = printLabels(automaton);
  const small = memoize(printMarks);
  const marksText = (own: Marks): string => (typeof own === "number" ? small(own) : printMarks(own));
  const blocks = [headerOf(document, aliases)];
  for (let state = 0; state < countStates(automaton); state++) {
    const stateMarks = marksText(marksOfState(document, state));
    const lines = [budget.written(`State: ${state}${describe ? ` ${quoted(describe(state))}` : ""}${stateMarks}`)];
    for (let edge = first[state]; edge < first[state + 1]; edge++) {
      lines.push(budget.written(`[${texts[edge]}] ${target[edge]}${stateBased ? "" : marksText(marks[edge])}`));
    }
    blocks.push([...lines, ...(jumps?.[state] ?? [])].join("\n"));
  }
  blocks.push("--END--\n");
  return blocks.join("\n");
}
