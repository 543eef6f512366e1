import { spawnSync } from "node:child_process";
import { chmodSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { expect, test } from "vitest";
import { binOf, ROOT, run, scratch } from "../support/commands.js";
import { isLongRun } from "../support/property.js";

const PAGES = [
  "README.md",
  "CONTRIBUTING.md",
  ...readdirSync(join(ROOT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const textOf = (page) => readFileSync(join(ROOT, page), "utf8");
const blocks = (language) =>
  PAGES.flatMap((page) =>
    [...textOf(page).matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, "gm"))].map(([, code]) => [page, code]),
  );
const COMMANDS = Object.keys(JSON.parse(textOf("package.json")).bin);

const sessionOf = (page) =>
  blocks("console")
    .filter(([own]) => own === page)
    .flatMap(([, code]) => code.split(/^\$ /m).slice(1))
    .map((part) => part.split(/\n([^]*)/, 2));

// The commands of a page run in order, in one folder.
test.skipIf(process.platform === "win32").each(PAGES.filter((page) => sessionOf(page).length > 0))(
  "the commands of %s print what it shows",
  (page) => {
    const path = scratch(
      Object.fromEntries(
        COMMANDS.map((name) => [name, `#!/bin/sh\nexec "${process.execPath}" "${binOf(name)}" "$@"\n`]),
      ),
    );
    for (const name of COMMANDS) chmodSync(path(name), 0o755);
    const env = {
      ...process.env,
      PATH: `${path()}${delimiter}${process.env.PATH}`,
      LTL2DRA_OPTIONS: "",
      npm_config_cache: path("npm"),
      // After an edit, the first npx in a folder would build again, and take dist/ from under the other tests.
      npm_config_ignore_scripts: "true",
    };
    // The README's lines run as in a fresh clone, without the commands on the PATH. All get history expansion.
    const own =
      page === "README.md" ? { ...env, PATH: `${dirname(process.execPath)}${delimiter}/usr/bin${delimiter}/bin` } : env;
    const cwd = page === "README.md" ? ROOT : scratch()();
    for (const [i, [line, output]] of sessionOf(page).entries()) {
      // npx takes a second or two to find a command, so only a long run has it find them all.
      const npx = i === 0 || isLongRun ? "" : `npx() { "${path()}/$@"; }; `;
      const input = `${npx}exec 2>&1; set -o history -H\n${line}\n`;
      expect(spawnSync("bash", [], { input, cwd, env: { ...own, HISTFILE: "" }, encoding: "utf8" }).stdout, line).toBe(
        output,
      );
    }
  },
);

test.each(blocks("js"))("%s: a program prints what its comments say (%#)", (_, code) => {
  const { stdout, stderr } = spawnSync(process.execPath, ["--input-type=module"], {
    input: code,
    cwd: ROOT,
    encoding: "utf8",
    env: { ...process.env, FORCE_COLOR: "0", NO_COLOR: undefined },
  });
  expect({ stdout, stderr }).toEqual({
    stdout: [...code.matchAll(/\/\/ (.*\n)/g)].map(([, line]) => line).join(""),
    stderr: "",
  });
});

test.each(PAGES)("the links of %s lead to files", (page) => {
  const targets = [...textOf(page).matchAll(/\]\(([\w./-]+)[^)]*\)/g)].map(([, target]) => target);
  expect(targets.filter((target) => !existsSync(join(ROOT, dirname(page), target)))).toEqual([]);
});

test("the README's picture is what --svg draws", () => {
  expect(textOf("docs/response.svg")).toBe(run("ltl2dra", ["--svg", "G(request -> F grant)"]).stdout);
});
