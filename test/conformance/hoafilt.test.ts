import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { lazy } from "../../src/base/collections.js";
import { run } from "../support/commands.js";
import { judge, python, SHARED, testWith } from "../support/peers.js";

async function expectAgreement(references, flags) {
  const { status, stdout, stderr } = run("hoafilt", flags, { input: references.join("\n") });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  const results = stdout.split(/(?<=--END--\n)/);
  expect(results).toHaveLength(references.length);
  const complement = flags.includes("--complement");
  const { faults, judged } = await judge(
    results.map((hoa, i) => ({
      hoa,
      reference: references[i],
      complement,
      alternating: /Start: \d+&/.test(references[i]),
    })),
  );
  expect(faults).toEqual([]);
  expect(judged).toBeGreaterThan(0.95);
}

testWith("../shared", "spot")("every example of the specification is read", () => {
  const folder = join(SHARED, "hoa-spec");
  const examples = readdirSync(folder).filter((name) => name.endsWith(".hoa"));
  expect(examples).toHaveLength(10);
  return expectAgreement(
    examples.map((name) => readFileSync(join(folder, name), "utf8")),
    [],
  );
});

const randomAutomata = lazy(() => python("random_automata.py", ["1000"]));

testWith("spot").each([[[]], [["--to", "dra"]], [["--complement"]], [["--minimize"]], [["--bisimulation"]]])(
  "1,000 of Spot's random automata through %j",
  (flags) => {
    return expectAgreement(randomAutomata(), flags);
  },
);
