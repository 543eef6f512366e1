import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { probability, readModel } from "../../src/index.js";
import { run, scratch } from "../support/commands.js";

const TRA = "3 4\n0 1 1/4\n0 2 3/4\n1 1 1\n2 2 1\n";
const LAB = '0="init" 1="hot"\n0: 0\n1: 1\n';
const STA = "(k,hot)\n0:(0,false)\n1:(5,false)\n2:(6,true)\n";

const drn = (head, [a, b, c], type = "DTMC") =>
  `${head}@type: ${type}\n@nr_states\n3\n@model\nstate 0 ${a}\naction 0\n1 : 0.25\n2 : 0.75\nstate 1 ${b}\naction 0\n1 : 1\nstate 2 ${c}\naction 0\n2 : 1\n`;
const VALUED = drn("", ["init\n//[!on\t& k=0]", "\n//[on\t& k=5]", "\n//[!on\t& k=6]"]);
const BARE = ["init", "", ""];

function tar(text) {
  const header = Buffer.alloc(512);
  header.write(text.length.toString(8).padStart(11, "0"), 124);
  header.write("0", 156);
  header.write("ustar", 257);
  return Buffer.concat([header, Buffer.from(text), Buffer.alloc(1536 - (text.length % 512))]);
}

const ask = (files, ...words) => run("ltlcheck", ["prob", scratch(files)(Object.keys(files)[0]), ...words]);

test.each([
  ["a label", { "m.tra": TRA, "m.lab": LAB, "m.sta": STA }, 'P=? [ F "hot" ]', 0.25],
  ["the variable of its name", { "m.tra": TRA, "m.lab": LAB, "m.sta": STA }, "P=? [ F hot ]", 0.75],
  ["both", { "m.tra": TRA, "m.lab": LAB, "m.sta": STA }, 'P=? [ F "hot" & !hot ]', 0.25],
  ["a filter", { "m.tra": TRA, "m.lab": LAB, "m.sta": STA }, 'P=? [ F "hot" {k<6}{min} ]', 0.25],
  [
    "the row form",
    { "m.tra": "3 4 5\n0 1:2 a\n0 0.25:1 0.75:2 b\n1 1:1\n2 1:2\n", "m.lab": LAB },
    'Pmax>=0.25 [ F "hot" ]',
    0.25,
  ],
  [
    ".pexp",
    {
      "m.pexp": `# Transitions (DTMC)\n${TRA}\n# States\n${STA}\n# Labels\n${LAB}\n# Reward structure "r"\n# State rewards\n3 1\n0 2\n`,
    },
    'P=? [ F "hot" & k=5 ]',
    0.25,
  ],
  [
    "the variables of a .drn",
    { "m.drn": VALUED, "m.sta": "(k,on)\n0:(0,false)\n1:(6,false)\n2:(5,true)\n" },
    "P=? [ F on & k=5 ]",
    0.25,
  ],
  ["PRISM's .drn with its .sta", { "m.drn": drn("// Exported by prism\n", BARE), "m.sta": STA }, "P=? [ F k=5 ]", 0.25],
  ["an archive", { "m.drn.gz": gzipSync(tar(VALUED)) }, "P=? [ F k=6 ]", 0.75],
  [
    "Storm's labels for expressions",
    { "m.drn": drn("", ["init !(b)", '!(b) "(((x / 2) > 1/10) & c)"', ""]) },
    "P=? [ !b U x/2>0.1 & c ]",
    0.25,
  ],
])("%s", (_, files, property, value) =>
  expect(ask(files, property)).toEqual({ status: 0, stdout: `${value}\n`, stderr: "" }),
);

test.each([
  [{ "m.drn": drn("// Exported by storm\n", BARE), "m.sta": STA }, "no values of variables"],
  [{ "m.drn": drn("", ["!2 init", "!1", "!1"], "CTMC") }, "its exit rate is 2"],
  [{ "m.drn": drn("", BARE, "POMDP") }, "this is a POMDP"],
  [{ "m.tra": `# Transitions (IDTMC)\n${TRA}` }, "this is a IDTMC"],
  [{ "m.tra": TRA.replace("1/4", "[0.2,0.3]") }, "intervals"],
  [{ "m.tra": TRA.replace("1/4", "0x1") }, "expected a probability"],
  [{ "m.pm": "dtmc" }, "-exportmodel model.tra,lab,sta"],
  [{ "m.txt": "// a die\ndtmc\n\nmodule die\n" }, "storm --prism"],
  [{ "m.umb": "\0" }, "storm --explicit-umb"],
])("%j is refused", (files, reason) =>
  expect(ask(files, "P=? [ F k=5 ]")).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(reason) }),
);

test("a bare formula warns where a name is both a variable and a label", () =>
  expect(ask({ "m.tra": TRA, "m.lab": LAB, "m.sta": STA }, "F hot")).toMatchObject({
    stdout: "0.75\n",
    stderr: expect.stringContaining('write "hot"'),
  }));

test("a strategy names its actions", () => {
  const tra = "3 4 5\n0 0 2 1 wait\n0 1 1 0.5 go\n0 1 2 0.5 go\n1 0 1 1\n2 0 2 1\n";
  const { stdout } = ask({ "m.tra": tra, "m.lab": LAB }, "F hot", "--strategy", "/dev/stdout");
  expect(stdout).toMatch(/^state,memory,choice,next_memory,action\n0,0,1,\d,go\n1,\d,0,\d,\n/);
});

test("constants reach a property, in the library too", () => {
  const model = readModel({ tra: TRA, lab: LAB, sta: STA });
  expect(probability(model, "P>p [ F<=n k=top ]", { const: { p: "3/4", n: 1, top: 6 } })).toMatchObject({
    holds: false,
    value: 0.75,
  });
});
