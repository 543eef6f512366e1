import type { Shape } from "../acceptance/relabel.js";
import type { Effort } from "../base/allowances.js";
import { InputError } from "../base/errors.js";
import { mention } from "../base/mentions.js";
import { choose } from "../base/suggest.js";
import { CONSTRUCTION_NAMES, type ConstructionName, CONSTRUCTIONS, optimisationsOf } from "./constructions.js";
import { checkValues, TRACE_OPTIONS, TRANSLATE_OPTIONS, type TranslateOptions } from "./options.js";
import { type AutomatonType, OMEGA_TYPES, OUTPUT_TYPES, SPECIAL_OPTIONS, takes, TYPES } from "./output-types.js";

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

/** The types that a construction can deliver. */
export function typesOf(name: ConstructionName): readonly AutomatonType[] {
  if (name === "auto") return TYPES;
  const { result } = CONSTRUCTIONS[name];
  return result === "deterministic" ? OMEGA_TYPES : result === "limit-deterministic" ? ["ldba", "nba"] : ["nba"];
}

export function planFor(options: TranslateOptions): Plan {
  checkValues(options, TRANSLATE_OPTIONS);
  const asked = options.type ?? "dra";
  const type = asked === "dra" && options.generalized ? "dgra" : asked;
  const construction = options.construction ?? "auto";
  for (const name of SPECIAL_OPTIONS) {
    if (!options[name] || takes(type, name)) continue;
    const takers = TYPES.filter((own) => takes(own, name)).map((own) => mention("type", own));
    throw new InputError(
      `${mention(name)} is only for ${takers.join(", ")}${name in TRACE_OPTIONS ? ", which reads finite traces" : ""}`,
    );
  }
  if (!typesOf(construction).includes(type)) {
    const working = CONSTRUCTION_NAMES.filter((name) => typesOf(name).includes(type)).join(", ");
    throw new InputError(`the construction ${construction} cannot make the type ${type}; these can: ${working}`);
  }
  if (options.epsilon && construction === "kini")
    throw new InputError(`${mention("epsilon")} needs a deterministic initial part, which kini does not give`);
  const known = Object.keys(optimisationsOf(construction));
  const disabled = (options.disable ?? []).map((name) =>
    choose(`${mention("disable")}, for ${construction},`, name, known),
  );
  const raw = options.raw ?? false;
  return {
    type,
    construction,
    raw,
    effort: options.effort ?? "normal",
    shape: {
      kind: options.generalized && OUTPUT_TYPES[type].kind === "buchi" ? "generalized-buchi" : OUTPUT_TYPES[type].kind,
      stateBased: options.stateBased ?? false,
      parity: options.parity ?? "min odd",
      colored: options.colored ?? false,
    },
    complete: options.complete ?? false,
    stateLabels: options.stateLabels ?? false,
    epsilon: options.epsilon ?? false,
    isEnabled: (name) => !raw && !disabled.includes(name),
  };
}
