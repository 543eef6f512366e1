import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { binOf, ROOT, scratch } from "../support/commands.js";

/** Prints whether the engine took the cache of each script that was compiled. */
const SPY = `const vm = require("node:vm");
vm.Script = class extends vm.Script {
  constructor(...given) { super(...given); console.error(this.cachedDataRejected === false); }
};
require("./bin/ltl2dra.cjs");`;

/** The commands as a Node finds them that did not build them. */
function foreignBuild() {
  const path = scratch({ "spy.cjs": SPY, file: "" });
  for (const folder of ["bin", "dist"])
    cpSync(join(ROOT, folder), path(folder), { recursive: true, filter: (name) => !/\.cache$|types$/.test(name) });
  const translate = (caches) => {
    const words = [path("spy.cjs"), "G F a", "--stats", "%s"];
    const { stdout, stderr } = spawnSync(process.execPath, words, {
      env: { XDG_CACHE_HOME: path(caches) },
      encoding: "utf8",
    });
    return `${stdout}${stderr}`;
  };
  return { path, translate };
}

test("a Node without a start-up cache makes one, once, and its engine takes it", () => {
  const { path, translate } = foreignBuild();
  expect(translate("caches")).toBe("1\ntrue\n");
  const files = readdirSync(path("caches/ltl2dra")).map((name) => path(`caches/ltl2dra/${name}`));
  expect(files).toEqual([expect.stringContaining(process.version)]);
  const { mtimeMs } = statSync(files[0]);
  expect(translate("caches")).toBe("1\ntrue\n");
  expect(statSync(files[0]).mtimeMs).toBe(mtimeMs);
  const damaged = readFileSync(files[0]).fill(7, 2000, 200_000);
  for (const content of ["damaged", damaged]) {
    writeFileSync(files[0], content);
    expect(translate("caches")).toBe("1\ntrue\n");
  }
});

test("the engine takes the cache that the build has saved", () => {
  const spy = scratch({ "spy.cjs": SPY.replace('"./bin/ltl2dra.cjs"', JSON.stringify(binOf("ltl2dra"))) })("spy.cjs");
  expect(spawnSync(process.execPath, [spy, "a"], { env: {}, encoding: "utf8" }).stderr).toBe("true\n");
});

test("where no cache can be written, the commands run without one, in silence", () => {
  expect(foreignBuild().translate("file")).toBe("1\nfalse\n");
});

test("a call does not make Node's stream for standard output, which is slow to load", () => {
  const spy = scratch({
    "spy.cjs": `Object.defineProperty(process, "stdout", { get: () => process.exit(9) });
require(${JSON.stringify(binOf("ltl2dra"))});`,
  })("spy.cjs");
  const { status, stdout } = spawnSync(process.execPath, [spy, "G a", "--stats", "%s"], { env: {}, encoding: "utf8" });
  expect([status, stdout]).toEqual([0, "1\n"]);
});
