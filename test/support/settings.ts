import fc from "fast-check";
import { expect } from "vitest";
import { open } from "../../src/api/automaton.js";
import { PARITY_STYLES } from "../../src/automata/acceptance.js";
import { hasStateMarks, isComplete, isDeterministic, isLimitDeterministic } from "../../src/automata/automaton.js";
import { acceptsWord } from "../../src/automata/emptiness.js";
import { absorbJumps } from "../../src/buchi/epsilon.js";
import { counterexample, separatingWord, translate } from "../../src/index.js";
import { satisfies } from "../../src/ltl/evaluate.js";
import { CONSTRUCTIONS } from "../../src/translation/constructions.js";
import { isDeterministicType, takes } from "../../src/translation/output-types.js";
import { parsed, withinLimits } from "./core.js";
import { fgFormulas, formulas, someWords } from "./generators.js";
import { check, isLongRun, SEED } from "./property.js";

const NAMES = {
  dra: /^Rabin \d+$/,
  dgra: /^generalized-Rabin /,
  dsa: /^Streett \d+$/,
  dpa: /^parity /,
  dela: /|/,
  ldba: /Buchi/,
  nba: /Buchi/,
  gfm: /Buchi/,
};
const LIMITS = { maxStates: 1000 };

function flagsFor(type, construction) {
  const when = (applies, arbitrary) => (applies ? arbitrary : fc.constant(undefined));
  return fc.record({
    stateBased: fc.boolean(),
    complete: fc.boolean(),
    stateLabels: fc.boolean(),
    effort: fc.constantFrom("normal", "fast"),
    generalized: when(!isDeterministicType(type), fc.boolean()),
    epsilon: when(
      takes(type, "epsilon") && CONSTRUCTIONS[construction]?.result !== "limit-deterministic",
      fc.boolean(),
    ),
    parity: when(takes(type, "parity"), fc.constantFrom(...PARITY_STYLES)),
    colored: when(takes(type, "colored"), fc.boolean()),
  });
}

/** Checks one translation against its promises, the evaluator, the proof and another construction. False if it was too large. */
function checkTranslation(text, options, words) {
  const result = withinLimits(() => translate(text, { ...options, ...LIMITS }));
  if (!result) return false;
  const document = open(result);
  const automaton = absorbJumps(document);
  expect(words.map((word) => acceptsWord(automaton, word))).toEqual(words.map((word) => satisfies(word, parsed(text))));
  expect(result.acceptanceName ?? "").toMatch(NAMES[options.type]);
  if (options.type.startsWith("d") || options.epsilon) expect(isDeterministic(document.automaton)).toBe(true);
  if (options.type === "ldba") expect(isLimitDeterministic(automaton)).toBe(true);
  if (options.complete) expect(isComplete(document.automaton)).toBe(true);
  if (options.stateBased) expect(hasStateMarks(document.automaton)).toBe(true);
  if (options.stateLabels) expect(result.stateNames).toHaveLength(result.states);
  if (options.colored) expect(automaton.marks.every((marks) => /^10*$/.test(marks.toString(2)))).toBe(true);
  const other = { construction: options.construction === "auto" ? "rabinizer" : "auto", type: "dgra", effort: "fast" };
  const isProven = withinLimits(() => {
    expect(counterexample(result, text, LIMITS)).toBeUndefined();
    expect(separatingWord(result, translate(text, { ...other, ...LIMITS }), LIMITS)).toBeUndefined();
    return true;
  });
  return isProven ?? false;
}

/** Runs a construction with every type and every setting of its optimisations. */
export function checkEverySetting({ name, types, optimisations }) {
  const settings = [
    {},
    { raw: true },
    ...Object.keys(optimisations).map((optimisation) => ({ disable: [optimisation] })),
  ];
  const cases = types.flatMap((type) => settings.map((setting) => ({ ...setting, type, construction: name })));
  const isMain = name === "auto" || name === "safra";
  const accepts = (text) => !CONSTRUCTIONS[name]?.objection?.(parsed(text));
  const size = isMain ? 12 : 9;
  const source = fc
    .oneof({ weight: 5, arbitrary: formulas(size) }, { weight: 1, arbitrary: fgFormulas(size) })
    .filter(accepts);
  let [proven, total] = [0, 0];
  cases.forEach((options, i) => {
    const property = fc.property(source, flagsFor(options.type, name), someWords, (text, flags, words) => {
      total++;
      if (checkTranslation(text, { ...options, ...flags }, words)) proven++;
    });
    // A tenth more than the 20,000 or 5,000 that are to be proven, for those that are too large.
    check(
      property,
      Math.ceil((isMain ? 500 : 200) / cases.length),
      Math.ceil((isMain ? 22_000 : 5_500) / cases.length),
      SEED + i,
    );
  });
  if (isLongRun) console.log(`${name}: ${proven} of ${total} translations proven; the others passed 1,000 states`);
  expect(proven / total).toBeGreaterThan(0.9);
}
