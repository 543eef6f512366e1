import { maximum, minBy } from "../../base/collections.js";
import { guardEngineLimits, InputError } from "../../base/errors.js";
import type { Mdp } from "../../checking/probability/mdp.js";
import { LEAST_PROBABILITY } from "../../checking/probability/bounds.js";
import { printStrategy } from "../../formats/models/strategy.js";
import { propositionsOf } from "../../ltl/formula.js";
import type { Query } from "../../ltl/syntax/dialects/prism-property.js";
import { labelled } from "../../pipeline/labelling.js";
import { probabilitiesOf, ROUTES } from "../../pipeline/questions.js";
import { choose } from "../../pipeline/suggest.js";
import { limitsOf } from "../flags.js";
import { collect } from "../input.js";
import { openOutput, writeWhole } from "../output.js";
import { answerEach, type Asked } from "./asked.js";
import { readModel } from "./model-input.js";
import { propertiesOf, readProperty } from "./properties.js";

const RELATIONS: Record<NonNullable<Query["threshold"]>["relation"], (a: number, b: number) => boolean> = {
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};

/** As in PRISM, a threshold must hold under every strategy, and `P=?` needs a model without choices. */
function optimumFor(query: Query | undefined, flag: Query["optimum"], mdp: Mdp): "min" | "max" {
  if (query?.quantifier) throw new InputError(`${query.quantifier} [ … ] asks for no probability; write P=? [ … ]`);
  const own = query?.threshold ? (query.threshold.relation.startsWith(">") ? "min" : "max") : query?.optimum;
  if (own && flag && own !== flag)
    throw new InputError(`this property asks for the ${own}imum, which --${flag} contradicts`);
  if (query && !own && !flag && mdp.firstBranch.length > mdp.firstChoice.length)
    throw new InputError("the model has choices, so P=? has no single value; write Pmin=? or Pmax=?");
  return own ?? flag ?? "max";
}

const DIGITS = 8;

/** Only what is exactly 0 or 1 prints as that. */
function printProbability(probability: number): string {
  if (probability === 0 || probability === 1) return `${probability}`;
  if (probability < LEAST_PROBABILITY) return `<${LEAST_PROBABILITY}`;
  return `${Math.min(Number(probability.toPrecision(DIGITS)), Number(`0.${"9".repeat(DIGITS)}`))}`;
}

function meets(probability: number, { relation, value }: NonNullable<Query["threshold"]>): boolean {
  // Against 0 and 1 the answer is exact; elsewhere the last digits are not to decide.
  return RELATIONS[relation](value === 0 || value === 1 ? probability : Number(probability.toPrecision(DIGITS)), value);
}

export async function printProbabilities(asked: Asked): Promise<void> {
  const { args } = asked;
  if (args.has("min") && args.has("max")) throw new InputError("choose one of --min and --max");
  const flag = args.has("min") ? "min" : args.has("max") ? "max" : undefined;
  const path = args.string("strategy");
  const properties = await collect(propertiesOf(asked));
  if (path !== undefined && properties.length > 1)
    throw new InputError(`--strategy writes the controller for one property, but there are ${properties.length}`);
  const output = path === undefined ? undefined : openOutput(path);
  const options = {
    ...limitsOf(args),
    needsStrategy: output !== undefined,
    via: choose("--via", args.string("via") ?? "dgra", ROUTES),
  };
  const { mdp, isContinuous, labels, variables } = await readModel(asked);
  return answerEach(properties, asked, async (property) => {
    const { formula, query, boundedAt } = readProperty(property, asked);
    if (isContinuous && (boundedAt || /[FGU]\s*\[\s*\d/.test(property.text.replace(/"[^"]*"/g, ""))))
      throw new InputError(
        "a time bound is not supported on a CTMC, whose embedded chain has steps but no time",
        boundedAt,
      );
    const isMinimum = optimumFor(query, flag, mdp) === "min";
    const propositions = propositionsOf(formula);
    const known = propositions.every((name) => labels.has(name)) ? undefined : await variables();
    const { values, strategy } = guardEngineLimits(() =>
      probabilitiesOf(labelled(mdp, propositions, labels, known), formula, { ...options, isMinimum }),
    );
    if (output && strategy) writeWhole(output, printStrategy(strategy));
    const [least, most] = [minBy(values, (value) => value), maximum(values, 0)].map(printProbability);
    const threshold = query?.threshold;
    return {
      isYes: !threshold || values.every((value) => meets(value, threshold)),
      text: least === most ? least : `[${least}, ${most}]`,
    };
  });
}
