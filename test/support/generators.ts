import fc from "fast-check";
import { range } from "../../src/base/collections.js";
import { below, pick, seededRandom } from "../../src/base/random.js";
import { Formulas } from "../../src/ltl/formula.js";
import { randomFormula } from "../../src/ltl/generate.js";
import { printFormula } from "../../src/ltl/syntax/print.js";

export const NAMES = ["a", "b", "c"];

const literal = fc.oneof(
  { weight: 20, arbitrary: fc.constantFrom(...NAMES) },
  { weight: 8, arbitrary: fc.constantFrom(...NAMES.map((name) => `!${name}`)) },
  { weight: 1, arbitrary: fc.constantFrom("true", "false") },
);

function tree(size, unary, binary) {
  if (size <= 1) return literal;
  const applied = fc
    .tuple(
      fc.constantFrom(...unary),
      fc.constant(0).chain(() => tree(size - 1, unary, binary)),
    )
    .map(([op, f]) => `${op}(${f})`);
  if (size === 2) return applied;
  const joined = fc
    .integer({ min: 1, max: size - 2 })
    .chain((left) =>
      fc.tuple(tree(left, unary, binary), fc.constantFrom(...binary), tree(size - 1 - left, unary, binary)),
    )
    .map(([f, op, g]) => `(${f}) ${op} (${g})`);
  return fc.oneof({ weight: 2, arbitrary: applied }, { weight: 3, arbitrary: joined });
}

const CONNECTIVES = ["&", "|", "&", "|", "->", "<->", "xor"];
const anyTree = (size) => tree(size, ["!", "X", "F", "G", "F", "G"], [...CONNECTIVES, "U", "U", "R", "W", "M"]);

/** Shapes that have broken translators: X under G F, U inside G inside U, and nested alternation. */
const HARD_SHAPES = [
  (f, g) => `G F((${f}) & X(${g}))`,
  (f, g) => `F G((${f}) | X(${g}))`,
  (f, g, h) => `(${f}) U G((${g}) U (${h}))`,
  (f, g, h) => `G((${f}) | F((${g}) & G(${h})))`,
  (f, g) => `G(X(${f}) | G X(${g}))`,
  (f, g, h) => `((${f}) R (${g})) U ((${h}) W (${f}))`,
  (f, g, h) => `(G F(${f}) -> G F(${g})) & F G(${h})`,
];

/** Formulas of up to about `size` nodes, as text. */
export function formulas(size = 12) {
  const part = fc.integer({ min: 1, max: Math.max(1, Math.floor(size / 4)) }).chain(anyTree);
  return fc.oneof(
    { weight: 3, arbitrary: fc.integer({ min: 1, max: size }).chain(anyTree) },
    {
      weight: 2,
      arbitrary: fc
        .tuple(fc.constantFrom(...HARD_SHAPES), part, part, part)
        .map(([shape, ...parts]) => shape(...parts)),
    },
    // fast-check favours small values; this source does not.
    {
      weight: 2,
      arbitrary: fc
        .noBias(fc.nat())
        .map((seed) => printFormula(randomFormula(new Formulas(), seededRandom(seed), NAMES, size))),
    },
  );
}

const PAST_UNARY = ["Y", "Z", "O", "H", "Y[2]", "O[1:2]", "H[0:2]", "O[1:]"];
const PAST_BINARY = ["S", "T", "S[1:2]", "T[0:1]"];

/** Formulas with every operator in every position. */
export function mixedFormulas(size = 9) {
  const unary = ["!", "X", "WX", "X[!]", "F", "G", "F", "G", "F[0:2!]", "G[1:2]", ...PAST_UNARY];
  const binary = [...CONNECTIVES, "U", "R", "W", "M", "U[1:2!]", ...PAST_BINARY];
  const any = fc.integer({ min: 1, max: size }).chain((n) => tree(n, unary, binary));
  // At the first step there is no past to speak of.
  return fc.noBias(fc.tuple(fc.constantFrom("", "G", "F", "G F", "X X"), any).map(([outer, f]) => `${outer}(${f})`));
}

export function pastFormulas(size = 9) {
  return fc
    .integer({ min: 1, max: size })
    .chain((n) => tree(n, ["!", ...PAST_UNARY], [...CONNECTIVES, ...PAST_BINARY]));
}

export function fgFormulas(size = 12) {
  return fc.integer({ min: 1, max: size }).chain((n) => tree(n, ["!", "F", "G"], CONNECTIVES));
}

const letter = fc.subarray(NAMES).map((names) => new Set(names));
export const words = fc.record({
  prefix: fc.array(letter, { maxLength: 3 }),
  cycle: fc.array(letter, { minLength: 1, maxLength: 4 }),
});
export const traces = fc.array(letter, { maxLength: 7 });
export const someWords = fc.array(words, { minLength: 8, maxLength: 8 });

function conditions(sets) {
  const atom = fc.tuple(fc.constantFrom("Inf", "Fin"), fc.nat(sets - 1)).map(([kind, set]) => `${kind}(${set})`);
  const join = (part) => fc.tuple(part, fc.constantFrom("&", "|"), part).map((parts) => `(${parts.join(" ")})`);
  return fc.oneof(atom, join(atom), join(fc.oneof(atom, join(atom))), join(join(atom)));
}

const LETTERS = ["!0 & !1", "0 & !1", "!0 & 1", "0 & 1"];

/** Automata over a and b as HOA text. Options: `deterministic`, `buchi`, `maxStates`. */
export function automata({ deterministic = false, buchi = false, maxStates = 4 } = {}) {
  const sets = buchi ? 2 : 4;
  return fc.integer({ min: 1, max: maxStates }).chain((states) => {
    const edge = fc.tuple(fc.nat(states - 1), fc.subarray([...Array(sets).keys()]));
    const choices = deterministic
      ? fc.oneof({ weight: 7, arbitrary: fc.tuple(edge) }, { weight: 1, arbitrary: fc.constant([]) })
      : fc.array(edge, { maxLength: 2 });
    const body = fc.array(fc.tuple(...LETTERS.map(() => choices)), { minLength: states, maxLength: states });
    const condition = buchi ? fc.constant("Inf(0) & Inf(1)") : conditions(sets);
    const starts = deterministic
      ? fc.constant([0])
      : fc.subarray([...Array(states).keys()], { minLength: 1, maxLength: Math.min(2, states) });
    return fc
      .tuple(body, condition, starts)
      .map(([rows, acceptance, initial]) =>
        [
          `HOA: v1\nStates: ${states}\nAP: 2 "a" "b"\nAcceptance: ${sets} ${acceptance}`,
          ...initial.map((state) => `Start: ${state}`),
          "--BODY--",
          ...rows.flatMap((row, state) => [
            `State: ${state}`,
            ...row.flatMap((edges, i) => edges.map(([to, marks]) => `[${LETTERS[i]}] ${to} {${marks.join(" ")}}`)),
          ]),
          "--END--\n",
        ].join("\n"),
      );
  });
}

/** The texts of PRISM's two files, for states with a list of labels (1 to 3) and choices that are lists of targets. */
function exported(states) {
  const rows = states.flatMap(({ choices }, s) =>
    choices.flatMap((targets, c) => targets.map((t) => `${s} ${c} ${t} ${1 / targets.length}`)),
  );
  return {
    tra: [`${states.length} ${states.flatMap(({ choices }) => choices).length} ${rows.length}`, ...rows].join("\n"),
    lab: [
      '0="init" 1="a" 2="b" 3="c"',
      ...states.map(({ labels }, s) => `${s}: ${[...(s === 0 ? [0] : []), ...labels].join(" ")}`),
    ].join("\n"),
  };
}

/** MDPs labelled with a, b and c. */
export const mdps = fc.integer({ min: 2, max: 7 }).chain((count) => {
  const choice = fc.uniqueArray(fc.nat(count - 1), { minLength: 1, maxLength: 2 });
  const state = fc.record({
    choices: fc.array(choice, { minLength: 1, maxLength: 2 }),
    labels: fc.subarray([1, 2, 3]),
  });
  return fc.array(state, { minLength: count, maxLength: count }).map(exported);
});

/** As `mdps`, without choices. Most branches stay near, so there are several components, some of them closed. */
export const chains = fc.integer({ min: 2, max: 12 }).chain((count) => {
  const near = (s) => fc.integer({ min: Math.max(0, s - 1), max: Math.min(count - 1, s + 3) });
  const state = (s) =>
    fc.record({
      choices: fc.tuple(fc.uniqueArray(near(s), { minLength: 1, maxLength: 3 })),
      labels: fc.subarray([1, 2, 3]),
    });
  return fc.tuple(...range(count).map(state)).map(exported);
});

/** As `mdps`, but no branch leads to an earlier state. */
export const forwardMdps = fc.integer({ min: 2, max: 9 }).chain((count) => {
  const state = (s) =>
    fc.record({
      choices: fc.array(fc.uniqueArray(fc.integer({ min: s, max: count - 1 }), { minLength: 1, maxLength: 3 }), {
        minLength: 1,
        maxLength: 2,
      }),
      labels: fc.subarray([1, 2, 3]),
    });
  return fc.tuple(...Array.from({ length: count }, (_, s) => state(s))).map(exported);
});

/**
 * MDPs on which a wrong guess costs something: chance decides the next letter, and only after a while in which of
 * several unlike end components the run stays.
 */
export const unpredictableMdps = fc.noBias(fc.nat()).map((seed) => {
  const random = seededRandom(seed);
  const some = (from, size, count) => [...new Set(range(count).map(() => from + below(random, size)))];
  const labels = (bias) => [1, 2, 3].filter((_, i) => random() < bias[i]);
  const [lead, components, size] = [4, 6, 3];
  const first = range(lead).map(() => ({
    labels: labels([0.5, 0.5, 0.5]),
    choices: range(1 + below(random, 2)).map(() => [...some(0, lead, 3), ...some(lead, components * size, 3)]),
  }));
  const last = range(components).flatMap((c) => {
    const bias = range(3).map(() => pick(random, [0, 0.5, 1]));
    return range(size).map(() => ({ labels: labels(bias), choices: [some(lead + c * size, size, 4)] }));
  });
  return exported([...first, ...last]);
});

const GUESSING_SHAPES = [
  (f, g) => `G F(${f}) | F G(${g})`,
  (f, g) => `F G(${f}) <-> G F(${g})`,
  (f, g) => `G((${f}) <-> F(${g}))`,
  (f, g) => `G F((${f}) <-> X X(${g}))`,
  (f, g, h) => `((${f}) U G(${g})) | X G F(${h})`,
  (f, g, h) => `F((${f}) & X G(${g})) | G((${f}) -> F(${h}))`,
];

/** Formulas of which half leave a tableau something to guess. */
export const guessingFormulas = fc.noBias(
  fc.oneof(
    formulas(12),
    fc
      .tuple(fc.constantFrom(...GUESSING_SHAPES), ...range(3).map(() => fc.integer({ min: 1, max: 3 }).chain(anyTree)))
      .map(([shape, ...parts]) => shape(...parts)),
  ),
);
