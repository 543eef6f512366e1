import { once } from "node:events";
import { spawnSync } from "node:child_process";
import { chmodSync, cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, describe } from "vitest";
import { ROOT, run, scratch, start } from "../support/commands.js";

const NOBODY = 65534;

/** Runs a script in which `t` translates to a line of figures, as a user who is subject to permissions. */
function shell(script) {
  const path = scratch();
  chmodSync(path(), 0o777);
  for (const folder of ["bin", "dist"]) cpSync(join(ROOT, folder), path(`tool/${folder}`), { recursive: true });
  // Root's own Node may lie in a folder that others cannot enter, so the process gives up its rights itself.
  const drop = `process.getuid() || (process.setgid(${NOBODY}), process.setuid(${NOBODY})); require(process.argv[1])`;
  const prelude = `umask 0; t() { "${process.execPath}" -e '${drop}' "$PWD/tool/bin/ltl2dra.cjs" --stats %s "$@"; }; exec 2>&1`;
  return spawnSync("bash", ["-c", `${prelude}\n${script}`], { cwd: path(), encoding: "utf8", timeout: 60_000 }).stdout;
}

test.skipIf(process.platform === "win32").each([
  ["standard output that appends", "echo old > log; t 'F a' -o /dev/stdout >> log; cat log", "old\n2\n"],
  ["another descriptor", "echo old > log; t 'F a' -o /dev/fd/7 7>> log; cat log", "old\n2\n"],
  ["a named pipe", "mkfifo p; cat p & t 'F a' -o p; wait; test -p p && echo pipe", "2\npipe\n"],
  ["a link", "echo old > f; ln -s f l; t 'F a' -o l; cat f; readlink l", "2\nf\n"],
  ["a dangling link", "mkdir d; ln -s ../new d/l; t 'F a' -o d/l; cat new; readlink d/l", "2\n../new\n"],
  ["a hard link", "t 'G a' -o f; ln f g; t 'F a' -o f; cat g", "2\n"],
  [
    "a read-only file",
    "echo old > f; chmod 444 f; t 'F a' -o f; echo $?; cat f",
    "ltl2dra: cannot write f: permission denied\n2\nold\n",
  ],
  [
    "a file in a read-only folder",
    "mkdir d; echo older > d/f; chmod 555 d; t 'F a' -o d/f; chmod 777 d; ls d; cat d/f",
    "f\n2\n",
  ],
  ["a file with a mode", "t 'G a' -o f; chmod 640 f; t 'F a' -o f; ls -l f | cut -c1-10", "-rw-r-----\n"],
  [
    "the same pipe as the messages",
    "t 'F a' 'a U' 'G a' -F missing 2>&1 | grep -o '^[0-9]\\|^ltl2dra' | xargs",
    "2 ltl2dra 1 ltl2dra\n",
  ],
  [
    "a reader that leaves, with the messages",
    "yes 'a U' | t 2>&1 | head -1 | cut -c1-18; echo ${PIPESTATUS[1]}",
    "ltl2dra: <stdin>:1\n2\n",
  ],
])("output to %s behaves as in the shell", (_, script, expected) => expect(shell(script)).toBe(expected));

test("a file's ending does not choose the format, and a warning says so", () => {
  const cwd = scratch()();
  const messages = (...flags) => run("ltl2dra", ["a", ...flags], { cwd }).stderr;
  expect(messages("-o", "x.svg")).toContain("did you mean --svg?");
  expect(run("hoafilt", ["x.svg", "-o", "x.json"], { cwd }).stderr).toContain("did you mean --json?");
  expect([messages("-o", "x.dot", "--hoa"), messages("-o", "x.hoa")]).toEqual(["", ""]);
});

test.each([["-d"], ["-e"]])("with %s no header has a second colon", (flag) => {
  const { stdout } = run("ltl2ldba", [flag, "F[1:2] a", "F G a /* see: there */"]);
  expect(stdout).toContain('name: "F[1..2] a"');
  expect(stdout).not.toMatch(/:.*:/);
});

describe("several automata as SVG", () => {
  const automata = run("ltl2dra", ["a U b", "G F a"]).stdout;
  const outline = (text) => {
    const ids = [...text.matchAll(/<g id="([^"]*)"/g)].map(([, id]) => id);
    expect(new Set(ids).size).toBe(ids.length);
    return text.match(/<\/?svg/g).join("");
  };

  test.each([
    ["ltl2dra", ["a U b", "G F a"], ""],
    ["ltl2dra", ["-j", "2"], "a U b\nG F a\n"],
    ["ltl2dra", ["--mojmir", "G F a & G F b"], ""],
    ["hoafilt", [], automata],
  ])("%s %j draws them into one picture", (command, words, input) => {
    const path = scratch();
    run(command, [...words, "--svg", "-o", path("all.svg")], { input });
    expect(outline(readFileSync(path("all.svg"), "utf8"))).toBe("<svg<svg</svg<svg</svg</svg");
  });

  test("so does standard output", () => {
    expect(outline(run("ltl2dra", ["--svg", "a", "b"]).stdout)).toBe("<svg<svg</svg<svg</svg</svg");
  });

  test("a program that waits for each picture gets it", async () => {
    const child = start("ltl2dra", ["--svg"]);
    for (const formula of ["a", "b"]) {
      child.stdin.write(`${formula}\n`);
      const [answer] = await once(child.stdout, "data");
      expect(outline(`${answer}`)).toBe("<svg</svg");
    }
    child.stdin.end();
    expect(`${await once(child.stderr, "data")}`).toContain("second SVG document");
  });
});
