import { parseHTML } from "linkedom";
import { expect, test } from "vitest";
import { LimitError, toDot, toSvg, translate } from "../../src/index.js";

const textsOf = (svg) =>
  [...parseHTML(svg).document.querySelectorAll("text")].map((text) => text.textContent.replaceAll("\u00a0", " "));

test("a picture has the formula, the condition, labels by name and numbered marks", async () => {
  const texts = textsOf(await toSvg(translate("G F goal")));
  expect(texts).toEqual(expect.arrayContaining(["G F goal", "Rabin 1: Fin(0) & Inf(1)", "goal", "!goal", "1"]));
});

test("only the jumps of a limit-deterministic automaton are dashed", () => {
  const dashed = (options) => toDot(translate("F G a", options)).match(/\d+ -> \d+(?=.*dashed)/g);
  expect(dashed({ type: "ldba" })).toEqual(["0 -> 1"]);
  expect(dashed({ type: "ldba", epsilon: true })).toEqual(["0 -> 1"]);
  expect(dashed({})).toBeNull();
});

test.each(["<script>alert(1)</script>", '"]; x [', "\\N", "&amp; \\G \\l"])("the name %s stays text", async (name) => {
  const formula = `F "${name.replaceAll('"', '\\"')}"`;
  const svg = await toSvg(translate(formula, { stateLabels: true }));
  const { document } = parseHTML(svg);
  expect(document.querySelectorAll("script")).toHaveLength(0);
  expect(document.querySelectorAll(".node")).toHaveLength(2);
  expect(textsOf(svg)).toEqual(expect.arrayContaining([formula, formula.slice(2)]));
});

test("an automaton that is too large to draw is refused", async () => {
  await expect(toSvg(translate("X[200] a"))).rejects.toThrow(LimitError);
});
