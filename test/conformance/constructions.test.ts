import { expect } from "vitest";
import { groupBy, sum } from "../../src/base/collections.js";
import { listConstructions, toHoa, translate } from "../../src/index.js";
import { CONSTRUCTIONS } from "../../src/translation/constructions.js";
import { parsed, withinLimits } from "../support/core.js";
import { corpus, judge, table, testWith } from "../support/peers.js";
import { sampleOf } from "../support/property.js";

const test = testWith("../shared", "spot");

/** Spot cannot complement larger automata of elementary sets, so of those it only judges that they accept no wrong word. */
const MAX_ELEMENTARY_STATES = 80;

const settings = listConstructions()
  .slice(1)
  .map(({ name, types }) => ({ construction: name, type: types[0] }));

test.each([...settings, { construction: "safra", stateBased: true, complete: true }])(
  "Spot agrees with %j",
  async (options) => {
    const rows = sampleOf(corpus("literature", "random"), 5).filter(
      ({ formula }) => !CONSTRUCTIONS[options.construction].objection?.(parsed(formula)),
    );
    const all = rows.flatMap(({ formula }) => {
      const automaton = withinLimits(() => translate(formula, { ...options, maxStates: 1000, maxMemory: 200 }));
      return automaton ? [{ formula, hoa: toHoa(automaton), states: automaton.states }] : [];
    });
    const isTooLarge = ({ states }) => options.construction === "elementary" && states > MAX_ELEMENTARY_STATES;
    const cases = all.filter((own) => !isTooLarge(own));
    const { faults, judged } = await judge(cases);
    if (cases.length < all.length)
      expect((await judge(all.filter(isTooLarge).map((own) => ({ ...own, one_way: true })))).faults).toEqual([]);
    expect(faults).toEqual([]);
    expect(judged).toBeGreaterThanOrEqual(0.95);
    expect(cases.length / rows.length).toBeGreaterThan(options.construction === "safra" ? 0.97 : 0.7);
  },
);

testWith("../shared")(
  "each construction is at most as large as its paper says, on 95% of the rows and in the mean",
  () => {
    for (const [command, rows] of groupBy(table("corpus/published.tsv"), (row) => row.command)) {
      const [name, , construction, ...flags] = command.split(" ");
      const options = {
        type: name.slice("ltl2".length),
        construction,
        stateBased: flags.includes("--state-based"),
        complete: flags.includes("--complete"),
      };
      const ratios = rows.map(({ formula, states }) => translate(formula, options).states / Number(states));
      expect(ratios.filter((ratio) => ratio <= 1).length / rows.length, command).toBeGreaterThanOrEqual(0.95);
      expect(sum(ratios.map(Math.log)), command).toBeLessThanOrEqual(0);
    }
  },
);

testWith("../shared").each([
  [/^(sb-|eh-|dac-26$)/, 39, 247],
  [/^dac-/, 55, 17_920],
])("Safra stays within Klein and Baier's total for %s", (ids, count, total) => {
  const rows = corpus("literature").filter(({ id }) => ids.test(id));
  expect(rows).toHaveLength(count);
  expect(
    sum(
      rows.map(({ formula }) => translate(formula, { construction: "safra", stateBased: true, complete: true }).states),
    ),
  ).toBeLessThanOrEqual(total);
});
