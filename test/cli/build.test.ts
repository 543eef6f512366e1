import { appendFileSync, cpSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { isBuilt, recordBuild } from "../../scripts/fingerprint.js";
import { ROOT, scratch } from "../support/commands.js";

test("a build is only kept while its sources and results are unchanged", () => {
  const path = scratch();
  for (const name of readdirSync(ROOT).filter((own) => /^(src|grammar|scripts|dist|.*\.json)$/.test(own)))
    cpSync(join(ROOT, name), path(name), { recursive: true, filter: (own) => !own.endsWith(".d.ts") });
  for (const change of [
    () => appendFileSync(path("src/base/random.ts"), " "),
    () => writeFileSync(path("src/base/new.ts"), ""),
    () => appendFileSync(path("grammar/infix.ne"), " "),
    () => appendFileSync(path("package-lock.json"), " "),
    () => rmSync(path("dist/worker.js")),
  ]) {
    recordBuild(path());
    expect(isBuilt(path())).toBe(true);
    change();
    expect(isBuilt(path()), String(change)).toBe(false);
  }
});
