import { once } from "node:events";
import { expect, test } from "vitest";
import { run, scratch, start } from "../support/commands.js";

const ask = (log, ...words) => run("ltlcheck", ["trace", scratch({ log })("log"), ...words]);

test.each([
  ["sums", "in,out,loss\n5,3,2\n0.3,0.1,0.2\n7,3,3\n", ["--syntax", "prism", "G in=out+loss"], "violated at row 3"],
  ["functions", "x,y\n-2,3\n4,-5\n", ['G "max(abs(x), y) / 2 <= 1.5"'], "violated at row 2"],
  ["long integers", "a,b\n9007199254740993,9007199254740992\n", ['G "a > b"'], "undecided after 1 rows"],
  ["long integers in JSON", '{"a":9007199254740993,"b":9007199254740992}\n', ['G "a > b"'], "undecided after 1 rows"],
  ["text", "v\n2.50\n2.5\n", [`G "v != '2.5'"`], "violated at row 2"],
  ["inf", "t\n-inf\n1e300\ninf\n", ['G "t < inf"'], "violated at row 3"],
  ["odd names", "x-pos,x,pos,gyro[0],a:b\n1,5,1,2,3\n", ['G "x-pos + gyro[0] = a:b"'], "undecided after 1 rows"],
  ["a word on the left", "mode\nidle\nrun\n", ['G "idle = mode"'], "violated at row 2"],
  ["constants", "mode\n2\n3\n", ['G "mode = hover"', "--const", "hover=2"], "violated at row 2"],
  ["nested keys", '{"car":{"w":[1,2]}}\n{"car":{"w":[1,9]}}\n', ['G "car.w[1] < 5"'], "violated at row 2"],
  ["a key that comes later", '{"on":false}\n{"on":true,"t":9}\n', ['G(on -> "t < 5")'], "violated at row 2"],
  ["titles", "Run 7;;\nDate: 2026-01-31\n# a, b\n\nt;ok\n0;1\n# pause\nt;ok\n1;0\n", ["G ok"], "violated at row 2"],
  ["a header in a comment", "# made by hand\n# t,ok\n0,1\n1,0\n", ["G ok"], "violated at row 2"],
  ["a gap that a later row covers", "r,g\nn/a,0\n0,1\n1,0\n0,0\n", ["G(r -> X g)"], "violated at row 4"],
  ["a gap before a violation", "a\nnull\n0\n", ["G a", "--finite"], "violated"],
  ["--missing false", "t,x\n0,1\n1,\n", ['G "x != 2"', "--missing", "false"], "violated at row 2"],
  ["--missing hold", "t,x\n0,1\n1,\n2,5\n", ['G "x < 2"', "--missing", "hold"], "violated at row 3"],
  ["last", "a\n0\n1\n", ["F(a & last)", "--finite"], "satisfied"],
  ["a column named last", "a,last\n0,1\n1,0\n", ["F(a & last)", "--finite"], "violated"],
  ["a deadline at the end", "r,g\n1,0\n", ["--finite", "--syntax", "prism", "G(r => F<=3 g)"], "violated"],
])("%s", (_, log, words, verdict) => expect(ask(log, ...words)).toMatchObject({ stdout: `${verdict}\n`, stderr: "" }));

test.each([
  ["mode\nidle\nrun\n", ['G "mode != idel"'], "mode never is idel; did you mean 'idle'?"],
  ["mode\n1\n", ['G "mode != idle"'], "mode holds only numbers"],
  ["mode,idle\nidle,0\n", ['G "mode != idle"'], "also a value of mode; write 'idle'"],
  ["a\n1\n0\n", ["H a"], "judged at the first row"],
  ['{"a":0}\n', ["G(a -> bb)"], 'there is no column "bb"'],
])("%j with %j gets a warning", (log, words, warning) =>
  expect(ask(log, ...words)).toMatchObject({ status: 0, stderr: expect.stringContaining(warning) }),
);

test.each([
  ["r,g\n,0\nnan,0\n0,0\n", "G(r -> X X g)", 'row 1: "r" is empty, and the verdict depends on it'],
  ["a,b\n1,0\n", 'G "a / b < 2"', "row 1: a / b has no value"],
  ["t,mode\n0,run\n1,idle\n", "G idle", 'there is no column "idle"; the log has t, mode'],
  ["Run 7\n\nt,speed\n0,1\n", 'G "sped < 3"', "did you mean 'speed'?"],
  ["a\n1\n", 'G "sqrt(a) < 3"', "sqrt"],
  ['[\n{"a":1}\n]\n', "G a", "this is a JSON array"],
  ['{\n"a":1\n}\n', "G a", "one object a line"],
  ['<?xml version="1.0"?>\n<log>', "G a", "XES"],
])("%j is refused for %s", (log, formula, reason) =>
  expect(ask(log, formula)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(reason) }),
);

test("a large log of cells that span lines is read", () =>
  expect(ask(`note,ok\n${`"${"line\n".repeat(40)}",1\n`.repeat(40_000)}x,0\n`, "G ok").stdout).toBe(
    "violated at row 40001\n",
  ));

async function answerWhileOpen(input, ...words) {
  const child = start("ltlcheck", ["trace", "-", ...words]);
  child.stdin.write(input);
  return (await once(child, "exit"))[0];
}

test("an open quote holds back no earlier row", async () =>
  expect(await answerWhileOpen('a,b\n0,x\n1,"y\n', "G a")).toBe(1));

test("the time limit holds while no row comes", async () =>
  expect(await answerWhileOpen("a\n1\n", "G a", "--timeout", "0.2")).toBe(3));
