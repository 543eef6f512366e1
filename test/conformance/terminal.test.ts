import { execFileSync } from "node:child_process";
import { expect } from "vitest";
import { binOf, run } from "../support/commands.js";
import { PYTHON, testWith } from "../support/peers.js";

const onTerminal = (command, ...words) =>
  execFileSync(PYTHON, ["-c", "import pty, sys; pty.spawn(sys.argv[1:])", process.execPath, binOf(command), ...words], {
    encoding: "utf8",
    input: "",
  });

testWith("python")("ltlcompare shows its progress on a terminal only, and clears it before the table", () => {
  const words = ["G a", "F b", "--tool", "safra"];
  expect(
    onTerminal("ltlcompare", ...words)
      .split("\r\x1b[K")
      .slice(1),
  ).toEqual(["formula 1 of 2: safra", "formula 2 of 2: safra", expect.stringContaining("states")]);
  expect(run("ltlcompare", words).stderr).toBe("");
});
