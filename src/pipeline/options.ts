import type { Kind, Shape } from "../acceptance/relabel.js";
import { PARITY_STYLES, type ParityStyle } from "../automata/acceptance.js";
import { type Effort, EFFORTS } from "../base/allowances.js";
import type { Limits } from "../base/budget.js";
import { InputError } from "../base/errors.js";
import { SYNTAXES } from "../ltl/syntax/dialects/dialect.js";
import type { ParseOptions } from "../ltl/syntax/parse.js";
import { CONSTRUCTION_NAMES, type ConstructionName, CONSTRUCTIONS, optimisationsOf } from "./constructions.js";
import type { TraceOptions } from "./finite.js";
import { choose } from "./suggest.js";

/** The types over infinite words. */
export const OMEGA_TYPES = ["dra", "dgra", "dsa", "dpa", "dela", "ldba", "nba", "gfm"] as const;
export const TYPES = [...OMEGA_TYPES, "dfa"] as const;
export type AutomatonType = (typeof TYPES)[number];

/** What kind of automaton to make, and how. These mirror the flags of the commands. */
export interface AutomatonOptions extends Limits {
  /** `dra` by default. */
  readonly type?: AutomatonType;
  /** `auto` by default: the smallest that the toolkit finds. The others follow a paper each. */
  readonly construction?: ConstructionName;
  /** How hard to search for a smaller result; `normal` by default. `max` needs the asynchronous functions. */
  readonly effort?: Effort;
  /** Put the marks on states, not on edges. That may cost states. */
  readonly stateBased?: boolean;
  /** Give every state an edge for every letter, with a rejecting sink if need be. */
  readonly complete?: boolean;
  /** Name each state by what remains of the formula there. */
  readonly stateLabels?: boolean;
  /** Generalized Büchi for `ldba` and `nba`; generalized Rabin for `dra`. */
  readonly generalized?: boolean;
  /** For `ldba`: jumps that read no letter. */
  readonly epsilon?: boolean;
  /** For `dpa`: which colour decides; `min odd` by default. */
  readonly parity?: ParityStyle;
  /** For `dpa`: give every edge exactly one colour. */
  readonly colored?: boolean;
  /** Turn every optimisation off. */
  readonly raw?: boolean;
  /** Optimisations to turn off, by the names that `listConstructions` gives. */
  readonly disable?: readonly string[];
}

export interface TranslateOptions extends AutomatonOptions, ParseOptions, TraceOptions {
  /** Prove the result equivalent to the formula, or throw a `VerificationError`. */
  readonly verify?: boolean;
}

/** Options that have been checked, with their defaults filled in. */
export interface Plan {
  readonly type: AutomatonType;
  readonly construction: ConstructionName;
  readonly effort: Effort;
  /** For `dela`, whose condition is free, the shape that its transitions are minimised for. */
  readonly shape: Shape;
  readonly complete: boolean;
  readonly stateLabels: boolean;
  readonly epsilon: boolean;
  readonly raw: boolean;
  readonly isEnabled: (optimisation: string) => boolean;
}

const KINDS: Record<AutomatonType, Kind> = {
  dra: "rabin",
  dgra: "generalized-rabin",
  dsa: "streett",
  dpa: "parity",
  dela: "generalized-rabin",
  ldba: "buchi",
  nba: "buchi",
  gfm: "buchi",
  dfa: "buchi",
};

export function isDeterministicType(type: AutomatonType): boolean {
  return type !== "ldba" && type !== "nba" && type !== "gfm";
}

/** The types that a construction can deliver. */
export function typesOf(name: ConstructionName): readonly AutomatonType[] {
  if (name === "auto") return TYPES;
  const { result } = CONSTRUCTIONS[name];
  return result === "deterministic" ? OMEGA_TYPES : result === "limit-deterministic" ? ["ldba", "nba"] : ["nba"];
}

export function checkLimits({ timeout, maxStates, maxMemory }: Limits): void {
  for (const [flag, value] of Object.entries({ timeout, "max-states": maxStates, "max-memory": maxMemory })) {
    if (value !== undefined && !(typeof value === "number" && value > 0))
      throw new InputError(`--${flag} must be a positive number`);
  }
}

export function planFor(options: TranslateOptions): Plan {
  const asked = choose("the type", options.type ?? "dra", TYPES);
  const type = asked === "dra" && options.generalized ? "dgra" : asked;
  const construction = choose("--construction", options.construction ?? "auto", CONSTRUCTION_NAMES);
  choose("--syntax", options.syntax ?? "spot", SYNTAXES);
  choose("--next", options.next ?? "weak", ["weak", "strong"]);
  checkLimits(options);
  if ((options.emptyWord || options.atEnd) && type !== "dfa")
    throw new InputError("--empty-word and --at-end are only for finite traces (ltl2dfa)");
  if (!typesOf(construction).includes(type)) {
    const working = CONSTRUCTION_NAMES.filter((name) => typesOf(name).includes(type)).join(", ");
    throw new InputError(`the construction ${construction} cannot make the type ${type}; these can: ${working}`);
  }
  if (options.epsilon && type !== "ldba")
    throw new InputError("--epsilon is only for limit-deterministic automata (ltl2ldba)");
  if (options.epsilon && construction === "kini")
    throw new InputError("--epsilon needs a deterministic initial part, which kini does not give");
  if ((options.parity !== undefined || options.colored) && type !== "dpa")
    throw new InputError("--parity and --colored are only for parity automata (ltl2dpa)");
  if (options.generalized && (type === "dsa" || type === "dpa" || type === "dfa"))
    throw new InputError(`there is no --generalized form of the type ${type}`);
  const known = Object.keys(optimisationsOf(construction));
  const disabled = (options.disable ?? []).map((name) => choose(`--disable, for ${construction},`, name, known));
  const raw = options.raw ?? false;
  return {
    type,
    construction,
    raw,
    effort: choose("--effort", options.effort ?? "normal", EFFORTS),
    shape: {
      kind: options.generalized && !isDeterministicType(type) ? "generalized-buchi" : KINDS[type],
      stateBased: options.stateBased ?? false,
      parity: choose("--parity", options.parity ?? "min odd", PARITY_STYLES),
      colored: options.colored ?? false,
    },
    complete: options.complete ?? false,
    stateLabels: options.stateLabels ?? false,
    epsilon: options.epsilon ?? false,
    isEnabled: (name) => !raw && !disabled.includes(name),
  };
}
