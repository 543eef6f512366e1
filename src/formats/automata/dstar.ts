import { countPairs, isKind, rabin, streett } from "../../automata/acceptance.js";
import { type Edge, fromEdges, namesOf } from "../../automata/automaton.js";
import { type Document, documentOf } from "../../automata/document.js";
import { edgesReading } from "../../automata/emptiness.js";
import { countStates, statesOf } from "../../automata/graph.js";
import { groupBy, range } from "../../base/collections.js";
import { LimitError } from "../../base/errors.js";
import { quoted } from "../../ltl/syntax/print.js";
import type { MakeAlphabet } from "../../symbolic/alphabet.js";
import { mark, members, NO_MARKS, union } from "../../symbolic/marks.js";
import { MAX_SETS } from "./hoa-header.js";
import type { Scanner } from "./scanner.js";

// ltl2dstar's format, version 2. In a DRA, +i is the set of pair i that must recur and -i the one that must stop. A DSA
// rejects what the same file accepts as a DRA, so there +i is the pair's Fin set.

const MAX_DSTAR_PROPOSITIONS = 16;
const MAX_DSTAR_LINES = 50_000_000;

/** Needs a deterministic, complete Rabin or Streett automaton with marks on states. */
export function writeDstar({ automaton, name }: Document): string {
  const { alphabet, acceptance, first, target, marks, describe } = automaton;
  const { propositions } = alphabet;
  if (
    propositions.length > MAX_DSTAR_PROPOSITIONS ||
    countStates(automaton) * 2 ** propositions.length > MAX_DSTAR_LINES
  ) {
    throw new LimitError(
      "size",
      `ltl2dstar's format lists every letter, so it takes at most ${MAX_DSTAR_PROPOSITIONS} propositions and ${MAX_DSTAR_LINES} lines (fixed limits); use HOA`,
    );
  }
  const isStreett = isKind(acceptance, "Streett");
  const letters = range(2 ** propositions.length).map((bits) => new Set(members(bits).map((v) => propositions[v])));
  const lines = [
    `${isStreett ? "DSA" : "DRA"} v2 explicit`,
    ...(name === undefined ? [] : [`Comment: ${quoted(name)}`]),
    `States: ${countStates(automaton)}`,
    `Acceptance-Pairs: ${countPairs(acceptance)}`,
    `Start: ${automaton.initial[0]}`,
    ["AP:", propositions.length, ...propositions.map(quoted)].join(" "),
    "---",
    ...statesOf(automaton).flatMap((state) => {
      alphabet.budget.spend(letters.length);
      const signature = members(marks[first[state]]).map(
        (set) => ((set % 2 === 0) === isStreett ? "+" : "-") + (set >> 1),
      );
      return [
        `State: ${state}${describe ? ` ${quoted(describe(state))}` : ""}`,
        ["Acc-Sig:", ...signature].join(" "),
        letters.map((letter) => target[edgesReading(automaton, state, letter)[0]]).join("\n"),
      ];
    }),
  ];
  return `${lines.join("\n")}\n`;
}

export function readDstar(scanner: Scanner, workspace: MakeAlphabet): Document {
  const isStreett = scanner.take("DSA");
  if (!isStreett) scanner.expect("DRA");
  scanner.expect("v2");
  scanner.expect("explicit");
  const numbers = new Map<string, number>();
  let name: string | undefined;
  let propositions: string[] | undefined;
  while (!scanner.take("---")) {
    const header = scanner.headerName() ?? scanner.expected("a header or ---");
    if (header === "Comment") name = scanner.string();
    else if (header === "AP") propositions = scanner.propositions();
    else numbers.set(header, scanner.integer(header));
  }
  const [states, pairs, start] = ["States", "Acceptance-Pairs", "Start"].map(
    (header) => numbers.get(header) ?? scanner.fail(`the header has no ${header}: line`, 0),
  );
  if (start >= states) scanner.fail(`the start state ${start} is not among the ${states} states`, 0);
  if (2 * pairs > MAX_SETS) throw new LimitError("size", `more than ${MAX_SETS} acceptance sets (a fixed limit)`);
  const alphabet = workspace(propositions ?? scanner.fail("the header has no AP: line", 0));
  const { kernel, budget } = alphabet;

  const described = new Map<number, { name: string | undefined; edges: Edge[] }>();
  while (!Number.isNaN(scanner.peek())) {
    scanner.expect("State:");
    const state = scanner.integer("a state", states);
    if (described.has(state)) scanner.fail(`state ${state} is described twice`);
    const own = scanner.string();
    scanner.expect("Acc-Sig:");
    let marks = NO_MARKS;
    for (let sign; (sign = scanner.match(/[+-]/y));) {
      marks = union(marks, mark(2 * scanner.integer("a pair", pairs) + ((sign === "+") === isStreett ? 0 : 1)));
    }
    const targets: number[] = [];
    while (targets.length < 2 ** alphabet.propositions.length) targets.push(scanner.integer("a state", states));
    const edges = [...groupBy(range(targets.length), (bits) => targets[bits])].map(([target, all]) => ({
      label: kernel.orAll(all.map((bits) => alphabet.letter(bits))),
      target,
      marks,
    }));
    described.set(state, { name: own, edges });
    budget.checkStates(described.size);
  }
  if (described.size < states) scanner.expected(`${states} states, not ${described.size}`);

  const inOrder = [...described].sort((a, b) => a[0] - b[0]).map(([, state]) => state);
  const automaton = {
    ...fromEdges(
      alphabet,
      inOrder.map((state) => state.edges),
    ),
    initial: [start],
    acceptance: isStreett ? streett(pairs) : rabin(pairs),
    describe: namesOf(inOrder.map((state) => state.name)),
  };
  return { ...documentOf(automaton, true), name };
}
