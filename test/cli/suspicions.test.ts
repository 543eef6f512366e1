import { describe, expect, test } from "vitest";
import { toHoa, translate } from "../../src/index.js";
import { run, scratch } from "../support/commands.js";

const kripke = (body, condition = "0 t") =>
  `HOA: v1 Start: 0 AP: 1 "a" Acceptance: ${condition} --BODY-- ${body} --END--`;
// Two names of two letters each, in Windows-1251.
const legacy = (text) => Buffer.from(text.replace(/\bP\b/, "\xe4\xe0").replace("Q", "\xed\xee"), "latin1");

const FILES = {
  "spec.ltl": "G F a\n",
  "a.hoa": toHoa(translate("G a")),
  "finite.hoa": kripke("State: [!0] 0 1 State: [!0] 1"),
  "unfair.hoa": kripke("State: [!0] 0 0", "1 Inf(0)"),
  "stops.hoa": kripke("State: [0] 0 0 1 State: [!0] 1"),
  "legacy.ltl": legacy('G("P" -> F "Q")\n'),
  "legacy.hoa": legacy('HOA: v1 AP: 1 "P" Acceptance: 0 t --BODY-- --END--'),
  "comment.ltl": legacy("# P\nG a /* Q */\n"),
  "m.tra": "4 6\n0 1 0.2\n0 2 0.5\n0 3 0.3\n1 1 1\n2 2 1\n3 3 1\n",
  "m.lab": '0="init" 1="deadlock" 2="red" 3="blue"\n0: 0\n1: 2\n2: 3\n',
  "choice.tra": "3 4 4\n0 0 1 1\n0 1 2 1\n1 0 1 1\n2 0 2 1\n",
  "choice.lab": '0="init" 1="red"\n0: 0\n1: 1\n',
  "m.props":
    '// colours\nconst int T = 0;\nlabel "any" = "red" | "blue";\nP=? [ F "any" ]\nP=? [ F<=T "any" ]\nP=? [ F "green" ]',
  "two.ltl": "a U b\na W b\n",
  "claims.pml": "bool a;\nltl one { <> a }\nltl two {\n  [] (a ||) }\nltl three { [] a }",
};

const call = ([command, ...args], env = {}) => run(command, args, { cwd: scratch(FILES)(), env });

test.each([
  [["ltl2dra", "spec.ltl"], 0, "use -F spec.ltl"],
  [["ltlcheck", "sat", "spec.ltl"], 0, "use -F spec.ltl"],
  [["ltl2dra", "./spec.ltl"], 2, "use -F"],
  [["hoafilt", "a.hoa", "--accepts", "cycle{A}"], 1, 'no proposition "A"'],
  [["ltlcheck", "model", "finite.hoa", "G a"], 0, "no infinite run"],
  [["ltlcheck", "model", "unfair.hoa", "G a"], 0, "no infinite run"],
  [["ltlcheck", "model", "stops.hoa", "G a"], 0, "state 1 has no successor"],
  [["ltlcheck", "model", "stops.hoa", 'G !"A"'], 2, "the model has only a"],
  [["ltl2dra", "-F", "legacy.ltl"], 2, "legacy.ltl:1:4: these bytes are not valid UTF-8"],
  [["hoafilt", "legacy.hoa"], 2, "not valid UTF-8"],
  [["ltl2dra", "--master", "--verify", "G a"], 2, "does not apply"],
  [["ltl2nba", "--never", "--verify", '"two words"'], 2, "no expression of Promela"],
  [["ltlcheck", "prob", "choice.tra", 'P=? [ F "red" ]'], 2, "Pmin=? or Pmax=?"],
  [["ltlcheck", "prob", "choice.tra", 'Pmax=? [ F "red" ]', "--min"], 2, "contradicts"],
  [
    ["ltlcheck", "prob", "m.tra", 'F "red" | "blue"'],
    0,
    "F red | blue, but PRISM reads it as F(red | blue); --syntax prism",
  ],
])("%j says what looks wrong", (words, status, message) => {
  expect(call(words)).toMatchObject({ status, stderr: expect.stringContaining(message) });
});

test.each([
  [["ltl2dra", "-F", "comment.ltl", "--stats", "%s"], 0, "1\n"],
  [["ltl2dpa", "-t", "morgenstern", "--aiger", "--verify", "F G a", "-o", "/dev/null"], 0, ""],
  [["ltlcheck", "prob", "m.tra", 'P=? [ F "red" | "blue" ]'], 0, "0.7\n"],
  [["ltlcheck", "prob", "m.tra", 'F "red" | "blue"', "--syntax", "spot"], 0, "0.2\n"],
  [["ltlcheck", "prob", "m.tra", '(F "red") | "blue"'], 0, "0.2\n"],
  [["ltlcheck", "prob", "m.tra", 'P=? [ !"red" U<=1 "blue" ]'], 0, "0.5\n"],
  [["ltlcheck", "prob", "choice.tra", 'Pmin=? [ F "red" ]'], 0, "0\n"],
  [["ltlcheck", "prob", "choice.tra", 'P>=0.5 [ F "red" ]'], 1, "0\n"],
  [["ltlcheck", "prob", "choice.tra", 'P<=1 [ F "red" ]'], 0, "1\n"],
  [["ltlcheck", "valid", "-F", "two.ltl"], 1, expect.stringMatching(/^(?:not valid.*\n){2}$/)],
  [["ltlcheck", "implies", "-F", "two.ltl"], 0, "implied\n"],
  [["ltlcheck", "implies", "G a", "-F", "two.ltl"], 1, expect.stringMatching(/^not implied.*\nimplied\n$/)],
])("%j answers without a message", (words, status, stdout) =>
  expect(call(words)).toEqual({ status, stdout, stderr: "" }),
);

describe("a whole file", () => {
  test("of Promela goes on past an error, which is at its line", () => {
    expect(call(["ltl2nba", "--syntax", "spin", "-F", "claims.pml", "--stats", "%n: %f: %s"])).toEqual({
      status: 2,
      stdout: "one: <> a: 2\ntwo: [] (a ||): -\nthree: [] a: 1\n",
      stderr: expect.stringMatching(
        /^ltl2nba: claims.pml:4:11: expected a proposition.*\n {4}\[\] \(a \|\|\)\n {12}\^\n$/,
      ),
    });
  });

  test("of properties is known without a flag, with its constants and labels", () => {
    expect(call(["ltlcheck", "prob", "m.tra", "-F", "m.props"])).toMatchObject({ status: 2, stdout: "0.7\n0\n-\n" });
  });
});

test("ltlcheck takes the syntax from LTL2DRA_OPTIONS, and passes over the translators' flags", () => {
  const env = { LTL2DRA_OPTIONS: "--complete -t safra --syntax owl" };
  expect(call(["ltlcheck", "equiv", "a & b -> c", "a & (b -> c)"], env)).toEqual({
    status: 0,
    stdout: "equivalent\n",
    stderr: "",
  });
});
