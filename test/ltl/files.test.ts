import { expect, test } from "vitest";
import { checkEquiv, equivalent, parseLtl, parseLtlFile, readHoa, translate } from "../../src/index.js";
import { run, scratch } from "../support/commands.js";
import { expectRefusal } from "../support/core.js";

function expectFormulas(text, options, expected) {
  const found = parseLtlFile(text, options).map(({ formula }) => formula);
  expect(found.map((f, i) => (checkEquiv(f, expected[i] ?? "false").holds ? expected[i] : String(f)))).toEqual(
    expected,
  );
}

test.each([
  ["#define N 3\n#if N > 2 && !defined(M)\nltl { [] a }\n#elif 1\nltl { b }\n#else\nltl { c }\n#endif", ["G a"]],
  ["#define P a\nltl { [] P }\n#undef P\n#define P b\nltl { [] P }", ["G a", "G b"]],
  ["#define ready (x > 3)\nltl { <> ready }", ["F ready"]],
  ["#define leads(p, q) \\\n  [] (p -> <> q)\nltl { leads(a, b && c) }", ["G(a -> F b & c)"]],
  ["#define BOTH(m) (m(1) && m(2))\n#define up(i) <> p##i\nltl { BOTH(up) }", ["F p1 & F p2"]],
  ["#define SPEC(n, f) ltl n { [] (f) }\nSPEC(one, a)\nltl two { <> b }", ["G a", "F b"]],
  ["#define OFF 0\nltl { [] (OFF || a) }", ["G a"]],
])("Promela: %j", (text, expected) => expectFormulas(text, { syntax: "spin" }, expected));

test.each([
  ["#if 1\nltl { a }", 1, 2, "no #endif"],
  ['#include "x.h"\nltl { a }', 1, 2, "includeFrom"],
  ["#error too many\nltl { a }\n#define A", 1, 2, "too many"],
])("Promela: %j is refused", (text, line, column, reason) =>
  expectRefusal(() => parseLtlFile(`#define X\n${text}`, { syntax: "spin" }), { line: line + 1, column }, reason),
);

test("an included file is found beside the model, and --const defines a macro", () => {
  const path = scratch({
    "m.pml": '#include "p.h"\nltl { always_(a) }\n',
    "p.h": "#if STRICT\n#define always_(p) [] p\n#else\n#define always_(p) <> [] p\n#endif\n",
  });
  const statusFor = (formula, ...words) =>
    run("ltlcheck", ["equiv", "--syntax", "spin", "-F", path("m.pml"), formula, ...words]).status;
  expect([statusFor("<> [] a"), statusFor("[] a", "--const", "STRICT=1"), statusFor("[] a")]).toEqual([0, 0, 1]);
});

test("the never claims of a model are read after the preprocessor", () => {
  const claims = readHoa(
    "bool a, b;\n#define ON 0\nnever { accept: do\n#if ON\n:: b\n#endif\n:: a\nod }\ninit { a = 1 }\nnever two { b }\n",
  );
  expect(claims.map((claim, i) => equivalent(claim, translate(["G a", "b"][i])))).toEqual([true, true]);
});

test.each([
  ['P=? [ F<=n "a" ];\nconst int n = m - 1;\nconst m = 2;', {}, ["a | X a"]],
  ['const int n;\nP=? [ F<=n\n  "a" ];', { n: 1 }, ["a | X a"]],
  ['Pmax=? [ GF "a" ];\nPmin>=0.5 [ XX GF ];', {}, ["G F a", 'X X "GF"']],
])("PRISM: %j", (text, constants, expected) => expectFormulas(text, { syntax: "prism", const: constants }, expected));

test("an open constant is named", () =>
  expect(() => parseLtlFile('const int n;\nP=? [ F<=n "a" ];', { syntax: "prism" })).toThrow(
    "found n; `const` gives it one",
  ));

test("NuSMV: a specification in a context speaks of that instance", () =>
  expectFormulas("MODULE m\nVAR on : boolean;\nMODULE main\nVAR l : m;\nLTLSPEC G on IN l\n", { syntax: "smv" }, [
    'G "l.on"',
  ]));

test("NuSMV: a quoted text is a name", () =>
  expect(parseLtl('G ("a b" = "c")', { syntax: "smv" }).propositions).toHaveLength(1));

test("wX and WY are the weak operators", () => {
  expect(String(parseLtl("wX(a) & WY(b)", { next: "strong" }))).toBe("X a & Z b");
  expect(parseLtl("wX & a").propositions).toEqual(["wX", "a"]);
});

test("a short flag takes an attached value, and one with a value has no negation", () => {
  expect(run("ltl2dra", [`-F${scratch({ f: "G a\n" })("f")}`, "--stats", "%f"]).stdout).toBe("G a\n");
  expect(run("ltl2dra", ["G a", "--no-stats"])).toMatchObject({ status: 2, stdout: "" });
});
