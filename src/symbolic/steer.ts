import { type Bdd, type Kernel, TRUE } from "./bdd.js";

/** Changes the letter where it must so that it leads from `f` to the terminal, if any does. `dead` collects the nodes that cannot. */
export function steer(letter: boolean[], f: Bdd, wanted: Bdd, dead: Set<Bdd>, kernel: Kernel): boolean {
  if (f <= TRUE || dead.has(f)) return f === wanted;
  const v = kernel.variableOf(f);
  if (steer(letter, kernel.cofactor(f, v, letter[v]), wanted, dead, kernel)) return true;
  if (steer(letter, kernel.cofactor(f, v, (letter[v] = !letter[v])), wanted, dead, kernel)) return true;
  dead.add(f);
  return false;
}
