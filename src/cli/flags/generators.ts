import { range } from "../../base/collections.js";
import { InputError } from "../../base/errors.js";
import { seededRandom } from "../../base/random.js";
import { choose } from "../../base/suggest.js";
import { Formulas } from "../../ltl/formula.js";
import { randomFormula } from "../../ltl/generate.js";
import { printFormula } from "../../ltl/syntax/print.js";
import { PUBLISHED_SETS } from "../io/published-sets.js";
import type { Arguments, Flags } from "./arguments.js";

const MAX_RANDOM_SIZE = 1000;
const SET_NAMES = Object.keys(PUBLISHED_SETS);

export const GENERATOR_FLAGS: Flags = {
  set: { value: "NAME", choices: SET_NAMES, describe: `a published set: ${SET_NAMES.join(", ")}` },
  random: { value: "N", describe: "N random formulas" },
  seed: { value: "S", describe: "their seed (default 1)" },
  size: { value: "N", describe: "the nodes of each (default 15)" },
  propositions: { value: "N", describe: "the propositions to draw from (default 4)" },
};

/** The published and random formulas asked for. They are in Spot's syntax whatever `--syntax` says. */
export function builtInFormulas(args: Arguments): string[] {
  const random = seededRandom(args.wholeNumber("seed", 0) ?? 1);
  const names = range(args.wholeNumber("propositions") ?? 4).map((i) => `p${i}`);
  const size = args.wholeNumber("size") ?? 15;
  if (size > MAX_RANDOM_SIZE) throw new InputError(`--size can be at most ${MAX_RANDOM_SIZE}`);
  return [
    ...args
      .strings("set")
      .flatMap((list) => list.split(","))
      .flatMap((name) => PUBLISHED_SETS[choose("--set", name, SET_NAMES)]),
    ...range(args.wholeNumber("random") ?? 0).map(() =>
      printFormula(randomFormula(new Formulas(), random, names, size)),
    ),
  ];
}
