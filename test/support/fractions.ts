// Fractions as pairs of big integers, for oracles that share no arithmetic with the toolkit.

function reduced(n, d) {
  let [a, b] = [n < 0n ? -n : n, d];
  while (b !== 0n) [a, b] = [b, a % b];
  return [n / a, d / a];
}

export const fraction = (n, d = 1n) => (d < 0n ? reduced(-n, -d) : reduced(n, d));
export const plus = ([a, b], [c, d]) => fraction(a * d + c * b, b * d);
export const minus = (x, [c, d]) => plus(x, [-c, d]);
export const times = ([a, b], [c, d]) => fraction(a * c, b * d);
export const over = ([a, b], [c, d]) => fraction(a * d, b * c);
export const compare = ([a, b], [c, d]) => Math.sign(Number(a * d - c * b));

export function ofDouble(value) {
  let bits = 0n;
  for (; !Number.isInteger(value); value *= 2) bits++;
  return [BigInt(value), 1n << bits];
}
