import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { describe, expect, onTestFinished, test } from "vitest";
import { counterexample, readHoa } from "../../src/index.js";
import { run, scratch, start } from "../support/commands.js";
import { conjunction } from "../support/core.js";

const HOPELESS = "F(a & X[30] b)";

test("a clean run prints the automaton and nothing else", () => {
  const { status, stdout, stderr } = run("ltl2dra", ["G F a -> G F b", "--hoa", "--verify"]);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect(stdout).toMatch(/^HOA: v1\nname: "G F a -> G F b"\nStates: 1\nStart: 0\nAP: 2 "a" "b"\nacc-name: Rabin 2\n/);
  expect(counterexample(readHoa(stdout)[0], "G F a -> G F b")).toBeUndefined();
});

describe("input", () => {
  test("comes in the order given, and a switch does not swallow a constant", () => {
    const path = scratch({ "in.ltl": "# comment\n\nF b\n" });
    const args = [
      "-c",
      "true",
      "-f",
      "G a",
      "-F",
      path("in.ltl"),
      "1",
      "-F",
      "-",
      '--formula="x" U "y"',
      "-S",
      "false",
      "-i",
      "0",
      "--stats",
      "%f",
    ];
    expect(run("ltl2dra", args, { input: "X c" }).stdout).toBe('true\nG a\nF b\n1\nX c\n"x" U "y"\nfalse\n0\n');
  });

  const text = "# ∞\nG a\n\n□ “b”\u00a0U c";
  const utf16 = Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le");
  test.each([
    ["UTF-8 with a mark", Buffer.from(`\ufeff${text}\n`)],
    ["CR", Buffer.from(text.replaceAll("\n", "\r"))],
    ["UTF-16LE", utf16],
    ["UTF-16LE without a mark", utf16.subarray(2)],
    ["UTF-16BE", Buffer.from(utf16).swap16()],
  ])("saved as %s reads like a clean file", (_, bytes) => {
    expect(run("ltl2dra", ["-F", scratch({ f: bytes })("f"), "--stats", "%s"])).toEqual({
      status: 0,
      stdout: "1\n4\n",
      stderr: "",
    });
  });

  test("LTL2DRA_OPTIONS gives defaults that the command line overrides", () => {
    const env = { LTL2DRA_OPTIONS: '--parity "max even" --syntax lbt --dot' };
    expect(run("ltl2dpa", ["U p0 p1", "--hoa"], { env }).stdout).toContain("acc-name: parity max even");
  });

  test("is answered line by line while the pipe stays open", async () => {
    const child = start("ltl2dra", ["--stats", "%s"]);
    for (const [line, answer] of [
      ["G a\n", "1\n"],
      ["F a\n", "2\n"],
    ]) {
      child.stdin.write(line);
      expect(`${await once(child.stdout, "data")}`).toBe(answer);
    }
    child.stdin.end();
    expect(await once(child, "close")).toEqual([0, null]);
  });
});

describe("faults", () => {
  test("a batch goes on past a bad line and a limit, and ends with the worst status", () => {
    const { status, stdout, stderr } = run("ltl2dra", ["--stats", "%f:%s:%m", "--max-states", "5"], {
      input: "G a\n  a U & b\nX[9] a\nF a",
    });
    expect(stdout).toBe("G a:1:1\n  a U & b:-:-\nX[9] a:-:-\nF a:2:2\n");
    expect(stderr).toBe(
      "ltl2dra: <stdin>:2:7: expected a proposition, '(' or one of ! X F G, but found '&'\n    a U & b\n        ^\n" +
        "ltl2dra: <stdin>:3: more than 5 states; raise the limit with --max-states\n",
    );
    expect(status).toBe(3);
  });

  test.each([
    [["--complte", "a"], "did you mean '--complete'"],
    [["-t", "safr", "a"], "did you mean 'safra'"],
    [["-t", "tableau", "a"], "these can: auto, safra"],
    [["-t", "fg", "X a"], "the operator X"],
    [["--timeout", "soon", "a"], "positive number"],
    [["--never", "a"], "nba"],
    [["--dot", "--json", "a"], "choose one"],
    [["--stats", "%z", "a"], "%z"],
    [["a", "-o"], "needs a value"],
    [["-F", "missing.ltl"], "no such file"],
    [["a", "-o", "missing/out.hoa"], "no such file"],
  ])("%j is refused in one line", (args, message) => {
    expect(run("ltl2dra", args)).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(new RegExp(`^ltl2dra: .*${message}.*\n$`)),
    });
  });

  test.each([
    [["--timeout", "0.3"], {}, "--timeout"],
    [["--max-memory", "100"], {}, "--max-memory"],
  ])("%j ends a hopeless formula, and the batch goes on", (flags, env, flag) => {
    expect(run("ltl2dra", [HOPELESS, "F a", "--stats", "%s", ...flags], { env })).toEqual({
      status: 3,
      stdout: "-\n2\n",
      stderr: expect.stringContaining(flag),
    });
  });

  test("without a flag, a hopeless formula ends before the heap does", () => {
    const result = run("ltl2dra", ["G(a -> X[30] b)", "--stats", "%s"], {
      env: { NODE_OPTIONS: "--max-old-space-size=150" },
    });
    expect(result).toEqual({
      status: 3,
      stdout: "-\n",
      stderr: expect.stringMatching(/^ltl2dra: .*--max-memory.*\n$/),
    });
  });

  test("a closed pipe ends the command quietly", async () => {
    const child = start("ltl2dra", Array(3000).fill("X[20] a"));
    let errors = "";
    child.stderr.on("data", (chunk) => (errors += chunk));
    await once(child.stdout, "data");
    child.stdout.destroy();
    expect([await once(child, "close"), errors]).toEqual([[0, null], ""]);
  });

  test.each([
    ["a slow formula", ["a", HOPELESS]],
    ["a slow formula in a thread", ["a", HOPELESS, "-j", "2"]],
    ["more input", ["a", "-F", "-"]],
  ])("a result does not wait for %s, and nor does the end after a closed pipe", async (_, words) => {
    const [read, unread] = [start("ltl2dra", words), start("ltl2dra", words)];
    onTestFinished(() => [read, unread].forEach((child) => child.kill()));
    let errors = "";
    unread.stderr.on("data", (chunk) => (errors += chunk));
    unread.stdout.destroy();
    const [output, end] = await Promise.all([once(read.stdout, "data"), once(unread, "close")]);
    expect([`${output}`, read.exitCode]).toEqual([run("ltl2dra", ["a"]).stdout, null]);
    expect([end, errors]).toEqual([[0, null], ""]);
  });
});

describe("an output file", () => {
  test("is replaced only if something succeeded", () => {
    const path = scratch({ out: "old" });
    expect(run("ltl2dra", ["a U", "-o", path("out")]).status).toBe(2);
    expect(readFileSync(path("out"), "utf8")).toBe("old");
    expect(run("ltl2dra", ["a U", "a", `--fileout=${path("out")}`]).status).toBe(2);
    expect(readHoa(readFileSync(path("out"), "utf8"))).toHaveLength(1);
    expect(readdirSync(path())).toEqual(["out"]);
  });

  test.each([
    ["ltl2dra", []],
    ["ltl2dra-owl", ["ltl2dra"]],
  ])("of %s survives Ctrl-C, also after much has been written", async (command, words) => {
    const path = scratch({ out: "old" });
    const formulas = [...Array(40).fill("X[2000] a"), "Goal", HOPELESS].flatMap((formula) => ["-f", formula]);
    const child = start(command, [...words, ...formulas, "-o", path("out")]);
    await once(child.stderr, "data");
    expect(readdirSync(path())).toHaveLength(2);
    child.kill("SIGINT");
    await once(child, "close");
    expect([readdirSync(path()), readFileSync(path("out"), "utf8")]).toEqual([["out"], "old"]);
  });

  test.runIf(existsSync("/dev/full"))("on a full disk gives a plain message", () => {
    expect(run("ltl2dra", ["a", "-o", "/dev/full"])).toMatchObject({
      status: 2,
      stderr: "ltl2dra: cannot write /dev/full: the disk is full\n",
    });
  });
});

test("threads give the same bytes in the same order", () => {
  const input = Array.from({ length: 60 }, (_, i) =>
    i % 17 === 3 ? "a U" : `G(a -> X[${i % 7}] F b) | F G p${i}`,
  ).join("\n");
  expect(run("ltl2dra", ["-j", "2"], { input })).toEqual(run("ltl2dra", [], { input }));
});

test("5,000 invariants give one state with a factored label", () => {
  const { status, stdout } = run("ltl2dra", [], { input: conjunction(5000, (i) => `G(a${i} -> b${i})`) });
  expect(status).toBe(0);
  expect(stdout).toMatch(/\nStates: 1\n[^]*\nAlias: @[^]*\n\[@n\d+\] 0 \{1\}\n--END--\n$/);
  expect(run("hoafilt", ["--accepts", "cycle{a4999 & b4999}"], { input: stdout }).stdout).toBe("accepted\n");
});

test("--effort max, --svg, --dstar and --mojmir load what they need", () => {
  expect(run("ltl2dra", ["--effort", "max", "G F a & G F b & G F c", "--stats", "%s %m %k"]).stdout).toBe(
    "3 1 normal-form\n",
  );
  expect(run("ltl2dra", ["--svg", "a"]).stdout).toMatch(/^<svg[^]*<\/svg>\n$/);
  for (const command of ["ltl2dra", "ltl2dsa"])
    expect(counterexample(readHoa(run(command, ["--dstar", "G a | G F b"]).stdout)[0], "G a | G F b")).toBeUndefined();
  expect(readHoa(run("ltl2dra", ["--mojmir", "G a | G F b"]).stdout).map(({ name }) => name)).toEqual([
    "Mojmir automaton of G a",
    "Mojmir automaton of G F b",
  ]);
});

test("--help, --version, --completion and --disable help answer", () => {
  const { stdout } = run("ltl2ldba", ["--help"]);
  expect(stdout).toContain("qualitative MDP questions only");
  expect(stdout.split("\n").length).toBeLessThan(70);
  expect(run("hoafilt", ["--version"]).stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
  expect(run("ltl2dra", ["--completion"]).stdout).toContain("--construction|-t) words='auto safra");
  expect(run("ltl2dra", ["-t", "safra", "--disable", "help"]).stdout).toContain("  true-loops ");
});

describe("callers", () => {
  const expectReadable = (text, formula) => {
    expect(text).toMatch(/\nacc-name: (generalized-)?Rabin[^]*state-acc deterministic complete\n/);
    expect(text).not.toMatch(/\{\}|Alias|\[[^\]\n]*\(/);
    expect(counterexample(readHoa(text)[0], formula)).toBeUndefined();
  };

  test.each([
    ["i G F p0 U p1 X p2", "G F p0 -> (p1 U X p2)"],
    ["([] (<> p0)) || (p1 V (! p2))", "G F p0 | (p1 R !p2)"],
    ["((G (F p0)) & (true U p1))", "G F p0 & F p1"],
    ["f", "false"],
    ["G t", "true"],
  ])("PRISM writes %s", (text, formula) => {
    const path = scratch({ in: text });
    expect(run("ltl2dra-prism", [path("in"), path("out")])).toEqual({ status: 0, stdout: "", stderr: "" });
    expectReadable(readFileSync(path("out"), "utf8"), formula);
  });

  test("PRISM can get generalized Rabin, and no aliases", () => {
    const path = scratch({
      in: "& G F p0 G F p1",
      wide: `G(${conjunction(14, (i) => `(p${2 * i} | p${2 * i + 1})`)})`,
    });
    run("ltl2dra-prism", [path("in"), path("out")], { env: { LTL2DRA_OPTIONS: "--generalized" } });
    expect(readFileSync(path("out"), "utf8")).toContain("acc-name: generalized-Rabin 1 2");
    expect(run("ltl2dra-prism", [path("wide"), path("none")]).status).toBe(3);
    expect(existsSync(path("none"))).toBe(false);
  });

  test("Storm passes the formula itself", () => {
    const path = scratch();
    expect(run("ltl2dra-storm", [`U "p0"  ${"X ".repeat(3)}"p1" `, path("out")]).status).toBe(0);
    expectReadable(readFileSync(path("out"), "utf8"), "p0 U X[3] p1");
    expect(readFileSync(path("out"), "utf8")).not.toMatch(/^name:|\\/m);
  });

  test("Storm gets generalized Rabin only where that is smaller", () => {
    const path = scratch();
    const nameFor = (formula) => {
      run("ltl2dra-storm", [formula, path("out")]);
      return /^acc-name: (\S+)/m.exec(readFileSync(path("out"), "utf8"))[1];
    };
    expect(nameFor('& G | ! "p0" F "p1" G F "p2"')).toBe("Rabin");
    expect(nameFor('& G F "p0" & G F "p1" G F "p2"')).toBe("generalized-Rabin");
  });

  test("learning code gets Rabinizer 4's layout", () => {
    const { stdout, stderr } = run("ltl2ldba", ["-i", "F G a", "-p", "-d", "-e"]);
    expect(stderr).toBe("");
    expect(stdout).toContain("\nStart: 0\n");
    expect(stdout).toMatch(
      /\nAcceptance: 1 Inf\(0\)\n[^]*--BODY--\nState: 0\n\[t\] 0\n1\nState: 1\n\[0\] 1 \{0\}\n--END--\n$/,
    );
  });
});
