// Runs typical commands, so that the engine compiles what they need, and saves that code for later starts.
const { writeFileSync } = require("node:fs");
const { CACHE, load } = require("../dist/launch.cjs");

const FORMULAS = ["G F a -> G F b", "G(a -> F(b & X c)) & (a U b)", "F G(a | X b) <-> G(c U (a R b))"];

async function warmUp() {
  const { script, main } = load();
  for (const command of ["ltl2dra", "ltl2ldba"]) await main(command, [...FORMULAS, "--state-based"]);
  writeFileSync(CACHE, script.createCachedData());
}

void warmUp();
