/** What all parts of the toolkit know of an operator. Its meaning stands in a `switch` wherever that is needed. */
interface Facts {
  /** `many` is two or more. */
  readonly arity: 0 | 1 | 2 | "many";
  /** A `fixpoint` looks at all later steps, and `past` at earlier ones. */
  readonly kind: "constant" | "atom" | "connective" | "next" | "fixpoint" | "past";
  /** Whether a temporal operator holds where there is no step for it to look at. */
  readonly isWeak?: boolean;
  /** The operator that a negation turns it into on its way down. */
  readonly dual?: string;
  /** In the default syntax, separated by spaces. */
  readonly spellings?: string;
  /** Spellings that are operators only where a name could not stand. */
  readonly words?: string;
  /** In LBT's notation, if that differs from its name. */
  readonly lbt?: string;
  /** How tightly a binary operator binds, for Spot and for Owl. */
  readonly levels?: readonly [number, number];
}

const TEMPORAL = [5, 3] as const;

const TABLE = {
  true: { arity: 0, kind: "constant", dual: "false", spellings: "1 ⊤", lbt: "t" },
  false: { arity: 0, kind: "constant", dual: "true", spellings: "0 ⊥", lbt: "f" },
  ap: { arity: 0, kind: "atom" },
  "!": { arity: 1, kind: "connective", spellings: "! ~ ¬" },
  "&": { arity: "many", kind: "connective", dual: "|", spellings: "& && * /\\ ∧", levels: [4, 2] },
  "|": { arity: "many", kind: "connective", dual: "&", spellings: "| || + \\/ ∨", levels: [2, 1] },
  xor: { arity: 2, kind: "connective", spellings: "xor XOR ^ ⊕", lbt: "^", levels: [3, 3] },
  "->": { arity: 2, kind: "connective", spellings: "-> => --> ==> → ⇒ ⟶ ⟹", lbt: "i", levels: [1, 3] },
  "<->": { arity: 2, kind: "connective", spellings: "<-> <=> <--> ↔ ⇔", lbt: "e", levels: [1, 3] },
  X: { arity: 1, kind: "next", isWeak: true, dual: "X[!]", spellings: "X ○ ◯", words: "WX wX" },
  F: { arity: 1, kind: "fixpoint", dual: "G", spellings: "F <> ◇ ◊ ⋄ ♢" },
  G: { arity: 1, kind: "fixpoint", isWeak: true, dual: "F", spellings: "G [] □ ◻ ⬜" },
  U: { arity: 2, kind: "fixpoint", dual: "R", spellings: "U", levels: TEMPORAL },
  R: { arity: 2, kind: "fixpoint", isWeak: true, dual: "U", spellings: "R V", lbt: "V", levels: TEMPORAL },
  W: { arity: 2, kind: "fixpoint", isWeak: true, dual: "M", spellings: "W", levels: TEMPORAL },
  M: { arity: 2, kind: "fixpoint", dual: "W", spellings: "M", levels: TEMPORAL },
  "X[!]": { arity: 1, kind: "next", dual: "X", lbt: "X" },
  Y: { arity: 1, kind: "past", dual: "Z", words: "Y" },
  Z: { arity: 1, kind: "past", isWeak: true, dual: "Y", words: "Z WY" },
  O: { arity: 1, kind: "past", dual: "H", words: "O" },
  H: { arity: 1, kind: "past", isWeak: true, dual: "O", words: "H" },
  S: { arity: 2, kind: "past", dual: "T", words: "S", levels: TEMPORAL },
  T: { arity: 2, kind: "past", isWeak: true, dual: "S", words: "T", levels: TEMPORAL },
} as const satisfies Record<string, Facts>;

export type Operator = keyof typeof TABLE;

/** The operators of some kinds. A `switch` over them fails to compile once the table has another. */
export type OperatorOf<Kind extends Facts["kind"]> = {
  [O in Operator]: (typeof TABLE)[O]["kind"] extends Kind ? O : never;
}[Operator];

export const OPERATOR_NAMES = Object.keys(TABLE) as readonly Operator[];

const NO_FACTS = {
  isWeak: false,
  dual: undefined,
  spellings: undefined,
  words: undefined,
  lbt: undefined,
  levels: undefined,
};

/** All rows have one shape, which the engine reads faster. */
export const OPERATORS = Object.fromEntries(
  OPERATOR_NAMES.map((name) => [name, { ...NO_FACTS, ...TABLE[name] }]),
) as Readonly<Record<Operator, Facts & { readonly dual?: Operator }>>;

/** The operator, which must be of one of these kinds. */
export function narrowed<Kind extends Facts["kind"]>(operator: Operator, ...kinds: Kind[]): OperatorOf<Kind> {
  if (!kinds.includes(OPERATORS[operator].kind as Kind)) throw new Error(`${operator} is no ${kinds.join(" or ")}`);
  return operator as OperatorOf<Kind>;
}
