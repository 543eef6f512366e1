import { once } from "node:events";
import { expect, onTestFinished, test } from "vitest";
import { run, start } from "../support/commands.js";

const HOPELESS = "F(a & X[30] b)";
/** Enough of these make the runner send them in groups. */
const QUICK = Array.from({ length: 150 }, (_, i) => `X[${i % 7}] a`);
const SIZES = ["--stats", "%s"];

test("quick results do not wait for a slow formula in their group", async () => {
  const expected = run("ltl2dra", [...QUICK, ...SIZES]).stdout;
  const child = start("ltl2dra", [...QUICK, HOPELESS, ...SIZES, "-j", "2"]);
  onTestFinished(() => child.kill());
  let [printed, errors] = ["", ""];
  child.stderr.on("data", (chunk) => (errors += chunk));
  child.stdout.on("data", (chunk) => (printed += chunk).length >= expected.length && child.kill());
  await once(child, "close");
  expect([printed, errors]).toEqual([expected, ""]);
});

test("formulas that a thread hands back are answered all the same, in order", () => {
  const words = [...QUICK, HOPELESS, ...QUICK, "F(a & X[12] b)", ...QUICK, ...SIZES, "--timeout", "2"];
  const [alone, parallel] = ["1", "2"].map((jobs) => run("ltl2dra", [...words, "-j", jobs]));
  expect(parallel).toEqual(alone);
  expect([alone.status, alone.stdout.split("\n").length]).toEqual([3, 3 * QUICK.length + 3]);
});
