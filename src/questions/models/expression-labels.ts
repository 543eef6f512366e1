import { InputError } from "../../base/errors.js";
import { type Formula, Formulas } from "../../ltl/formula.js";
import { termOfText } from "../../ltl/syntax/dialects/proposition.js";
import { parse } from "../../ltl/syntax/parse.js";
import { Gap } from "../../values/cells.js";
import { constantValue } from "../../values/evaluate.js";
import { isFinite, toRational } from "../../values/numbers.js";
import { namesIn, type Term } from "../../values/term.js";

// Storm exports each expression of a property as a label, spelt in its own way: `x/2>0.1 & b` is "(((x / 2) > 1/10) & b)".
// So labels are matched by their structure.

function joined(operator: string, keys: readonly string[]): string {
  return `${operator}(${keys.join()})`;
}

function keyOfTerm(term: Term): string {
  if (namesIn(term).length === 0 && (term.kind === "number" || term.kind === "operation")) {
    const value = constantValue(term, (name) => {
      throw new InputError(`${name} has no value`);
    });
    if (!(value instanceof Gap) && isFinite(value)) return `${toRational(value)}`;
  }
  return term.kind === "operation" ? joined(term.operation, term.operands.map(keyOfTerm)) : term.text;
}

function flattened(f: Formula, operator: Formula["operator"]): readonly Formula[] {
  return f.operator === operator && /^[&|]$/.test(operator)
    ? f.operands.flatMap((own) => flattened(own, operator))
    : [f];
}

function keyOf(f: Formula): string {
  if (f.operator === "ap") return keyOfTerm(f.term ?? termOfText(f.name, []));
  return joined(f.operator, f.operands.flatMap((own) => flattened(own, f.operator)).map(keyOf));
}

function tried<T>(task: () => T): T | undefined {
  try {
    return task();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** A function that finds the label which says the same as a Boolean formula, or the opposite. */
export function labelFinder(
  labels: Iterable<string>,
): (f: Formula) => { label: string; isNegated: boolean } | undefined {
  const known = new Map<string | undefined, string>();
  for (const label of labels)
    if (/^!?\(.*\)$/.test(label))
      known.set(
        tried(() => keyOf(parse(label, new Formulas(), { syntax: "prism" }))),
        label,
      );
  return (f) => {
    const key = known.size > 0 ? tried(() => keyOf(f)) : undefined;
    const label = key && (known.get(key) ?? known.get(joined("!", [key])));
    return label ? { label, isNegated: !known.has(key) } : undefined;
  };
}
