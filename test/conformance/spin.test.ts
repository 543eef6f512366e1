import { spawnSync } from "node:child_process";
import { expect } from "vitest";
import { range } from "../../src/base/collections.js";
import { below, pick, seededRandom } from "../../src/base/random.js";
import { counterexample, parseLtl, parseLtlFile, readHoa, translate } from "../../src/index.js";
import { scratch } from "../support/commands.js";
import { testWith } from "../support/peers.js";
import { sampleOf, SEED } from "../support/property.js";

const PREFIX = ["!", "[]", "<>", "always", "eventually"];
const INFIX = "&& || -> <-> U V W until stronguntil weakuntil release implies equivalent".split(" ");

/** A row of operators with hardly any parentheses, so that precedence decides what it means. */
function row(random, operands) {
  const operand = () =>
    `${random() < 0.3 ? `${pick(random, PREFIX)} ` : ""}${pick(random, ["a", "b", "c", "(x > 3)"])}`;
  return range(operands)
    .map((i) => (i > 0 ? `${pick(random, INFIX)} ${operand()}` : operand()))
    .join(" ");
}

testWith("spin", "cc")("an ltl block means what Spin takes it to mean, and Spin's claim for it is read rightly", () => {
  const random = seededRandom(SEED);
  let claims = 0;
  const texts = sampleOf(
    range(150).map(() => row(random, 2 + below(random, 3))),
    2,
  );
  for (const text of texts) {
    const model = `bool a, b, c; byte x;\ninit { skip }\nltl p { ${text} }\n`;
    const cwd = scratch({ "m.pml": model })();
    // Spin echoes the formula with every parenthesis, before its own translator runs.
    const { stdout } = spawnSync("sh", ["-c", "timeout 3 stdbuf -oL spin -a m.pml; cat _spin_nvr.tmp"], {
      cwd,
      encoding: "utf8",
    });
    expect(stdout, text).toContain("ltl p: ");
    const [{ formula }] = parseLtlFile(model, { syntax: "spin" });
    const echoed = parseLtl(/^ltl p: (.*)/m.exec(stdout)[1], { syntax: "spin" });
    expect(counterexample(translate(formula), echoed), text).toBeUndefined();
    const claim = /^never[^]*^\}/m.exec(stdout)?.[0];
    if (!claim) continue;
    expect(counterexample(readHoa(claim)[0], `!(${formula})`), text).toBeUndefined();
    claims++;
  }
  expect(claims).toBeGreaterThan(0.8 * texts.length);
});
