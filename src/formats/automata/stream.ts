import type { Budget } from "../../base/budget.js";
import { guardEngineLimits, InputError, LimitError, type Position, type Warn } from "../../base/errors.js";
import type { PreprocessorOptions } from "../../ltl/syntax/dialects/preprocessor.js";
import { Alphabet, type MakeAlphabet } from "../../symbolic/alphabet.js";
import { readBa } from "./ba.js";
import { continuesName, EndFinder, type Format, formatOf, RESTART } from "./boundaries.js";
import { readDstar } from "./dstar.js";
import { type Parsed, readHoa } from "./hoa-reader.js";
import { readJson } from "./json.js";
import { claimsIn, readNever } from "./never-reader.js";
import { Scanner } from "./scanner.js";

/** What a stream yields for each automaton. `lineAt` gives the text of a line of it, for a message. */
export type Item = { readonly start: Position; readonly lineAt: (line: number) => string | undefined } & (
  { readonly parsed: Parsed; readonly error?: undefined } | { readonly error: InputError | LimitError }
);

const READERS = { hoa: readHoa, dstar: readDstar, json: readJson, ba: readBa };

interface StreamOptions extends PreprocessorOptions {
  /** The order of the variables, if a good one is known. */
  readonly order?: (propositions: readonly string[]) => readonly string[];
}

/**
 * Cuts a stream of automata into single ones and reads each as soon as it ends, so only one is in memory at a time.
 * After a broken one it goes on at the next header.
 */
export class AutomatonStream {
  private parts: string[] = [];
  private origin: Position = { line: 1, column: 1 };
  private finder: EndFinder | undefined;
  /** The start of an automaton whose format does not show yet. */
  private undecided = "";
  private isSkipping = false;

  constructor(
    private readonly newBudget: () => Budget,
    private readonly warn: Warn,
    private readonly options: StreamOptions = {},
  ) {}

  /** `chunk` must end at the end of a line, unless it `isLast`. Lines end in \n. */
  *push(chunk: string, isLast: boolean): Generator<Item> {
    for (let rest = this.undecided + chunk; ;) {
      if (!this.finder) rest = this.begin(rest, isLast);
      this.undecided = this.finder ? "" : rest;
      if (!this.finder) return;
      const end = this.finder.find(rest, this.parts.length === 0);
      if (end === undefined && !isLast) {
        this.parts.push(rest);
        return;
      }
      const text = [...this.parts, rest.slice(0, end)].join("");
      const items = this.read(text, this.finder.format);
      yield* items;
      // A stray quote may have hidden the next header, so search the broken text again.
      this.isSkipping = this.finder.format !== "promela" && items.at(0)?.error instanceof InputError;
      const consumed = this.isSkipping ? 1 : text.length;
      this.advance(text.slice(0, consumed));
      rest = text.slice(consumed) + rest.slice(end ?? rest.length);
      [this.parts, this.finder] = [[], undefined];
    }
  }

  /** Drops what lies before the next automaton, and sets the search up for it. */
  private begin(text: string, isLast: boolean): string {
    const pattern = this.isSkipping ? RESTART : /\S/g;
    pattern.lastIndex = 0;
    const at = pattern.exec(text)?.index ?? text.length;
    this.advance(text.slice(0, at));
    const format = at < text.length ? formatOf(text.slice(at), isLast) : undefined;
    this.finder = format && new EndFinder(format);
    return text.slice(at);
  }

  private read(text: string, format: Format): Item[] {
    const start = this.origin;
    const lineAt = (line: number): string | undefined =>
      line === start.line && start.column > 1
        ? undefined
        : text.split("\n", line - start.line + 1).at(line - start.line);
    const scanner = new Scanner(text, start);
    if (text.endsWith("--ABORT--") && !continuesName(text, text.length - "--ABORT--".length)) return [];
    const workspace: MakeAlphabet = (names) => new Alphabet(names, this.newBudget(), this.options.order?.(names));
    const attempt = (read: () => Item[]): Item[] => {
      try {
        return guardEngineLimits(read);
      } catch (error) {
        if (error instanceof InputError || error instanceof LimitError) return [{ start, lineAt, error }];
        throw error;
      }
    };
    return attempt(() => {
      if (format === "never" || format === "promela")
        return claimsIn(scanner, this.options).flatMap((claim) =>
          attempt(() => [{ start, lineAt, parsed: readNever(claim, scanner, workspace) }]),
        );
      if (Number.isNaN(scanner.peek())) return [];
      if (format === "hoa" && !text.startsWith("HOA:", scanner.at))
        scanner.expected("HOA:, ltl2dstar's header, JSON, a never claim or RABIT's format");
      return [{ start, lineAt, parsed: READERS[format](scanner, workspace, this.warn) }];
    });
  }

  private advance(text: string): void {
    let { line, column } = this.origin;
    let lineStart = 0;
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", lineStart))
      [line, column, lineStart] = [line + 1, 1, at + 1];
    this.origin = { line, column: column + text.length - lineStart };
  }
}
