import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { holds } from "../../src/automata/condition.js";
import { range } from "../../src/base/collections.js";
import { Composer } from "../../src/constructions/normal-form/compose.js";
import { lazyStepper, toHoa, translate } from "../../src/index.js";
import { satisfies } from "../../src/ltl/evaluate.js";
import { marksOf } from "../../src/symbolic/marks.js";
import { recipeFor } from "../../src/translation/auto/deterministic.js";
import { prepare } from "../../src/translation/job.js";
import { planFor } from "../../src/translation/plan.js";
import { conjunction, fromHoa, parsed } from "../support/core.js";
import { formulas, someWords } from "../support/generators.js";
import { check } from "../support/property.js";

function isAccepted({ initial, step, acceptance, sets }, { prefix, cycle }) {
  let state = initial;
  const read = (letters) =>
    letters.flatMap((letter) => {
      const next = state === undefined ? undefined : step(state, letter);
      state = next?.state;
      return next?.marks ?? [];
    });
  read(prefix);
  const [starts, rounds] = [[], []];
  while (state !== undefined && !starts.includes(state)) {
    starts.push(state);
    rounds.push(read(cycle));
  }
  const { condition } = fromHoa(`HOA: v1 Acceptance: ${sets} ${acceptance} --BODY-- --END--`).acceptance;
  return state !== undefined && holds(condition, marksOf(rounds.slice(starts.indexOf(state)).flat()));
}

describe("lazyStepper", () => {
  // The first is small enough to be built whole; the second makes the walk go part by part.
  const surroundings = [(f) => f, (f) => `(${f}) & (F(a & X[20] (b & !c)) | G F c | F G !a)`];

  test.each(["dela", "dpa", "dra"])("as %s it accepts what the formula does", (type) =>
    check(
      fc.property(formulas(10), fc.constantFrom(...surroundings), someWords, (part, surround, words) => {
        const stepper = lazyStepper(surround(part), { type });
        for (const word of words) expect(isAccepted(stepper, word)).toBe(satisfies(word, parsed(surround(part))));
      }),
      15,
    ),
  );

  test("walks an automaton with 2^40 states", () => {
    const stepper = lazyStepper(conjunction(40, (i) => `G(r${i} -> F g${i})`));
    const letters = (name, count) => range(count).map((i) => [`${name}${i}`]);
    expect(isAccepted(stepper, { prefix: [], cycle: [...letters("r", 40), ...letters("g", 40)] })).toBe(true);
    expect(isAccepted(stepper, { prefix: letters("r", 40), cycle: letters("g", 39) })).toBe(false);
  });

  test("refuses a state that it has not given out", () => {
    expect(() => lazyStepper("F a").step(5, [])).toThrow("there is no state 5");
  });
});

describe("large specifications", () => {
  test("a limit on states that is certain is met before anything is built", () => {
    const independent = conjunction(40, (i) => `G(r${i} -> F g${i})`);
    expect(() => translate(independent, { maxStates: 5000 })).toThrow("every deterministic automaton");
    expect(
      translate(
        conjunction(7, (i) => `G(r${i} -> F g${i})`),
        { type: "dela", maxStates: 128 },
      ).states,
    ).toBe(128);
    expect(translate(`${independent} & F z & G !z`, { maxStates: 5000 }).states).toBe(1);
  });

  test("the order of the conjuncts does not matter, and AP: keeps it", () => {
    const some = (each) => range(30).map(each).join(" | ");
    const automaton = translate(`G(${some((i) => `a${i}`)}) & G(${some((i) => `(a${i} & b${i})`)})`, {
      maxMemory: 200,
    });
    expect(automaton.states).toBe(1);
    expect(toHoa(automaton)).toContain('AP: 60 "a0" "a1" "a2"');
  });

  test("a product that is cut short goes on where it was, and ends the same", () => {
    const plan = planFor({ type: "dpa" });
    const text = `${conjunction(60, (i) => `G(r -> F g${i})`)} & ${conjunction(59, (i) => `G(g${i} -> g${i + 1})`)}`;
    const start = () => {
      const { formula, context } = prepare(text, {}, plan);
      const composer = new Composer(context.alphabet, context.forms, recipeFor(plan));
      return { budget: context.alphabet.budget, run: () => composer.translate(formula).automaton.target };
    };
    const [atOnce, inTurns] = [start(), start()];
    const targets = atOnce.run();
    const turns = range(16).map(() => inTurns.budget.attempt(atOnce.budget.spent / 6, inTurns.run));
    expect(turns[0]).toBeUndefined();
    expect(turns.at(-1)).toEqual(targets);
  });

  test("a deadline costs a counter", () => {
    expect(translate("G(r -> F[0:60] g)", { maxStates: 1000 }).states).toBe(61);
  });

  test("a weak until that normalisation splits stays split", () => {
    const body = "((b & X(!c U d)) -> X(!c U (d & F e)))";
    expect(translate(`G(a -> (${body} U (c | G ${body})))`, { type: "nba" }).states).toBe(6);
  });
});
