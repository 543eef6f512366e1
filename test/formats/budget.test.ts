import { expect, test } from "vitest";
import { range } from "../../src/base/collections.js";
import { writeDot } from "../../src/formats/automata/dot.js";
import { writeHoa } from "../../src/formats/automata/hoa-writer.js";
import { writeJson } from "../../src/formats/automata/json.js";
import { writeNever } from "../../src/formats/automata/never.js";
import { fromHoa } from "../support/core.js";

/** A ring whose edges all have the same label and `sets` marks, so that nearly all the work is writing. */
function ring(sets, name) {
  const condition = range(sets).map((set) => `Inf(${set})`);
  const body = range(200).map((state) => `State: ${state} [0] ${(state + 1) % 200} {${range(sets).join(" ")}}`);
  return fromHoa(
    `HOA: v1 Start: 0 AP: 1 "${name}" Acceptance: ${sets} ${condition.join(" & ")} --BODY-- ${body.join("\n")} --END--`,
  );
}

test.each([
  ["HOA", writeHoa, 300, "a"],
  ["JSON", writeJson, 300, "a"],
  ["DOT", writeDot, 300, "a"],
  ["a never claim", writeNever, 1, "a".repeat(2000)],
])("writing %s is charged by its length, so that a timeout is noticed", (_, write, sets, name) => {
  const automaton = ring(sets, name);
  const { budget } = automaton.alphabet;
  const before = budget.spent;
  const { length } = write({ automaton, stateBased: false });
  expect(budget.spent - before).toBeGreaterThan(length / 16);
});
