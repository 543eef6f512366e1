import fc from "fast-check";
import { expect, test } from "vitest";
import { lazy, range } from "../../src/base/collections.js";
import { translate } from "../../src/index.js";
import { satisfies } from "../../src/ltl/evaluate.js";
import { parsed } from "../support/core.js";
import { formulas } from "../support/generators.js";
import { isLongRun, SEED } from "../support/property.js";

// An exhaustive search that shares nothing with the minimiser: every table of transitions is run on all short words,
// and fits if some condition of the type gives each word's recurring edges the evaluator's verdict.

const sequences = (letters, length) =>
  length === 0
    ? [[]]
    : sequences(letters, length - 1).flatMap((rest) => range(letters).map((letter) => [letter, ...rest]));

function samplesOf(text, names, longest) {
  const letters = 2 ** names.length;
  const spelt = (word) => word.map((bits) => new Set(names.filter((_, i) => (bits >> i) & 1)));
  const formula = parsed(text);
  return range(longest + 1)
    .flatMap((length) => sequences(letters, length))
    .flatMap((word) => range(word.length).map((cut) => ({ prefix: word.slice(0, cut), cycle: word.slice(cut) })))
    .map((word) => ({ ...word, holds: satisfies({ prefix: spelt(word.prefix), cycle: spelt(word.cycle) }, formula) }));
}

/** The verdict that each set of recurring edges must have, or undefined if one would need both. */
function verdictsOn(table, letters, samples) {
  const verdicts = new Map();
  const states = table.length / letters;
  for (const { prefix, cycle, holds } of samples) {
    let [state, edges] = [prefix.reduce((own, letter) => table[own * letters + letter], 0), 0];
    for (let round = 0; round < 2 * states; round++) {
      for (const letter of cycle) {
        if (round >= states) edges |= 1 << (state * letters + letter);
        state = table[state * letters + letter];
      }
    }
    if (verdicts.get(edges) === !holds) return undefined;
    verdicts.set(edges, holds);
  }
  return [...verdicts];
}

const edgesOf = (verdicts, wanted) =>
  verdicts.reduce((all, [edges, holds]) => (holds === wanted ? all | edges : all), 0);

const FITS = {
  dela: () => true,
  // Each accepting set has an edge that no rejecting set within it has.
  dra: (verdicts) =>
    verdicts.every(
      ([edges, holds]) =>
        !holds ||
        edgesOf(
          verdicts.filter(([inner]) => (inner & ~edges) === 0),
          false,
        ) !== edges,
    ),
  // The edges that only sets of one verdict have can take the next priority.
  dpa: (verdicts) => {
    const disputed = edgesOf(verdicts, true) & edgesOf(verdicts, false);
    const rest = verdicts.filter(([edges]) => (edges & ~disputed) === 0);
    return rest.length === 0 || (rest.length < verdicts.length && FITS.dpa(rest));
  },
};

function someTableFits(states, letters, type, samples) {
  return sequences(states, states * letters).some((table) => {
    const verdicts = verdictsOn(table, letters, samples);
    return verdicts && FITS[type](verdicts);
  });
}

test.each([
  [["a"], 4, 8],
  [["a", "b"], 3, 5],
])("over %j, no automaton is smaller than one of ours with up to %i states", (names, most, longest) => {
  const letters = 2 ** names.length;
  const texts = fc.sample(fc.noBias(formulas(10)), { seed: SEED, numRuns: isLongRun ? 2000 : 120 });
  let [searched, refuted] = [0, 0];
  for (const text of texts.map((own) =>
    own.replace(/\b[abc]\b/g, (name) => names["abc".indexOf(name) % names.length]),
  )) {
    const sizeOf = (options) => translate(text, { ...options, complete: true }).states;
    if (sizeOf({ type: "dela" }) > most) continue;
    const samples = lazy(() => samplesOf(text, names, longest));
    for (const type of Object.keys(FITS)) {
      const states = sizeOf({ type });
      if (states < 2 || states > most) continue;
      expect(someTableFits(states - 1, letters, type, samples()), `${type} for ${text}`).toBe(false);
      searched++;
    }
    // The search can succeed: it shows that an automaton made without any reduction is too large.
    const raw = sizeOf({ construction: "safra", raw: true });
    if (raw > 1 && raw <= most && someTableFits(raw - 1, letters, "dra", samples())) refuted++;
  }
  expect(searched).toBeGreaterThan(40);
  expect(refuted).toBeGreaterThan(0);
});

test("a Rabin automaton shares one counter between its pairs, though the first two routes agree on more states", () =>
  expect(translate("G(F a & F !b & F(G c | G !d))", { verify: true }).states).toBe(2));
