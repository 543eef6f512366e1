import { existsSync, readFileSync } from "node:fs";
import { parseHTML } from "linkedom";
import { describe, expect, test } from "vitest";
import { accepts, counterexample, readHoa, toHoa, translate } from "../../src/index.js";
import { binOf, run, scratch } from "../support/commands.js";

const nba = (text) => toHoa(translate(text, { type: "nba" }));
const witness = (stdout) => stdout.trim().split(": ").at(-1);

describe("hoafilt", () => {
  test.each([
    [["--to", "dra", "-t", "safra"], "F G a", /acc-name: Rabin/],
    [
      ["--to", "dpa", "--parity", "max even", "--colored", "-C"],
      "F G a",
      /parity max even[^]*deterministic complete colored/,
    ],
    [["--to", "dsa", "--dstar"], "F G a", /^DSA v2 explicit/],
    [["--complement", "--minimize"], "G F !a", /States: 1\n/],
    [["--and", "other.hoa", "--bisimulation"], "F G a & G F b", /AP: 2 "a" "b"/],
    [["--or", "other.hoa", "--to", "dgra", "--json"], "F G a | G F b", /^\{"format"/],
    [["-S", "-C"], "F G a", /state-acc complete/],
  ])("%j", (args, formula, pattern) => {
    const { status, stdout, stderr } = run("hoafilt", args, {
      input: nba("F G a"),
      cwd: scratch({ "other.hoa": nba("G F b") })(),
    });
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    expect(stdout).toMatch(pattern);
    expect(counterexample(readHoa(stdout)[0], formula)).toBeUndefined();
  });

  test("answers by status, with a witness", () => {
    const cwd = scratch({ u: nba("a U b"), w: nba("a W b"), d: toHoa(translate("b | (a U b)")), none: nba("false") })();
    const ask = (...args) => run("hoafilt", args, { cwd });
    expect(ask("u", "--equivalent-to", "d")).toMatchObject({ status: 0, stdout: "equivalent\n" });
    const different = ask("u", "--equivalent-to", "w");
    expect([different.status, accepts(translate("G(a & !b)"), witness(different.stdout))]).toEqual([1, true]);
    expect(ask("none", "--is-empty", "--emptiness", "nested-dfs").status).toBe(0);
    const nonEmpty = ask("u", "--is-empty");
    expect([
      nonEmpty.status,
      ask("u", "--accepts", witness(nonEmpty.stdout)).status,
      ask("u", "--accepts", "cycle{a}").status,
    ]).toEqual([1, 0, 1]);
    expect(ask("u", "--accepts", "a; b")).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining("--accepts:1:5:"),
    });
    expect(ask("--is-empty").status).toBe(2);
  });

  test("reports a broken automaton with its place, and goes on", () => {
    const cwd = scratch({ "in.hoa": `HOA: v1\nAcceptance: 1 Inf(3)\n--BODY--\n--END--\n${nba("F a")}` })();
    expect(run("hoafilt", ["in.hoa", "--stats", "%f,%s"], { cwd })).toEqual({
      status: 2,
      stdout: ",-\nF a,2\n",
      stderr:
        "hoafilt: in.hoa:2:19: 3 is not the number of an acceptance set: there are only 1\n  Acceptance: 1 Inf(3)\n                    ^\n",
    });
  });
});

describe("ltlcheck", () => {
  test.each([
    [["sat", "G a & F b"], 0, "G a & F b"],
    [["sat", "G a & F !a"], 1],
    [["valid", "G a -> F a"], 0],
    [["valid", "F a"], 1, "G !a"],
    [["equiv", "a U b", "b | (a & X(a U b))"], 0],
    [["equiv", "a U b", "a W b"], 1, "G(a & !b)"],
    [["implies", "a U b", "a W b"], 0],
    [["implies", "G F a", "F G a"], 1, "G F a & G F !a"],
    [["model", "light.hoa", "G F green"], 0],
    [["model", "light.hoa", "G(red -> X green)"], 1, "F(red & X red)"],
  ])("%j gives %i", (args, status, shown?) => {
    const light =
      'HOA: v1 Start: 0 AP: 2 "red" "green" Acceptance: 1 Inf(0) --BODY-- State: [0 & !1] 0 0 1 State: [!0 & 1] 1 {0} 0 --END--';
    const result = run("ltlcheck", args, { cwd: scratch({ "light.hoa": light })() });
    expect([result.status, result.stderr]).toEqual([status, ""]);
    if (shown) expect(accepts(translate(shown), witness(result.stdout))).toBe(true);
  });

  test("prob prints the number, or names what is wrong", () => {
    const tra =
      "# Transitions\r\n3 4 6\r\n0 0 1 0.3 go\r\n0 0 2 0.7 go\r\n0 1 1 0.6\r\n0 1 2 0.4\r\n1 0 1 1\r\n2 0 2 1";
    const cwd = scratch({ "m.tra": tra, "m.lab": '0="init" 1="deadlock" 2="a"\n0: 0\n1: 2\n' })();
    const prob = (...args) => run("ltlcheck", ["prob", "m.tra", ...args], { cwd });
    expect(
      [prob("F G a"), prob("F G a", "--min", "--via", "ldba"), prob("!a"), prob("a")].map(({ stdout }) => stdout),
    ).toEqual(["0.6\n", "0.3\n", "1\n", "0\n"]);
    expect(prob("F b")).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(
        /^ltlcheck: <argument>: the formula uses "b", but the model has only the labels init, deadlock, a/,
      ),
    });
  });
});

describe("ltlcompare", () => {
  const ours = `"${process.execPath}" "${binOf("ltl2dra")}"`;

  test("exposes a translator that takes U for W, with a shrunk formula", () => {
    const wrong = `{sloppy} ${ours} "$(printf %%s %f | tr U W)" > %O`;
    const { status, stdout } = run("ltlcompare", ["G(c -> X(a U b))", "F a", "--tool", "auto", "--tool", wrong]);
    expect(status).toBe(1);
    expect(stdout).toMatch(/sloppy on G\(c -> X\(a U b\)\): wrong, shrunk to \w+ U \w+ : it wrongly accepts .*cycle/);
  });

  test("survives tools that hang, crash or print rubbish", () => {
    const tools = [
      "sleep 100 | cat # %f",
      "kill -SEGV $$ # %f",
      "echo rubbish %f",
      "true %f %O",
      "no-such-translator %f",
      "fg",
      "tableau",
    ];
    const { status, stdout } = run("ltlcompare", [
      "a U b",
      "--timeout",
      "1",
      "--csv",
      ...tools.flatMap((tool) => ["--tool", tool]),
    ]);
    expect(status).toBe(3);
    expect(
      stdout
        .trim()
        .split("\n")
        .map((row) => row.split(",")[2]),
    ).toEqual(["status", "timeout", "crashed", "unreadable", "unreadable", "crashed", "refused", "ok"]);
  });

  test.each([
    ["no-such-translator %f", "cannot be run"],
    ["echo rubbish %f", "answered no formula"],
  ])("fails with the tool %s", (tool, message) => {
    expect(run("ltlcompare", ["a U b", "--tool", "auto", "--tool", tool])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  });

  test("a formula stays text in the shell, the CSV and the report", () => {
    const path = scratch();
    const formula = `"'; touch hacked; $(touch hacked) \`touch hacked\` </td><script>" U "=1+1"`;
    const tools = [`{=cmd} ${ours} %f`, `${ours} "%f" -o '%O'`, `${ours} '%f'`, `${ours} --syntax lbt %l`];
    const { status } = run(
      "ltlcompare",
      [formula, "--csv", "out.csv", "--html", "out.html", ...tools.flatMap((tool) => ["--tool", tool])],
      { cwd: path() },
    );
    expect([status, existsSync(path("hacked"))]).toEqual([0, false]);
    const csv = readFileSync(path("out.csv"), "utf8");
    expect(csv.match(/,ok,2,/g)).toHaveLength(4);
    expect(csv).toContain(",'=cmd,");
    const { document } = parseHTML(readFileSync(path("out.html"), "utf8"));
    expect([document.querySelectorAll("script, link, img").length, document.querySelectorAll("svg").length]).toEqual([
      0, 7,
    ]);
    expect([...document.querySelectorAll("th")].map((cell) => cell.textContent)).toContain(formula);
  });

  test("finds formulas itself, the same for the same seed", () => {
    const formulasOf = (seed) =>
      run("ltlcompare", ["--set", "sejk", "--random", "4", "--seed", seed, "--tool", "auto", "--csv"]).stdout.replace(
        /,auto,.*/g,
        "",
      );
    expect(formulasOf("5").trim().split("\n")).toHaveLength(1 + 3 + 4);
    expect(formulasOf("5")).toBe(formulasOf("5"));
    expect(formulasOf("5")).not.toBe(formulasOf("6"));
  });
});

describe("ltlcompare without sh", () => {
  const node = (command) => `"${process.execPath}" "${binOf(command)}"`;
  const compare = (tool, ...words) => run("ltlcompare", ["--tool", tool, ...words, "--csv"], { env: { PATH: "" } });

  test.each([
    `${node("ltl2dpa")} %f`,
    `${node("ltl2dpa")} '--formula=%f' >%O`,
    `${node("ltl2nba")} --syntax lbt %l | ${node("hoafilt")} --to dra > "%O"`,
  ])("runs %s", (tool) => {
    const { status, stdout } = compare(`{own} ${tool}`, 'G F "a > %O | $b" & !c');
    expect([status, stdout]).toEqual([0, expect.stringContaining(",own,ok,")]);
  });

  test("stops a tool that hangs, and names one that is missing", () => {
    const hanging = `"${process.execPath}" -e "setInterval(() => {}, 99)" %f`;
    expect(compare(hanging, "a", "--timeout", "0.3")).toMatchObject({
      status: 3,
      stdout: expect.stringContaining("timeout"),
    });
    expect(compare("absent %f", "a")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("absent: not found"),
    });
  });

  test.each(["a %f && b", "a %f 2> log", "a $(b %f)", "a %f >> %O", "a > %O %f", "a %f |", 'a "%f'])(
    "refuses %s",
    (tool) => {
      expect(compare(tool, "a")).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining("needs sh") });
    },
  );
});
