import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { ROOT, scratch } from "../support/commands.js";
import { PYTHON, SHARED, testWith } from "../support/peers.js";

testWith("../shared", "spot").each(["input", "scale", "probability", "model", "log", "dialect", "file"])(
  "the reported cases of the area %s pass",
  (area) => {
    const lines = ["found", "reported", "edges"].flatMap((name) =>
      readFileSync(join(SHARED, "cases", `${name}.jsonl`), "utf8")
        .trim()
        .split("\n"),
    );
    const own = lines.filter((line) => JSON.parse(line).area === area);
    const path = scratch({ cases: own.join("\n") })("cases");
    const { stdout } = spawnSync(PYTHON, [join(SHARED, "cases", "run.py"), path], { cwd: ROOT, encoding: "utf8" });
    expect(own.length).toBeGreaterThan(0);
    expect(stdout).toBe(`${own.length} of ${own.length} cases pass\n`);
  },
);
