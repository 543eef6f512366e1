import type { Budget } from "../symbolic/budget.js";
import { guardEngineLimits, InputError, LimitError, type Position } from "../symbolic/errors.js";
import { readDstar } from "./dstar.js";
import type { Warn } from "./hoa-header.js";
import { type Parsed, readHoa } from "./hoa-reader.js";
import { readJson } from "./json.js";
import { Scanner } from "./scanner.js";

/** What a stream yields for each automaton. `lineAt` gives the text of a line of it, for a message. */
export type Item = { readonly start: Position; readonly lineAt: (line: number) => string | undefined } & (
  { readonly parsed: Parsed; readonly error?: undefined } | { readonly error: InputError | LimitError }
);

const START = /HOA:|\bD[RS]A\s+v\d/g;
const RESTART = /HOA:|\bD[RS]A\s+v\d|^\{"format"/gm;
/** What can end an automaton, or hide such an end, in each mode of the search. */
const LANDMARKS = {
  text: /["“]|\/\*|--END--|--ABORT--|HOA:|\bD[RS]A\s+v\d/g,
  json: /["{}]/g,
  string: /\\[^]|"/g,
  curly: /[“”]/g,
  comment: /\/\*|\*\//g,
};

/**
 * Cuts a stream of HOA, ltl2dstar and JSON automata into single ones and reads each as soon as it ends, so only one
 * is in memory at a time. After a broken one it goes on at the next header.
 */
export class AutomatonStream {
  private parts: string[] = [];
  private origin: Position = { line: 1, column: 1 };
  private syntax: "text" | "json" | undefined;
  private mode: keyof typeof LANDMARKS = "text";
  private depth = 0;
  private isSkipping = false;

  constructor(
    private readonly newBudget: () => Budget,
    private readonly warn: Warn,
  ) {}

  /** `chunk` must end at the end of a line, unless it `isLast`. Lines end in \n. */
  *push(chunk: string, isLast: boolean): Generator<Item> {
    for (let rest = chunk; ;) {
      if (!this.syntax) rest = this.begin(rest);
      if (!this.syntax) return;
      const end = this.findEnd(rest);
      if (end === undefined && !isLast) {
        this.parts.push(rest);
        return;
      }
      const text = [...this.parts, rest.slice(0, end)].join("");
      const item = this.read(text);
      if (item) yield item;
      // A stray quote may have hidden the next header, so search the broken text again.
      this.isSkipping = item?.error instanceof InputError;
      const consumed = this.isSkipping ? 1 : text.length;
      this.advance(text.slice(0, consumed));
      rest = text.slice(consumed) + rest.slice(end ?? rest.length);
      [this.parts, this.syntax] = [[], undefined];
    }
  }

  /** Drops what lies before the next automaton, and sets the search up for it. */
  private begin(text: string): string {
    const pattern = this.isSkipping ? RESTART : /\S/g;
    pattern.lastIndex = 0;
    const at = pattern.exec(text)?.index ?? text.length;
    this.advance(text.slice(0, at));
    if (at < text.length)
      [this.syntax, this.mode, this.depth] = text[at] === "{" ? ["json", "json", 0] : ["text", "text", 0];
    return text.slice(at);
  }

  /** Where in `text` the current automaton ends, if it does. */
  private findEnd(text: string): number | undefined {
    for (let at = 0; ;) {
      const pattern = LANDMARKS[this.mode];
      pattern.lastIndex = at;
      const match = pattern.exec(text);
      if (!match) return undefined;
      const [found] = match;
      at = pattern.lastIndex;
      if (this.mode === "string" || this.mode === "curly")
        this.mode = found.length > 1 ? this.mode : (this.syntax ?? "text");
      else if (found === '"' || found === "“") this.mode = found === '"' ? "string" : "curly";
      else if (found === "/*" || found === "*/")
        this.mode = (this.depth += found === "/*" ? 1 : -1) > 0 ? "comment" : "text";
      else if (found === "{") this.depth++;
      else if (found === "}" ? --this.depth === 0 : found.startsWith("--")) return at;
      else if (found !== "}" && (match.index > 0 || this.parts.length > 0)) return match.index;
    }
  }

  private read(text: string): Item | undefined {
    const start = this.origin;
    const lineAt = (line: number): string | undefined =>
      line === start.line && start.column > 1
        ? undefined
        : text.split("\n", line - start.line + 1).at(line - start.line);
    const scanner = new Scanner(text, start);
    if (text.endsWith("--ABORT--")) return undefined;
    try {
      if (Number.isNaN(scanner.peek())) return undefined;
      START.lastIndex = scanner.at;
      if (this.syntax !== "json" && START.exec(text)?.index !== scanner.at)
        scanner.expected("HOA:, the header of ltl2dstar's format, or JSON");
      const read = this.syntax === "json" ? readJson : text[scanner.at] === "H" ? readHoa : readDstar;
      return { start, lineAt, parsed: guardEngineLimits(() => read(scanner, this.newBudget(), this.warn)) };
    } catch (error) {
      if (error instanceof InputError || error instanceof LimitError) return { start, lineAt, error };
      throw error;
    }
  }

  private advance(text: string): void {
    let { line, column } = this.origin;
    let lineStart = 0;
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", lineStart))
      [line, column, lineStart] = [line + 1, 1, at + 1];
    this.origin = { line, column: column + text.length - lineStart };
  }
}
