/** Every automaton that differs from a HOA text in the target or the marks of one edge. */
export function corruptions(hoa) {
  const lines = hoa.split("\n");
  const states = Number(/States: (\d+)/.exec(hoa)[1]);
  const sets = Number(/Acceptance: (\d+)/.exec(hoa)[1]);
  return lines.flatMap((line, i) => {
    const [, label, target, marks = ""] = /^(\[.*\]) (\d+)(?: \{(.*)\})?$/.exec(line) ?? [];
    if (!label) return [];
    const own = marks.split(" ").filter(Boolean).map(Number);
    const toggled = [...Array(sets).keys()].map((set) =>
      own.includes(set) ? own.filter((other) => other !== set) : [...own, set],
    );
    const redirected = [...Array(states).keys()].filter((state) => state !== Number(target));
    return [
      ...toggled.map((m) => `${label} ${target} {${m.join(" ")}}`),
      ...redirected.map((t) => `${label} ${t} {${marks}}`),
    ].map((edge) => lines.with(i, edge).join("\n"));
  });
}

export const CORRUPTED_FORMULAS = ["G F a -> G F b", "G(a -> F b)", "a U (b & X G a)", "F G a & G F(b & X b)"];
