import { guardEngineLimits, InputError } from "../../../base/errors.js";
import { printStrategy } from "../../../formats/models/strategy.js";
import { type Estimate, LEAST_PROBABILITY, middleOf } from "../../../probability/estimate.js";
import { checkIsFor, propositionsAsFormula } from "../../../questions/models/own-automaton.js";
import { DIGITS, evaluateProperty, outerBounds, unfinished } from "../../../questions/models/properties.js";
import { PROBABILITY_OPTIONS } from "../../../translation/options.js";
import { optionsIn } from "../../flags/option-flags.js";
import { limitsOf } from "../../flags/shared.js";
import { readOneAutomaton } from "../../io/automata-input.js";
import { argumentOf, placeOf } from "../../io/formula-input.js";
import { collect, sourceName } from "../../io/input.js";
import { openOutput, writeWhole } from "../../io/output.js";
import { OK } from "../../io/report.js";
import { answerEach, type Asked } from "./asked.js";
import { readModel } from "./model-input.js";
import { propertiesOf, readProperty } from "./properties.js";

/** Only what is exactly 0 or 1 prints as that. */
function printProbability(estimate: Estimate): string {
  const probability = middleOf(estimate);
  if (probability === 0 || probability === 1) return `${probability}`;
  if (probability < LEAST_PROBABILITY) return `<${LEAST_PROBABILITY}`;
  return `${Math.min(Number(probability.toPrecision(DIGITS)), Number(`0.${"9".repeat(DIGITS)}`))}`;
}

export async function printProbabilities(asked: Asked): Promise<void> {
  const { args } = asked;
  if (args.has("min") && args.has("max")) throw new InputError("choose one of --min and --max");
  const flag = args.has("min") ? "min" : args.has("max") ? "max" : undefined;
  const path = args.string("strategy");
  const file = args.string("automaton");
  const own = file === undefined ? undefined : await readOneAutomaton(file, limitsOf(args), asked.reporter);
  if (own && args.has("via")) throw new InputError("choose one of --automaton and --via");
  const isAlone = own !== undefined && asked.given.length === 0;
  const properties = isAlone
    ? [{ ...argumentOf(""), source: sourceName(file ?? ""), syntax: "spot" as const }]
    : await collect(propertiesOf(asked));
  if (path !== undefined && properties.length > 1)
    throw new InputError(`--strategy writes the controller for one property, but there are ${properties.length}`);
  const output = path === undefined ? undefined : openOutput(path);
  const options = {
    ...optionsIn(args, PROBABILITY_OPTIONS),
    optimum: flag,
    own,
    needsStrategy: output !== undefined,
  } as const;
  const model = await readModel(asked.path, args.string("labels"), (message) =>
    asked.reporter.report({ status: OK, message }, { source: sourceName(asked.path) }),
  );
  return answerEach(properties, asked, async (property) => {
    const reading = isAlone ? { formula: propositionsAsFormula(own) } : readProperty(property, asked);
    if (own && !isAlone) checkIsFor(own, reading.formula);
    const variables = await model.variablesFor(reading);
    const warn = (message: string): void => asked.reporter.report({ status: OK, message }, placeOf(property));
    const evaluation = guardEngineLimits(() =>
      evaluateProperty({ ...model, variables }, reading, property.text, options, warn),
    );
    const { range, strategy, holds, sizes } = evaluation;
    if (sizes)
      asked.reporter.note(`states: model ${sizes.model}, automaton ${sizes.automaton}, product ${sizes.product}`);
    if (output && strategy) writeWhole(output, printStrategy(strategy));
    const limit = unfinished(evaluation);
    if (limit) asked.reporter.fail(limit, placeOf(property));
    const [least, most] = limit ? outerBounds(range).map(String) : range.map(printProbability);
    return { isYes: holds ?? true, text: least === most && !limit ? least : `[${least}, ${most}]` };
  });
}
