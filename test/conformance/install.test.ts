import { execFileSync } from "node:child_process";
import { copyFileSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, expect, vi } from "vitest";
import { lazy } from "../../src/base/collections.js";
import { ROOT, scratch } from "../support/commands.js";
import { testWith } from "../support/peers.js";
import { isLongRun } from "../support/property.js";
import { call, snapshot } from "../support/snapshot.js";

vi.stubEnv("NODE_EXTRA_CA_CERTS", process.env.NETWORK_CA_CERTS);
afterAll(() => vi.unstubAllEnvs());

const PROGRAM = `import { accepts, translate, type Automaton } from "ltl2dra";

const automaton: Automaton = translate("G F a -> G F b", { type: "dra", complete: true });
console.log(automaton.states, accepts(automaton, "a & !b; cycle{a & b}"));`;

const home = mkdtempSync(join(tmpdir(), "ltl2dra-install-"));
afterAll(() => rmSync(home, { recursive: true }));

/** Runs the README's line in a clone, which packs and installs globally. Only the tarball outlives the clone. */
const tarball = lazy(() => {
  const [line] = /^npm .*--global.*/m.exec(readFileSync(join(ROOT, "README.md"), "utf8"));
  const clone = snapshot();
  execFileSync("bash", ["-c", line], { cwd: clone, env: { ...process.env, npm_config_prefix: home }, stdio: "pipe" });
  copyFileSync(
    join(
      clone,
      readdirSync(clone).find((name) => name.endsWith(".tgz")),
    ),
    join(home, "package.tgz"),
  );
  rmSync(clone, { recursive: true });
  return join(home, "package.tgz");
});

testWith("git").each([
  ["a tarball", tarball],
  // That builds and packs again.
  ...(isLongRun ? [["a git URL", () => `git+${pathToFileURL(snapshot())}`]] : []),
])("the commands and the library work in an empty folder, installed from %s", (_, source) => {
  const folder = scratch({ "package.json": '{ "type": "module" }', "use.ts": PROGRAM })();
  call(folder, "npm", "install", source());
  const command = (name, ...args) => call(folder, join(folder, "node_modules", ".bin", name), ...args);
  expect(command("ltl2dra", "G F a -> G F b", "--hoa")).toContain("acc-name: Rabin 2");
  expect(command("ltl2dpa", "G F a & G F b & G F c", "-j", "2", "--effort", "max", "--svg")).toContain("<svg");
  expect(command("ltlcompare", "a U b", "--html")).toContain("<svg");
  call(
    folder,
    process.execPath,
    join(ROOT, "node_modules", "typescript", "bin", "tsc"),
    "--strict",
    "--skipDefaultLibCheck",
    "--module",
    "nodenext",
    "use.ts",
  );
  expect(call(folder, process.execPath, "use.js")).toBe("1 true\n");
});

testWith("git")("the README's line installs the commands globally", () => {
  tarball();
  expect(call(home, join(home, "bin", "ltl2dra"), "G F a -> G F b")).toContain("acc-name: Rabin 2");
});
