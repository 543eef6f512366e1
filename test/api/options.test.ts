import { expect, onTestFinished, test, vi } from "vitest";
import { minimize, minimizeAsync, monitor, parseLtl, translate } from "../../src/index.js";
import { run } from "../support/commands.js";

function warningsOf(task) {
  const warnings = [];
  task((message) => warnings.push(message));
  return warnings;
}

test("an option that is unknown, or does not apply, gets a warning", () => {
  expect(warningsOf((onWarning) => translate("a", { statebased: true, onWarning }))).toEqual([
    expect.stringContaining("did you mean 'stateBased'?"),
  ]);
  expect(warningsOf((onWarning) => monitor("a", { atEnd: true, onWarning }))).toEqual([
    "`atEnd` does not apply to monitor, and is ignored",
  ]);
  expect(warningsOf((onWarning) => translate("a", { stateBased: true, other: undefined, onWarning }))).toEqual([]);
});

test("without a listener, the console gets that warning once", () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => undefined);
  onTestFinished(() => warn.mockRestore());
  for (const formula of ["a", "b"]) translate(formula, { compleet: true });
  expect(warn.mock.calls).toEqual([[expect.stringContaining("compleet")]]);
});

test("each face spells an option its own way", () => {
  expect(() => translate("X[5] a", { maxStates: 2 })).toThrow("raise the limit with `maxStates`");
  expect(run("ltl2dra", ["X[5] a", "--max-states", "2"]).stderr).toContain("raise the limit with --max-states");
  expect(run("ltl2dra", ["a", "--epsilon"]).stderr).toContain("--epsilon is only for ltl2ldba");
});

test("minimize takes the effort max", async () => {
  const raw = translate("G F a & G F b", { construction: "safra", raw: true });
  expect([minimize(raw, { effort: "max" }).states, (await minimizeAsync(raw, { effort: "max" })).states]).toEqual([
    2, 2,
  ]);
});

test("a parsed formula keeps its bounds until it is known whether traces end", () => {
  const formula = parseLtl("F<=2 a", { syntax: "prism" });
  expect([String(formula), monitor(formula, { finite: true }).step([])]).toEqual(["a | X(a | X a)", "violated"]);
});
