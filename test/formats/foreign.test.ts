import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { open } from "../../src/api/automaton.js";
import { Budget } from "../../src/base/budget.js";
import { writeNever } from "../../src/formats/automata/never.js";
import { AutomatonStream } from "../../src/formats/automata/stream.js";
import {
  complement,
  counterexample,
  InputError,
  intersect,
  minimize,
  readHoa,
  toHoa,
  toJson,
  translate,
} from "../../src/index.js";
import { expectRefusal } from "../support/core.js";
import { formulas } from "../support/generators.js";
import { check } from "../support/property.js";

const CLAIM = `#define p (x > 3)
/* by Spin */ never  {    /* a U b */
T0_init:
\tdo
\t:: atomic { ((b)) -> assert(!((b))) }
\t:: ((a)) -> goto T0_init
\tod;
accept_all:
\tskip
}
`;
const BA = "[0]\na,[0]->[1]\nb,[1]->[0]\n[1]\n";
const hoa = (header, names = '2 "req" "ack"') =>
  `HOA: v1\n${header}\nStart: 0\nAP: ${names}\nAcceptance: 0 t\n--BODY--\nState: 0\n[!0 | 1] 0\n--END--\n`;

test.each([
  [CLAIM, "a U b"],
  ["never { T0_init: if :: (a) -> goto T0_init :: (b && !c) -> goto accept_all fi; accept_all: skip }", "a U (b & !c)"],
  ["never n { accept_init: T0_init: do :: (x > 3 || U) -> goto T0_init od }", 'G("x>3" | "U")'],
  ["never { do :: a -> break :: else od; b; accept: do :: c od }", "!a U (a & X(b & X G c))"],
  ["never { do :: assert(p[0]@cs) od }", 'F !"p[0]@cs"'],
  ["never { T0_init: false; }", "false"],
  [BA, "a & G((a xor b) & (a <-> X b))"],
  ["x,p->q\ny , q -> q\n", "x & !y & X G(y & !x)"],
  [hoa("my-HOA: 1 note: bar--ABORT-- DRA v2"), "G(req -> ack)"],
  [hoa("").replace("0\n--END--", "0--END--"), "G(req -> ack)"],
  [toHoa(translate("F G a | F G b", { type: "ldba", epsilon: true })), "F G a | F G b"],
])("%j is read", (text, formula) =>
  expect(readHoa(text).map((automaton) => counterexample(automaton, formula))).toEqual([undefined]),
);

test("our never claims begin at Spin's label, and read back", () => {
  check(
    fc.property(formulas(8), (text) => {
      const claim = writeNever(open(translate(text, { type: "nba", stateBased: true })));
      expect(claim.split("\n")[1]).toMatch(/^(?:T0|accept)_init:/);
      expect(counterexample(readHoa(claim)[0], text)).toBeUndefined();
    }),
    100,
  );
});

test.each([
  ["never {\n do :: a -> goto S9 od }", 2, 18, "no label S9"],
  ["never {\n x = 1 }", 2, 4, "expected a binary operator"],
  ["never { a: goto b; b: goto a }", 1, 9, "loop"],
  ["[0]\na,[0]->[1]\n[1]\nb,[1]->[0]", 4, 1, "before the accepting"],
  ["[0]\na,[0]->[1]\nb [1]->[0]", 3, 1, "expected a state"],
  [hoa("States: 01"), 2, 9, "two numbers"],
])("%j is refused at %i:%i", (text, line, column, reason) =>
  expectRefusal(() => readHoa(text), { line, column }, reason),
);

test("formats may follow each other, however the stream is cut", () => {
  const text = [CLAIM, hoa('name: "hoa"'), CLAIM, BA].join("");
  for (const chunks of [[text], text.split(/(?<=\n)/)]) {
    const stream = new AutomatonStream(() => new Budget(), expect.fail);
    const items = [...chunks.flatMap((chunk) => [...stream.push(chunk, false)]), ...stream.push("", true)];
    expect(items.map(({ parsed }) => parsed.name)).toEqual(["a U b", "hoa", "a U b", undefined]);
  }
});

test("damaged claims and .ba files never give anything but automata or an input error", () => {
  const inserts = fc.constantFrom("", ..."{ } ( :: : -> , [ /* \n goto od if else break never assert".split(" "));
  check(
    fc.property(fc.constantFrom(CLAIM, BA), fc.nat(160), fc.nat(8), inserts, (text, at, length, insert) => {
      const start = at % text.length;
      try {
        readHoa(text.slice(0, start) + insert + text.slice(start + length));
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }),
    2000,
  );
});

describe("headers that we do not interpret", () => {
  const [game] = readHoa(hoa('controllable-AP: 1\nauthor: "A 1" x\nspot.highlight.states: 0 1'));
  const headersOf = (automaton) => toHoa(automaton).match(/^(?:controllable-AP|author|spot[\w.]*):.*/gm) ?? [];

  test("all survive as long as nothing changes, also through JSON", () => {
    const all = ["controllable-AP: 1", 'author: "A 1" x', "spot.highlight.states: 0 1"];
    expect([headersOf(game), headersOf(readHoa(toJson(game))[0])]).toEqual([all, all]);
  });

  test("those that may no longer be true are dropped", () => {
    const other = (header) => readHoa(hoa(header, '2 "go" "req"'))[0];
    expect(headersOf(minimize(game))).toEqual(["controllable-AP: 1", 'author: "A 1" x']);
    expect(headersOf(complement(game))).toEqual(["controllable-AP: 1"]);
    expect(headersOf(intersect(game, other("controllable-AP: 0")))).toEqual(["controllable-AP: 1 2"]);
    expect(headersOf(intersect(game, other("controllable-AP: 1")))).toEqual([]);
    expect(headersOf(intersect(game, other("")))).toEqual([]);
  });
});
