import type { Mdp } from "../../checking/probability/mdp.js";
import { LabelReader, type LineReader, TransitionReader } from "../../formats/prism-export.js";
import { propositionsOf } from "../../ltl/formula.js";
import type { Query } from "../../ltl/syntax/dialects/prism-property.js";
import { probabilityOf, ROUTES } from "../../pipeline/questions.js";
import { choose } from "../../pipeline/suggest.js";
import { guardEngineLimits, InputError } from "../../base/errors.js";
import { limitsOf } from "../flags.js";
import { readLines } from "../input.js";
import { Located } from "../report.js";
import { answerEach, type Asked } from "./asked.js";
import { propertiesOf, readProperty } from "./properties.js";

async function readWith<T>(path: string, reader: LineReader<T>): Promise<T> {
  try {
    for await (const { lines, first } of readLines(path)) lines.forEach((line, i) => reader.line(line, first + i));
    return reader.end();
  } catch (error) {
    throw error instanceof InputError && error.position ? new Located(error, { source: path }) : error;
  }
}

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

export async function printProbabilities(asked: Asked): Promise<void> {
  const { path, args } = asked;
  if (args.has("min") && args.has("max")) throw new InputError("choose one of --min and --max");
  const flag = args.has("min") ? "min" : args.has("max") ? "max" : undefined;
  const options = { ...limitsOf(args), via: choose("--via", args.string("via") ?? "dgra", ROUTES) };
  const mdp = await readWith(path, new TransitionReader());
  const labels = args.string("labels") ?? `${path.replace(/\.tra$/i, "")}.lab`;
  return answerEach(propertiesOf(asked), asked, async (property) => {
    const { formula, query } = readProperty(property, asked);
    const isMinimum = optimumFor(query, flag, mdp) === "min";
    const model = await readWith(labels, new LabelReader(mdp, propositionsOf(formula)));
    const probability = guardEngineLimits(() => probabilityOf(model, formula, { ...options, isMinimum }));
    const text = Math.max(0, probability)
      .toFixed(8)
      .replace(/\.?0+$/, "");
    return {
      isYes: !query?.threshold || RELATIONS[query.threshold.relation](Number(text), query.threshold.value),
      text,
    };
  });
}
