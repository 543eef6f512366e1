import { InputError, LimitError } from "../../base/errors.js";
import { type Formula, Formulas } from "../../ltl/formula.js";
import type { Syntax } from "../../ltl/syntax/dialects/dialect.js";
import { isPrismFile } from "../../ltl/syntax/dialects/prism-property.js";
import type { Reading } from "../../ltl/syntax/dialects/read.js";
import { parseStatement } from "../../ltl/syntax/parse.js";
import { printFormula } from "../../ltl/syntax/print.js";
import { statementsOfFile } from "../../ltl/syntax/statements.js";
import { differenceOf } from "../../pipeline/questions.js";
import { syntaxOf } from "../flags.js";
import { formulasOfArgument, type FormulaText, placeOf, readFormula } from "../formula-input.js";
import { collect, readChunks, sourceName } from "../input.js";
import { locating, OK } from "../report.js";
import type { Asked } from "./asked.js";

// The formulas of `ltlcheck prob`, which knows PRISM's properties without being told.

/** The states that may go into finding out whether two readings of a formula differ. */
const COMPARISON_STATES = 10_000;

export interface Property extends FormulaText {
  readonly syntax: Syntax;
}

export async function* propertiesOf({ given, args, reporter }: Asked): AsyncGenerator<Property> {
  for (const { text: own, isFile } of given) {
    const text = isFile ? (await collect(readChunks(own))).map((chunk) => chunk.text).join("") : own;
    const syntax = isPrismFile(text) ? "prism" : syntaxOf(args);
    const place = { source: sourceName(own) };
    const found = isFile
      ? locating(place, () => statementsOfFile(text, syntax, reporter.warner(place))).map((statement) => ({
          ...statement,
          ...place,
        }))
      : formulasOfArgument(text, syntax, reporter);
    // The model knows neither the constants nor the labels of a property file.
    for (const formula of found) {
      const { expanded = [], named = [] } = formula.definitions ?? {};
      yield { ...formula, syntax, definitions: { expanded: [...expanded, ...named], named: [] } };
    }
  }
}

/** Reads a property, with a warning if it is a bare formula in the default syntax that PRISM would read differently. */
export function readProperty(property: Property, { args, reporter }: Asked): Reading {
  const formulas = new Formulas();
  const reading = readFormula(property, { syntax: property.syntax }, formulas, reporter);
  const isBare = property.syntax !== "prism" && args.string("syntax") === undefined;
  const other = isBare ? otherReading(property, reading.formula, formulas) : undefined;
  if (other) {
    const message = `this is read as ${printFormula(reading.formula)}, but PRISM reads it as ${printFormula(other)}; --syntax prism gives that reading, and --syntax spot this one without a warning`;
    reporter.report({ status: OK, message }, placeOf(property));
  }
  return reading;
}

function otherReading(property: Property, ours: Formula, formulas: Formulas): Formula | undefined {
  let theirs: Formula | undefined;
  try {
    theirs = parseStatement(property, formulas, { syntax: "prism" }).formula;
    return theirs !== ours && differenceOf(ours, theirs, true, { maxStates: COMPARISON_STATES, timeout: 1 })
      ? theirs
      : undefined;
  } catch (error) {
    if (error instanceof InputError || error instanceof LimitError) return theirs;
    throw error;
  }
}
