import { countPairs } from "../automata/acceptance.js";
import { isDeterministic } from "../automata/automaton.js";
import { totalize } from "../automata/complete.js";
import { countComponents, type Document, sizeOf } from "../automata/document.js";
import { rebuild } from "../automata/explore.js";
import { toSequential } from "../automata/sequential.js";
import { InputError } from "../base/errors.js";
import { writeAiger } from "../formats/automata/aiger.js";
import { writeDot } from "../formats/automata/dot.js";
import { writeDstar } from "../formats/automata/dstar.js";
import { writeHoa } from "../formats/automata/hoa-writer.js";
import { writeJson } from "../formats/automata/json.js";
import { writeNever } from "../formats/automata/never.js";
import { writeSvg } from "../formats/automata/svg.js";
import type { AutomatonOptions } from "../translation/options.js";
import { type AutomatonType, isDeterministicType, OMEGA_TYPES } from "../translation/output-types.js";
import { lowerBound } from "./operations.js";

export interface Format {
  readonly summary: string;
  /** The types that it can hold, if not all. */
  readonly types?: readonly AutomatonType[];
  /** The options that it turns on. */
  readonly needs?: AutomatonOptions;
  /** Whether the text is for the eye, and cannot be read back. */
  readonly isDrawing?: boolean;
  readonly write: (document: Document) => string | Promise<string>;
}

export const FORMATS = {
  hoa: { summary: "Hanoi Omega-Automata format (the default)", write: writeHoa },
  dot: { summary: "Graphviz source", isDrawing: true, write: (document) => writeDot(document) },
  svg: { summary: "a picture", isDrawing: true, write: (document) => writeSvg(document) },
  json: { summary: "JSON, one automaton a line", write: writeJson },
  dstar: {
    summary: "ltl2dstar's v2 format (Rabin and Streett)",
    types: ["dra", "dsa"],
    needs: { stateBased: true, complete: true },
    write: writeDstar,
  },
  never: {
    summary: "a Spin never claim (Büchi)",
    types: ["nba", "ldba", "gfm", "dba"],
    needs: { stateBased: true },
    write: writeNever,
  },
  aiger: {
    summary: "an ASCII AIGER circuit (deterministic types)",
    types: [...OMEGA_TYPES.filter(isDeterministicType), "dba"],
    needs: { complete: true },
    write: ({ automaton, name }) => writeAiger(toSequential(rebuild(totalize(automaton))), name),
  },
} satisfies Record<string, Format>;

export type FormatName = keyof typeof FORMATS;

/** The options under which a format can hold the result; refuses a type that it never can. */
export function optionsForFormat<O extends AutomatonOptions>(name: FormatName, options: O): O {
  const { types, needs }: Format = FORMATS[name];
  if (
    types &&
    (!types.includes(options.type ?? "dra") || (name !== "aiger" && options.generalized) || options.epsilon)
  ) {
    throw new InputError(
      `--${name} can only hold the types ${types.join(", ")}${options.generalized || options.epsilon ? ", plain" : ""}`,
    );
  }
  return { ...options, ...needs };
}

/** What `--stats` may report about a result. */
export interface Measured {
  readonly document: Document;
  readonly seconds: number;
  /** Whether `%m` applies, and whether it counts the empty language. */
  readonly bound: "none" | "non-empty" | "all";
}

/** The input's text, name, file and line, each under its letter. */
export interface Origin {
  readonly f: string;
  readonly n?: string;
  readonly F?: string;
  readonly L?: number;
}

const FIGURES: Record<string, (measured: Measured) => string | number | undefined> = {
  s: ({ document }) => sizeOf(document),
  e: ({ document }) => document.automaton.target.length + (document.jumps?.flat().length ?? 0),
  a: ({ document }) => document.automaton.acceptance.sets,
  p: ({ document }) => countPairs(document.automaton.acceptance),
  d: ({ document }) => Number(isDeterministic(document.automaton) && !document.jumps?.some((own) => own.length > 0)),
  c: ({ document }) => countComponents(document),
  r: ({ seconds }) => seconds.toFixed(6),
  k: ({ document }) => document.construction,
  m: ({ document, bound }) =>
    document.words === "finite" || (bound !== "none" && isDeterministic(document.automaton))
      ? lowerBound(document, bound === "all")
      : undefined,
};

export function checkStatsFormat(format: string): void {
  const unknown = format
    .match(/%[^]?/g)
    ?.find((directive) => !/^%[%fnFL]/.test(directive) && !(directive[1] in FIGURES));
  if (unknown)
    throw new InputError(
      `--stats does not know ${unknown}; it knows %f %n %F %L ${Object.keys(FIGURES)
        .map((key) => `%${key}`)
        .join(" ")} and %%`,
    );
}

/** One line of `--stats`. Without a result, every figure is a dash. */
export function printStats(format: string, origin: Origin, measured?: Measured): string {
  const expand = (_: string, key: string): string =>
    key === "%" ? "%" : `${(key in FIGURES ? measured && FIGURES[key](measured) : origin[key as keyof Origin]) ?? "-"}`;
  return `${format.replace(/%([^])/g, expand)}\n`;
}
