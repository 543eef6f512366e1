import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { Budget } from "../../src/base/budget.js";
import { range } from "../../src/base/collections.js";
import { LimitError } from "../../src/base/errors.js";
import { translate } from "../../src/index.js";
import { binOf, run, scratch } from "../support/commands.js";

/** `NODES` may list further executables of Node, with spaces between them. */
const NODES = [process.execPath, ...(process.env.NODES?.split(" ") ?? [])];

test.each(["timeout", "maxStates", "maxMemory", "size"])(
  "an optional step that meets the limit %s is dropped",
  (limit) => {
    const budget = new Budget();
    const step = () => {
      throw new LimitError(limit, "");
    };
    expect(budget.optional(100, step)).toBeUndefined();
    expect(() => budget.attempt(100, step)).toThrow(LimitError);
  },
);

test("more effort does not turn ten Rabin pairs into a refusal", () => {
  const letter = (bits) =>
    range(5)
      .map((i) => ((bits >> i) & 1 ? i : `!${i}`))
      .join("&");
  const pairs = range(10)
    .map((i) => `(Fin(${2 * i}) & Inf(${2 * i + 1}))`)
    .join(" | ");
  const edges = range(32)
    .map((bits) => `[${letter(bits)}] 0 ${bits < 20 ? `{${bits}}` : ""}`)
    .join("\n");
  const input = `HOA: v1 Start: 0 AP: 5 "a" "b" "c" "d" "e" Acceptance: 20 ${pairs} --BODY-- State: 0 ${edges} --END--`;
  const [fast, normal] = ["fast", "normal"].map((effort) =>
    run("hoafilt", ["--to", "dra", "-S", "--stats", "%s", "--effort", effort], { input }),
  );
  expect([fast.status, normal.status]).toEqual([0, 0]);
  expect(Number(normal.stdout)).toBeLessThanOrEqual(Number(fast.stdout));
});

test("widening a part with thousands of states stays within its allowance", () => {
  expect(translate("F G(a -> X[12] b) & G F c", { type: "ldba", maxMemory: 1000 }).states).toBeGreaterThan(4096);
});

test.runIf(process.platform === "linux").each(
  NODES.flatMap((node) => [
    [node, "export NODE_OPTIONS=--max-old-space-size=40", "ltl2dra", "G(a -> X[30] b)"],
    [node, "ulimit -v 1250000", "ltl2dra", "G(a -> X[30] b)"],
    // One JSON value that is larger than the heap, so the engine aborts before any gauge is read.
    [node, "export NODE_OPTIONS=--max-old-space-size=20", "hoafilt", "large.json"],
  ]),
)("%s after `%s`: memory that runs out in %s is status 3", (node, limit, command, argument) => {
  const cwd = scratch(command === "hoafilt" ? { [argument]: `{"states":[${"{},".repeat(3_000_000)}{}]}` } : {})();
  const { status, stderr } = spawnSync(
    "bash",
    ["-c", `ulimit -c 0; ${limit}; exec "$@"`, "", node, binOf(command), argument],
    { cwd, encoding: "utf8" },
  );
  expect({ status, stderr }).toEqual({ status: 3, stderr: expect.stringMatching(/^\w+: .*memory.*\n$/) });
});
