// Stands in for node:assert inside the bundle. yargs loads it at every start, which takes milliseconds, for two checks.
for (const [name, wanted] of [
  ["strictEqual", true],
  ["notStrictEqual", false],
]) {
  exports[name] = (actual, expected, message) => {
    if (Object.is(actual, expected) !== wanted) require("node:assert")[name](actual, expected, message);
  };
}
