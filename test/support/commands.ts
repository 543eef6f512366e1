import { spawn, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const binOf = (command) => join(ROOT, "bin", `${command}.cjs`);

/** Runs a built command to its end. */
export function run(command, args = [], { input = "", env = {}, cwd = ROOT } = {}) {
  const environment = { ...process.env, LTL2DRA_OPTIONS: "", ...env };
  const { status, stdout, stderr } = spawnSync(process.execPath, [binOf(command), ...args], {
    input,
    cwd,
    env: environment,
    encoding: "utf8",
    maxBuffer: 2 ** 29,
  });
  return { status, stdout, stderr };
}

export const start = (command, args = []) => spawn(process.execPath, [binOf(command), ...args]);

/** A folder with these files, removed when the test ends. Returns a function from names to paths. */
export function scratch(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "ltl2dra-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content as string);
  return (name = "") => join(folder, name);
}
