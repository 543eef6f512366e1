import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError, parseLtl, parseLtlFile } from "../../src/index.js";
import { satisfies } from "../../src/ltl/evaluate.js";
import { expectRefusal, parsed } from "../support/core.js";
import { words } from "../support/generators.js";
import { check } from "../support/property.js";

test.each([
  ["prism", 'F "done" & "won"', "F(done & won)"],
  ["prism", "a & b U c | !d", "(a & b) U (c | !d)"],
  ["prism", "G a U F b", "G a U F b"],
  ["prism", "a => b => c <=> d | e", "a -> (b -> (c <-> (d | e)))"],
  ["prism", 'G("a" => F "b") // served', "G(a -> F b)"],
  ["prism", "x>3 U s = 2", '"x>3" U "s=2"'],
  ["prism", "!x = 3 & (y + 1) * 2 <= max(z, 1.5)", '!"x=3" & "(y+1)*2<=max(z,1.5)"'],
  ["prism", 'F<=3 "a"', "a | X(a | X(a | X a))"],
  ["prism", "G<(1+1) (Fa)", '"Fa" & X "Fa"'],
  ["prism", "F>=2 a", "X X F a"],
  ["prism", '"a" = "b" ? X c : false', "((a <-> b) & X c) | (!(a <-> b) & false)"],
  ["prism", '"name": Pmax=? [ G F "a" ];', "G F a"],
  ["prism", "P>=0.9 [ a W b ]", "a W b"],
  ["spin", "[] (x > 3)", 'G "x>3"'],
  ["spin", "[] !(p[0]@cs && p[1]@cs)", 'G !("p[0]@cs" & "p[1]@cs")'],
  ["spin", "always (ask implies (eventually reply))", "G(ask -> F reply)"],
  ["spin", "a -> b <-> c || d && e U f V g", "(a -> b) <-> (c | (d & ((e U f) R g)))"],
  ["spin", "[] a weakuntil next Go", 'G a W X "Go"'],
  ["spin", "<>(len(c) > 0 /\\ c?[ack, _] /* wait */)", 'F("len(c)>0" & "c?[ack,_]")'],
  ["spin", "ltl p { <>(user[1]:x == s.f[i + 1]) }", 'F "user[1]:x==s.f[i+1]"'],
  ["smv", "G (mode = busy -> F mode = idle)", 'G("mode=busy" -> F "mode=idle")'],
  ["smv", "a -> b <-> c | d xor e & f U g V h", "a -> (b <-> ((c | d) xor (e & ((f U g) R h))))"],
  ["smv", "G(p-1.ok->!F x in {1, 2}) -- why", 'G("p-1.ok" -> !F "xin{1,2}")'],
  ["smv", "G [1,2] next(a) xnor next(x) = x", 'X(X a & X X a) <-> "next(x)=x"'],
  ["smv", "case a : F b; c : TRUE; esac", "(a & F b) | (!a & ((c & true) | (!c & false)))"],
  ["smv", "LTLSPEC NAME p := F Go;", 'F "Go"'],
])("%s: %s", (syntax, text, meaning) => {
  const onWarning = (message) => expect.fail(message);
  expect(`${parseLtl(text, { syntax, onWarning })}`).toBe(meaning);
});

test("PRISM's bounds mean what its manual says", () => {
  check(
    fc.property(fc.nat(3), fc.nat(3), words, (from, more, word) => {
      const has = (name, i) => (word.prefix[i] ?? word.cycle[(i - word.prefix.length) % word.cycle.length]).has(name);
      const steps = (start, end) => Array.from({ length: end - start }, (_, i) => start + i);
      const until = (hold, goal) => steps(from, from + more + 1).some((i) => goal(i) && steps(0, i).every(hold));
      const [a, b] = ["a", "b"].map((name) => (i) => has(name, i));
      const holds = (operator) => satisfies(word, parsed(`${operator}[${from},${from + more}] b`, { syntax: "prism" }));
      expect(["a U", "F", "G", "a R", "a W"].map(holds)).toEqual([
        until(a, b),
        until(() => true, b),
        !until(
          () => true,
          (i) => !b(i),
        ),
        !until(
          (i) => !a(i),
          (i) => !b(i),
        ),
        !until(
          (i) => a(i) && !b(i),
          (i) => !a(i) && !b(i),
        ),
      ]);
    }),
    300,
  );
});

test.each([
  ["prism", "F a & F b", 7, "parentheses"],
  ["prism", "a U b U c", 7, "parentheses"],
  ["prism", "F<=0.5 a", 4, "time bounds"],
  ["prism", "F<=T a", 4, "a constant that has a value"],
  ["prism", "P=? [ F P>0.5 [ X a ] ]", 9, "LTL does not have"],
  ["prism", "P=? [ F a ] & b", 13, "end of the property"],
  ["prism", "F x + 1", 5, "is a number"],
  ["prism", "G F a -> b", 7, '`syntax: "spot"`'],
  ["spin", "[] x > 3", 6, "write parentheses"],
  ["spin", "G(a)", 2, '`syntax: "spot"`'],
  ["spin", "ltl a { <> a } ltl b { <> b }", 24, "the second of 2"],
  ["smv", "AG a", 1, "CTL"],
  ["smv", "x - 1 > 0 U x-1 > 0", 17, "would both be"],
])("%s: %s is refused at column %i", (syntax, text, column, reason) => {
  expectRefusal(() => parseLtl(text, { syntax }), { line: 1, column }, reason);
});

test.each([
  ["spin", "[] (a & b)", "works on bits"],
  ["spin", "! x == 3", "binds more tightly"],
  ["smv", "G true", "TRUE and FALSE"],
])("%s: %s gets a warning", (syntax, text, warning) => {
  const messages = [];
  parseLtl(text, { syntax, onWarning: (message) => messages.push(message) });
  expect(messages).toEqual([expect.stringContaining(warning)]);
});

const FILES = {
  spin: `/* ltl old { <> a } */
#define ready (x > 3)
#define either a || b
#define leads(p, q) \\
  [] (p -> <> q)
byte x;
active proctype main() { printf("ltl no { }") }
#ifdef SLOW
ltl slow { <> never_read }
#else
ltl served {
  leads(ready, done) // at last
}
#endif
ltl { [] either; }`,
  smv: `MODULE main -- LTLSPEC G old
VAR mode : {idle, busy};
SPEC AG mode = idle
LTLSPEC G (mode = busy
  -> F mode = idle);
/-- LTLSPEC G gone --/
LTLSPEC NAME stays := F G mode = idle
FAIRNESS running`,
  prism: `// P=? [ F "old" ]
const int T = 1; const double p;
label "safe" = x < 3 &
  y < 3;
"quick": Pmax=? [ F<=T+1
  "safe" ]
R{"time"}=? [ F "safe" ];
P>=0.5 [ G "safe" ] Pmin=? [ X x=T ]
F a`,
  spot: "# list\nG a /* one\nor two */ | b\n/* none */\nF c",
};

describe("files", () => {
  test.each([
    ["spin", ["12:3 served G(ready -> F done)", "15:7 undefined G a | b"], 0],
    ["smv", ['4:9 undefined G("mode=busy" -> F "mode=idle")', '7:23 stays F G "mode=idle"'], 0],
    [
      "prism",
      ["5:1 quick safe | X(safe | X safe)", "8:1 undefined G safe", '8:21 undefined X "x=T"', "9:1 undefined F a"],
      1,
    ],
    ["spot", ["2:1 undefined G a | b", "5:1 undefined F c"], 0],
  ])("of %s give their formulas", (syntax, expected, warnings) => {
    for (const text of [FILES[syntax], `\ufeff${FILES[syntax].replaceAll("\n", "\r\n")}`]) {
      const messages = [];
      const found = parseLtlFile(text, { syntax, onWarning: (message) => messages.push(message) });
      expect(
        found.map(({ formula, name, position }) => `${position.line}:${position.column} ${name} ${formula}`),
      ).toEqual(expected);
      expect(messages).toHaveLength(warnings);
    }
  });

  test.each([
    ["spin", "bool a;\nltl p {\n  [] (a &&) }", 3, 11, "expected a proposition"],
    ["spin", "bool a;\nltl p { [] a\n", 2, 5, "expected a binary operator"],
    ["spin", "\nbool a;", 2, 1, "no ltl block"],
    ["smv", "MODULE main\n LTLSPEC G a b", 2, 14, "expected a binary operator"],
    ["prism", 'P=? [ F "a" ]\n  P=? [ F ("a" ]\nP=? [ G "a" ]', 2, 7, "do not match"],
  ])("of %s have their errors at their line (%#)", (syntax, text, line, column, reason) => {
    expectRefusal(() => parseLtlFile(text, { syntax }), { line, column }, reason);
  });

  test("that are damaged give formulas or an error with a position", () => {
    const inserts = fc.constantFrom(
      "",
      ...'( ) [ ] { } " ; : ? , # /* -- <= P=? ltl LTLSPEC case F U \n #if #define 😀'.split(" "),
    );
    const edits = fc.array(fc.tuple(fc.nat(300), fc.nat(8), inserts), { minLength: 1, maxLength: 3 });
    check(
      fc.property(fc.constantFrom(...Object.keys(FILES)), edits, (syntax, own) => {
        const text = own.reduce(
          (sofar, [at, length, insert]) => sofar.slice(0, at) + insert + sofar.slice(at + length),
          FILES[syntax],
        );
        for (const read of [parseLtlFile, parseLtl]) {
          try {
            read(text, { syntax });
          } catch (error) {
            expect(error).toBeInstanceOf(InputError);
            expect(error.position).toBeDefined();
          }
        }
      }),
      2000,
    );
  });
});
