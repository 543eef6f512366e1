import type { Formula } from "./formula.js";

/** Whether making a proposition true can only help a formula, only harm it, or do either. */
export type Polarity = "positive" | "negative" | "mixed";

/** `definitionOf` may give a formula that a proposition stands for. */
export function polaritiesIn(
  formulas: readonly Formula[],
  definitionOf?: (proposition: Formula) => Formula | undefined,
): Map<string, Polarity> {
  const polarities = new Map<string, Polarity>();
  const seen = { positive: new Set<Formula>(), negative: new Set<Formula>() };
  const pending = formulas.map((f): [Formula, keyof typeof seen] => [f, "positive"]);
  for (const [f, sign] of pending) {
    if (seen[sign].has(f)) continue;
    seen[sign].add(f);
    const other = sign === "positive" ? "negative" : "positive";
    const definition = f.operator === "ap" ? definitionOf?.(f) : undefined;
    if (definition) pending.push([definition, sign]);
    else if (f.operator === "ap") polarities.set(f.name, (polarities.get(f.name) ?? sign) === sign ? sign : "mixed");
    f.operands.forEach((operand, i) => {
      const isFlipped = f.operator === "!" || (f.operator === "->" && i === 0);
      if (!isFlipped) pending.push([operand, sign]);
      if (isFlipped || f.operator === "<->" || f.operator === "xor") pending.push([operand, other]);
    });
  }
  return polarities;
}
