import fc from "fast-check";
import { expect, test } from "vitest";
import { range } from "../../src/base/collections.js";
import { below, seededRandom } from "../../src/base/random.js";
import { probability, readModel } from "../../src/index.js";
import { ROUTES } from "../../src/translation/options.js";
import { run, scratch } from "../support/commands.js";
import { compare, fraction, minus, ofDouble, over, plus, times } from "../support/fractions.js";
import { check } from "../support/property.js";

const [GOAL, LOST, START] = [0, 1, 2];
const [ZERO, ONE] = [fraction(0n), fraction(1n)];
const LAB = `0="init" 1="a"\n${GOAL}: 1\n${START}: 0`;

/** For each state its choices, each a list of targets with probabilities: ladders that fall back, and ends that nearly tie. */
const stiffModels = fc.noBias(fc.nat()).map((seed) => {
  const random = seededRandom(seed);
  const pick = (...items) => items[below(random, items.length)];
  const rare = () => fraction(pick(1n, 1n, 3n, 7n), 10n ** pick(1n, 3n, 6n, 9n, 12n, 12n));
  const split = (a, p, b) => [
    [a, p],
    [b, minus(ONE, p)],
  ];
  const states = [GOAL, LOST].map((state) => [[[state, ONE]]]);
  const hubs = range(1 + below(random, 3)).map(() => states.push([]) - 1);
  const share = pick(fraction(1n, 2n), fraction(1n, 3n), fraction(9n, 10n), rare());
  const end = () => {
    const kind = below(random, 6);
    if (kind === 0) return split(pick(...hubs), rare(), pick(GOAL, LOST, ...hubs));
    return split(
      GOAL,
      kind === 1 ? rare() : times(share, kind === 2 ? ONE : minus(ONE, times(rare(), rare()))),
      pick(LOST, LOST, ...hubs),
    );
  };
  const ladder = (rungs, foot) =>
    rungs === 0 ? end() : split(states.push([ladder(rungs - 1, foot)]) - 1, rare(), foot);
  for (const hub of hubs)
    for (const choice of range(1 + below(random, 3)))
      states[hub][choice] =
        below(random, 8) === 0 ? [[pick(...hubs), ONE]] : ladder(pick(0, 1, 2, 2, 3, 6), pick(hub, hub, ...hubs));
  return states;
});

function filesOf(states) {
  const rows = states.flatMap((own, s) =>
    own.flatMap((branches, c) => branches.map(([t, [n, d]]) => `${s} ${c} ${t} ${n}/${d}`)),
  );
  return { tra: ["mdp", ...rows].join("\n"), lab: LAB };
}

/** The probability of getting from `start` to a goal in a chain, by removing its other states one by one. */
function reach(chain, start, isGoal) {
  const rows = [...chain, [[start, ONE]]].map((branches, state) => {
    const row = new Map();
    for (const [next, p] of state < chain.length && isGoal(state) ? [["goal", ONE]] : branches)
      row.set(next, plus(row.get(next) ?? ZERO, p));
    return row;
  });
  for (const state of range(chain.length).reverse()) {
    const leaving = minus(ONE, rows[state].get(state) ?? ZERO);
    rows[state].delete(state);
    for (const row of [...rows.slice(0, state), rows[chain.length]].filter((own) => own.has(state))) {
      for (const [next, p] of rows[state])
        row.set(next, plus(row.get(next) ?? ZERO, times(row.get(state), over(p, leaving))));
      row.delete(state);
    }
  }
  return rows[chain.length].get("goal") ?? ZERO;
}

const chainsOf = (states) =>
  states.reduce((chains, own) => chains.flatMap((chain) => own.map((choice) => [...chain, choice])), [[]]);

function valueUnder(states, moves) {
  const indexOf = (state, memory) => moves.findIndex((move) => move.state === state && move.memory === memory);
  const chain = moves.map(({ state, choice, nextMemory }) =>
    states[state][choice].map(([next, p]) => [indexOf(next, nextMemory), p]),
  );
  return reach(chain, indexOf(START, 0), (row) => moves[row].state === GOAL);
}

function expectBetween(exact, [lower, upper]) {
  expect([compare(ofDouble(lower), exact) <= 0, compare(exact, ofDouble(upper)) <= 0]).toEqual([true, true]);
  expect(upper - lower).toBeLessThanOrEqual(1e-8 * lower);
}

test("on stiff models, bounds, thresholds and strategies agree with exact fractions", () =>
  check(
    // The goal is a sink, so these formulas all say the same.
    fc.property(stiffModels, fc.constantFrom('F "a"', 'F G "a"', 'G F "a"'), (states, path) => {
      const model = readModel(filesOf(states));
      const values = chainsOf(states)
        .map((chain) => reach(chain, START, (state) => state === GOAL))
        .sort(compare);
      for (const [optimum, exact] of [
        ["min", values[0]],
        ["max", values.at(-1)],
      ]) {
        for (const via of ROUTES) {
          const ask = (query, options) => probability(model, `P${optimum}${query} [ ${path} ]`, { via, ...options });
          expectBetween(exact, ask("=?").bounds);
          const { bounds, strategy } = ask("=?", { strategy: true });
          expectBetween(exact, bounds);
          expectBetween(valueUnder(states, strategy), bounds);
          expect([">=", ">", "<"].map((relation) => ask(relation + exact.join("/")).holds)).toEqual([
            true,
            false,
            false,
          ]);
          const lower = times(exact, fraction(10n ** 11n - 1n, 10n ** 11n));
          expect(ask(`>${lower.join("/")}`).holds).toBe(exact[0] > 0n);
        }
      }
    }),
    25,
    5000,
  ));

/** A choice between a tenth at once, and a ladder with nine tenths at its top. */
function ladder(rungs) {
  const climbs = range(rungs).map((i) => [
    [
      [START + i + 2, [1n, 10n ** 9n]],
      [START, [10n ** 9n - 1n, 10n ** 9n]],
    ],
  ]);
  const end = (n) => [
    [GOAL, [n, 10n]],
    [LOST, [10n - n, 10n]],
  ];
  return filesOf([[[[GOAL, ONE]]], [[[LOST, ONE]]], [end(1n), [[START + 1, ONE]]], ...climbs, [end(9n)]]);
}

test("a ladder is climbed although its top is 10⁻⁹⁰⁰ away", () =>
  expect(probability(readModel(ladder(100)), "F a").value).toBeCloseTo(0.9, 8));

test("where a limit keeps the bounds apart, the interval is printed", () => {
  const { tra, lab } = ladder(20_000);
  const { status, stdout, stderr } = run("ltlcheck", [
    "prob",
    scratch({ "m.tra": tra, "m.lab": lab })("m.tra"),
    "F a",
    "--timeout",
    "1",
  ]);
  const [lower, upper] = JSON.parse(stdout);
  expect({ status, isInside: lower <= 0.9 && 0.9 <= upper }).toEqual({ status: 3, isInside: true });
  expect(stderr).toContain(`only proved to lie between ${lower} and ${upper}`);
});

test("a probability beyond doubles still counts", () => {
  const tra = `mdp\n0 0 0 1\n1 0 1 1\n2 0 0 1e-400\n2 0 1 3e-400\n2 0 2 1`;
  expect(probability(readModel({ tra, lab: LAB }), "F a").value).toBe(0.25);
});
