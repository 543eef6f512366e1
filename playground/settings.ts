import { type AutomatonType, type ConstructionName, listConstructions, type TranslateOptions } from "ltl2dra";

export const CHOICES = {
  type: {
    dra: "Rabin",
    dgra: "gen. Rabin",
    dsa: "Streett",
    dpa: "parity",
    dela: "Emerson-Lei",
    ldba: "limit-det. Büchi",
    nba: "Büchi",
    gfm: "Büchi, good for MDPs",
    dfa: "finite (DFA)",
  } satisfies Record<AutomatonType, string>,
  construction: Object.fromEntries(listConstructions().map(({ name }) => [name, name])) as Record<
    ConstructionName,
    string
  >,
  effort: { normal: "normal", fast: "fast" },
  syntax: { spot: "Spot", owl: "Owl", lbt: "LBT (prefix)", prism: "PRISM", spin: "Spin", smv: "NuSMV" },
};

/** The switches, and their flags on the command line. */
export const SWITCHES = {
  stateBased: "--state-based",
  complete: "--complete",
  stateLabels: "--state-labels",
  raw: "--raw",
  generalized: "--generalized",
  epsilon: "--epsilon",
  strongNext: "--next strong",
  emptyWord: "--empty-word",
  atEnd: "--at-end",
};

export type Choice = keyof typeof CHOICES;
export type Switch = keyof typeof SWITCHES;

/** All that the page's address holds. */
export type Settings = { readonly input: string; readonly word: string } & {
  readonly [C in Choice]: keyof (typeof CHOICES)[C];
} & Readonly<Record<Switch, boolean>>;

export const DEFAULTS: Settings = {
  input: "G(request -> F grant)",
  word: "",
  type: "dra",
  construction: "auto",
  effort: "normal",
  syntax: "spot",
  stateBased: false,
  complete: false,
  stateLabels: false,
  raw: false,
  generalized: false,
  epsilon: false,
  strongNext: false,
  emptyWord: false,
  atEnd: false,
};

export function isAutomaton(input: string): boolean {
  return /^\s*(HOA:|D[RS]A v2|never\s*\w*\s*\{|\{\s*"format")/.test(input);
}

export function typesOf(construction: ConstructionName): readonly Settings["type"][] {
  const types = listConstructions().find(({ name }) => name === construction)?.types ?? [];
  return construction === "auto" ? [...types, "dfa"] : types;
}

export function applies(name: Switch, { type, construction, input }: Settings): boolean {
  if (name === "strongNext" || name === "emptyWord" || name === "atEnd") return type === "dfa" && !isAutomaton(input);
  if (name === "stateBased" || name === "raw") return type !== "dfa";
  if (name === "epsilon") return type === "ldba" && construction !== "kini";
  return name !== "generalized" || type === "ldba" || type === "nba";
}

function switchesOn(settings: Settings): Switch[] {
  return (Object.keys(SWITCHES) as Switch[]).filter((name) => settings[name] && applies(name, settings));
}

export function optionsOf(settings: Settings): TranslateOptions {
  const { type, construction, effort, syntax } = settings;
  return {
    type,
    construction,
    effort,
    syntax,
    next: switchesOn(settings).includes("strongNext") ? "strong" : "weak",
    ...Object.fromEntries(switchesOn(settings).map((name) => [name, true])),
  };
}

export function toFragment(settings: Settings): string {
  const changed = Object.entries(settings).filter(
    ([name, value]) => name === "input" || value !== DEFAULTS[name as keyof Settings],
  );
  return `#${changed.map(([name, value]) => `${name}=${encodeURIComponent(`${value}`.replace(/\p{Surrogate}/gu, "\ufffd"))}`).join("&")}`;
}

/** Undefined if the fragment is damaged. */
export function fromFragment(fragment: string): Settings | undefined {
  const settings: Record<string, string | boolean> = { ...DEFAULTS };
  for (const pair of fragment.slice(1).split("&").filter(Boolean)) {
    const [, name = "", encoded = ""] = /^(\w+)=(.*)$/.exec(pair) ?? [];
    let value: string;
    try {
      value = decodeURIComponent(encoded);
    } catch {
      return undefined;
    }
    const isSwitch = Object.hasOwn(SWITCHES, name);
    const isValid = isSwitch
      ? /^(true|false)$/.test(value)
      : Object.hasOwn(CHOICES, name)
        ? Object.hasOwn(CHOICES[name as Choice], value)
        : Object.hasOwn(DEFAULTS, name);
    if (!isValid) return undefined;
    settings[name] = isSwitch ? value === "true" : value;
  }
  return settings as Settings;
}

/** The command that prints the same automaton. */
export function commandLine(settings: Settings): string {
  const { input, type } = settings;
  const chosen = (["construction", "effort", "syntax"] as const).filter(
    (name) => settings[name] !== DEFAULTS[name] && !(name === "syntax" && isAutomaton(input)),
  );
  const flags = [
    ...chosen.map((name) => `--${name} ${settings[name]}`),
    ...switchesOn(settings).map((name) => SWITCHES[name]),
  ];
  return (
    isAutomaton(input)
      ? ["hoafilt --to", type, ...flags, "automaton.hoa"]
      : [`ltl2${type}`, ...flags, `'${input.replaceAll("'", "'\\''")}'`]
  ).join(" ");
}
