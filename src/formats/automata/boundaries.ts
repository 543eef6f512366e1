import { PROMELA_START } from "../../ltl/syntax/dialects/promela-file.js";
import { isBa } from "./ba.js";

// Where the automata of a stream begin and end, found without reading them.

/** `promela` is a model with never claims in it. Its macros hold to its end, so it is read whole. */
export type Format = "hoa" | "dstar" | "json" | "never" | "promela" | "ba";

/** Where to go on after a broken automaton. */
export const RESTART =
  /(?<![\w-])HOA:|(?<=--(?:END|ABORT)--)HOA:|\bD[RS]A\s+v\d+\s+explicit|^\{"format"|^never\s*\w*\s*\{/gm;

/** Comments and lines for the preprocessor, which can stand before a never claim. */
const PREAMBLE = /(?:\s+|\/\*[^]*?\*\/|(?:#|\/\/).*)*/y;

/** The format of the automaton that `text` begins with, or undefined if more lines are needed to tell. */
export function formatOf(text: string, isLast: boolean): Format | undefined {
  PREAMBLE.lastIndex = 0;
  const preamble = PREAMBLE.exec(text)?.[0] ?? "";
  const rest = text.slice(preamble.length);
  if (text.startsWith("{")) return "json";
  if (preamble.match(/^[ \t]*#.*/gm)?.some((line) => PROMELA_START.test(line)) && !rest.startsWith("HOA:"))
    return "promela";
  if (/^never\b/.test(rest)) return "never";
  if (/^D[RS]A\s+v\d/.test(rest)) return "dstar";
  if (rest.startsWith("HOA:")) return "hoa";
  const isShort = rest.length < 10_000 && /^(?:(?:\[.*\]|\w+)[ \t]*\n\s*)*$/.test(rest);
  if (!isLast && (rest.startsWith("/*") || isShort)) return undefined;
  return isBa(text) ? "ba" : PROMELA_START.test(rest) ? "promela" : "hoa";
}

/** What can end an automaton, or hide such an end, in each mode of the search. */
const LANDMARKS = {
  hoa: /["“]|\/\*|--END--|--ABORT--|HOA:|^D[RS]A\s+v\d/gm,
  dstar: /["“]|\/\*|--ABORT--|HOA:|\bD[RS]A\s+v\d|^\{"format"|^never\b/gm,
  json: /["{}]/g,
  never: /[{}]|\/\*|\/\/.*|^[ \t]*#.*/gm,
  promela: /\/\*|\/\/.*|^HOA:|^D[RS]A\s+v\d|^\{"format"|^\[\w+\]$/gm,
  ba: /(?!)/g,
  string: /\\[^]|"/g,
  curly: /[“”]/g,
  comment: /\/\*|\*\//g,
};

/** Whether the character at `at` continues an identifier or alias of HOA, as the dashes of `foo--ABORT--` do. */
export function continuesName(text: string, at: number): boolean {
  let start = at;
  while (start > 0 && /[\w.@-]/.test(text[start - 1])) start--;
  return !/^(?:\d|--BODY--)*$/.test(text.slice(start, at));
}

/** Searches the chunks of one automaton for its end. */
export class EndFinder {
  private mode: keyof typeof LANDMARKS;
  private braces = 0;
  private comments = 0;

  constructor(readonly format: Format) {
    this.mode = format;
  }

  /** Where in this chunk the automaton ends, if it does. */
  find(text: string, isFirst: boolean): number | undefined {
    for (let at = 0; ;) {
      const pattern = LANDMARKS[this.mode];
      pattern.lastIndex = at;
      const match = pattern.exec(text);
      if (!match) return undefined;
      const [found] = match;
      at = pattern.lastIndex;
      if (this.mode === "string" || this.mode === "curly") this.mode = found.length > 1 ? this.mode : this.format;
      else if (found === '"' || found === "“") this.mode = found === '"' ? "string" : "curly";
      else if (found === "/*" || found === "*/") {
        // Comments nest in HOA, but not in Promela.
        this.comments =
          this.format === "never" || this.format === "promela"
            ? Number(found === "/*")
            : this.comments + (found === "/*" ? 1 : -1);
        this.mode = this.comments > 0 ? "comment" : this.format;
      } else if (found === "{") this.braces++;
      else if (found === "}" && --this.braces <= 0) return at;
      else if (
        this.format === "json" ||
        this.format === "never" ||
        found.startsWith("//") ||
        continuesName(text, match.index)
      )
        continue;
      else if (found.startsWith("--")) return at;
      else if (match.index > 0 || !isFirst) return match.index;
    }
  }
}
