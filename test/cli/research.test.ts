import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  accepts,
  checkImplies,
  checkIncluded,
  complement,
  equivalent,
  minimize,
  probability,
  readModel,
  removePropositions,
  toHoa,
  translate,
} from "../../src/index.js";
import { binOf, run, scratch } from "../support/commands.js";
import { formulas } from "../support/generators.js";
import { check } from "../support/property.js";

const hoaOf = (formula, type = "dra") => toHoa(translate(formula, { type }));
const TABLE = 'name,family,formula\nfirst,"x, y",G a\n\nsecond,z,"F ""b,c"""\n';

describe("formulas from a column", () => {
  test("keep their names and lines", () => {
    const cwd = scratch({ "t.csv": TABLE, "u.csv": "goal\nF a\n" })();
    const stats = (file) => run("ltl2dra", ["-F", file, "--stats", "%F:%L %n %s"], { cwd });
    expect(stats("t.csv/3").stdout).toBe("t.csv:2 first 1\nt.csv:4 second 2\n");
    expect(stats("t.csv/4")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("t.csv:1:1: this row has no column 4"),
    });
    expect(stats("u.csv/1").stderr).toContain("write /-1");
    expect(stats("u.csv/-1")).toMatchObject({ stdout: "u.csv:2 - 2\n", stderr: "" });
  });
});

describe("operations", () => {
  test("inclusion is implication, with a word that shows a no", () =>
    check(
      fc.property(formulas(8), formulas(8), fc.constantFrom("nba", "dpa", "dfa"), (f, g, type) => {
        const [a, b] = [f, g].map((text) => translate(text, { type }));
        const { holds, word } = checkIncluded(a, b);
        expect(holds).toBe(checkImplies(f, g, { finite: type === "dfa" }).holds);
        if (!holds)
          expect([a, b].map((own) => accepts(own, word, { onWarning: () => undefined }))).toEqual([true, false]);
      }),
      100,
    ));

  test.each(["dra", "dfa"])("projection lets a proposition take any values: %s", (type) => {
    const projected = removePropositions(translate("G(a -> h) & G(h -> X b)", { type }), ["h"]);
    expect(projected.propositions).toEqual(["a", "b"]);
    expect(equivalent(projected, translate("G(a -> X b)", { type }))).toBe(true);
  });

  test("hoafilt projects before it asks", () => {
    const path = scratch({ "b.hoa": hoaOf("F b") });
    const ask = (...words) =>
      run("hoafilt", [...words, "--included-in", path("b.hoa")], { input: hoaOf("h U (b & h)") });
    expect(ask()).toMatchObject({ status: 0, stdout: "included\n" });
    expect(ask("--remove-ap", "b")).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("only the input accepts"),
    });
    expect(ask("--remove-ap", "hh").stderr).toContain("has no hh");
  });

  test("a complement needs no further minimising", () => {
    const result = complement(translate("F G(a | X b) | G F(c & X X a)", { type: "nba" }));
    expect(result.states).toBe(minimize(result, { complete: true }).states);
  });
});

describe("a probability with the user's automaton", () => {
  const coin = { tra: "2 4\n0 0 0.5\n0 1 0.5\n1 0 0.5\n1 1 0.5\n", lab: '0="init" 1="a"\n0: 0\n1: 1\n' };
  const guessing = `HOA: v1 States: 4 Start: 0 AP: 1 "a" Acceptance: 1 Inf(0) --BODY--
    State: 0 [t] 1 [t] 2 State: 1 [0] 3 State: 2 [!0] 3 State: 3 [t] 3 {0} --END--`;
  const ask = (automaton, ...words) => {
    const path = scratch({ "m.tra": coin.tra, "m.lab": coin.lab, "a.hoa": automaton });
    return run("ltlcheck", ["prob", path("m.tra"), "--automaton", path("a.hoa"), ...words]);
  };

  test("is that of its language, with the sizes on request", () => {
    expect(ask(hoaOf("X(a & X a)"), "--sizes")).toEqual({
      status: 0,
      stdout: "0.25\n",
      stderr: "ltlcheck: states: model 2, automaton 4, product 5\n",
    });
    expect(ask(hoaOf("X a", "nba"), 'Pmin=? [ X "a" ]').stdout).toBe("0.5\n");
    expect(probability(readModel(coin), translate("X X a"), { optimum: "min" }).value).toBe(0.5);
  });

  test("is not spoilt by a guess, nor by an automaton for another property", () => {
    expect(ask(guessing)).toMatchObject({ stdout: "1\n", stderr: expect.stringContaining("attains only 0.5") });
    expect(ask(hoaOf("X a"), "F a")).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining("not one for this property"),
    });
  });
});

describe("a comparison for a paper", () => {
  const outside = (command) => `{${command}_2} "${process.execPath}" "${binOf(command)}" %f`;

  test("times all tools alike, and carries the input's columns", () => {
    const path = scratch({ "t.csv": TABLE });
    const csv = (...words) =>
      run("ltlcompare", ["-F", `${path("t.csv")}/3`, "--csv", "--tool", "auto --complete", ...words]).stdout.split(
        "\n",
      );
    const [head, row] = csv();
    expect(head).toBe(
      "formula,tool,status,states,edges,sets,seconds,note,deterministic,acceptance,components,timing,name,family",
    );
    expect(row).toMatch(/^G a,auto --complete,ok,2,.*,1,Rabin 1,2,inside one process without its start,first,"x, y"$/);
    expect(csv("--tool", outside("ltl2dra"))[1]).toMatch(/^G a,auto --complete,ok,2,.*as whole processes/);
    expect(csv("-j", "2").map((line) => line.split(",ok")[0])).toEqual(csv().map((line) => line.split(",ok")[0]));
  });

  test("checks the type that was asked for", () => {
    const { status, stdout } = run("ltlcompare", [
      "F G a",
      "--type",
      "dpa",
      "--tool",
      "auto",
      "--tool",
      outside("ltl2nba"),
    ]);
    expect([status, stdout]).toEqual([1, expect.stringContaining("wrong-type, no dpa, since it is not deterministic")]);
  });

  test("reports commands, means, wins, failures and the timing", () => {
    const path = scratch();
    const tools = ["--tool", "auto:dba", "--tool", "{a_b} auto:dpa"];
    const { stdout } = run("ltlcompare", [
      "F G a",
      "F a",
      "X X X X X X a",
      ...tools,
      "--latex",
      "--html",
      path("r.html"),
    ]);
    expect(stdout).toMatch(
      /^% auto:dba: ltl2dba -t auto \(ltl2dra \d[^]*& a\\_b \\\\[^]*geometric mean & 4.00 & 4.00[^]*& - & 1 : 0 [^]*Timed inside/,
    );
    const [, saved] = /download="states-1.svg" href="data:image\/svg\+xml;base64,([^"]+)"/.exec(
      readFileSync(path("r.html"), "utf8"),
    );
    expect(Buffer.from(saved, "base64").toString()).toMatch(/^<svg[^]*time-out or failure[^]*Timed inside/);
  });
});
