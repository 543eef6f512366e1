import { BUCHI, CO_BUCHI } from "../../automata/acceptance.js";
import type { Row } from "../../automata/automaton.js";
import { type Machine, rowOfSteps, type Step } from "../../automata/explore.js";
import { mapped, memoize } from "../../base/collections.js";
import { PairNumbering } from "../../base/tuples.js";
import type { Formula } from "../../ltl/formula.js";
import { isIn, SAFETY } from "../../ltl/fragments.js";
import type { Alphabet } from "../../symbolic/alphabet.js";
import { type Bdd, FALSE, TRUE } from "../../symbolic/bdd.js";
import { mark, NO_MARKS } from "../../symbolic/marks.js";
import { Derivatives } from "../shared/derivatives.js";
import { Obligations } from "../shared/obligations.js";

// Deterministic automata for the classes that Δ₂ formulas are made of. The dual classes go through the negation.

function derivativesOf(formula: Formula, alphabet: Alphabet): { derivatives: Derivatives; start: Bdd } {
  const obligations = new Obligations(alphabet, formula);
  const derivatives = new Derivatives(obligations);
  return { derivatives, start: derivatives.stateOf(obligations.encode(formula)) };
}

/** G φ for a co-safety φ = F ψ: start again whenever φ is met (Esparza, Křetínský and Sickert, LICS 2018). */
export function restartingMachine(eventuality: Formula, alphabet: Alphabet): Machine {
  const { derivatives, start } = derivativesOf(eventuality, alphabet);
  return {
    initial: start,
    acceptance: BUCHI,
    row: (state) => {
      const { partition, values } = derivatives.successors(state as Bdd);
      return {
        partition,
        targets: values.map((next) => (next === TRUE ? start : next)),
        marks: values.map((next) => (next === TRUE ? mark(0) : NO_MARKS)),
      };
    },
  };
}

/** G F over a set of letters. */
export function lettersMachine(letters: Bdd, alphabet: Alphabet): Machine {
  const { partition, values } = alphabet.cut(letters);
  const row = { partition, targets: values.map(() => 0), marks: values.map((v) => (v === TRUE ? mark(0) : NO_MARKS)) };
  return { initial: 0, acceptance: BUCHI, row: () => row };
}

/**
 * G F ψ for a ψ that only looks a few steps ahead: follow a copy of ψ from every position. The state depends only on
 * the last letters, so in a product such machines share their history (as in Müller and Sickert's Delag).
 */
export function windowMachine(bounded: Formula, alphabet: Alphabet): Machine {
  const { derivatives, start } = derivativesOf(bounded, alphabet);
  // A set of copies is a sorted list. Lists share their tails, and so the work on them.
  const lists = new PairNumbering();
  const empty = lists.of(FALSE, -1);
  const insert = (copy: Bdd, list: number): number => {
    const head = lists.left[list];
    if (copy === TRUE || copy === FALSE || copy === head) return list;
    return list === empty || copy < head ? lists.of(copy, list) : lists.of(head, insert(copy, lists.right[list]));
  };
  const beside = (copy: Bdd, others: Row): Row => {
    const own = derivatives.successors(copy);
    const { partition, left, right } = alphabet.meet(own.partition, others.partition);
    alphabet.budget.spend(4 * left.length);
    return {
      partition,
      targets: left.map((cell, i) => insert(own.values[cell], others.targets[right[i]])),
      marks: left.map((cell, i) => (own.values[cell] === TRUE ? mark(0) : others.marks[right[i]])),
    };
  };
  const rowOfList: (list: number) => Row = memoize((list) =>
    list === empty
      ? { partition: alphabet.whole, targets: [empty], marks: [NO_MARKS] }
      : beside(lists.left[list] as Bdd, rowOfList(lists.right[list])),
  );
  return { initial: empty, acceptance: BUCHI, row: (key) => beside(start, rowOfList(key)) };
}

/**
 * A Σ₂ formula holds exactly if the safety part of some derivative does. Follow the derivative and one such safety
 * part, and take a fresh one at a breakpoint whenever that fails (Sickert and Esparza, LICS 2020).
 */
export function breakpointMachine(formula: Formula, alphabet: Alphabet): Machine {
  const { derivatives, start } = derivativesOf(formula, alphabet);
  const safetyPart = derivatives.obligations.assuming((f) => (isIn(f, SAFETY) ? undefined : FALSE));
  const pairs = new PairNumbering();
  const step = ([whole, part]: Bdd[]): Step => {
    if (part === TRUE) return { target: pairs.of(TRUE, TRUE), marks: NO_MARKS };
    return part === FALSE
      ? { target: pairs.of(whole, safetyPart(whole)), marks: mark(0) }
      : { target: pairs.of(whole, part), marks: NO_MARKS };
  };
  return {
    initial: pairs.of(start, safetyPart(start)),
    acceptance: CO_BUCHI,
    row: (key) =>
      rowOfSteps(
        alphabet.zip(
          mapped([pairs.left[key], pairs.right[key]], (state) => derivatives.successors(state as Bdd)),
          step,
        ),
      ),
  };
}

/** X applied `steps` times to what a machine accepts. The machine's keys must not be negative. */
export function delayed(machine: Machine, steps: number, alphabet: Alphabet): Machine {
  return {
    ...machine,
    initial: -steps,
    verdictOf: undefined,
    classOf: undefined,
    describe: undefined,
    row: (key) =>
      key < 0
        ? { partition: alphabet.whole, targets: [key < -1 ? key + 1 : machine.initial], marks: [NO_MARKS] }
        : machine.row(key),
  };
}
