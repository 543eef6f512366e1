import { lazy } from "../../../base/collections.js";
import { type Exact, toDouble } from "../../../values/numbers.js";
import type { Steps } from "../bounded.js";
import type { Source } from "../source.js";
import type { Dialect, Rule } from "./dialect.js";
import { closerOf, splitAtCommas, type Token } from "./tokens.js";

/** What grammar/expression.ne sees: one token, a name with its indices and fields, or an operator with its bounds. */
export interface Piece {
  readonly type: "term" | "prefix" | "infix" | "call" | "foreign" | (typeof PUNCTUATION)[keyof typeof PUNCTUATION];
  readonly value: string;
  /** The indices of its first and last token. */
  readonly first: number;
  readonly last: number;
  readonly rule?: Rule;
  readonly steps?: Steps;
  /** Whether it is one of PRISM's labels, which has no value to compute with. */
  readonly isLabel?: boolean;
}

const PUNCTUATION = {
  "(": "open",
  ")": "close",
  ",": "comma",
  "?": "query",
  ":": "colon",
  ";": "semicolon",
  case: "choice",
  esac: "esac",
} as const;

const JOINTS: Partial<Record<Dialect["tool"], string[]>> = { Spin: [".", "@", ":"], NuSMV: ["."] };

/** The value of a constant expression. */
export type Evaluate = (tokens: readonly Token[]) => Exact;

export class PieceReader {
  private at = 0;
  private readonly hasSelection = lazy(
    () =>
      this.dialect.tool === "NuSMV" &&
      this.tokens.some(({ text }, i) => text === "[" && this.tokens[i - 1]?.text === ")"),
  );

  constructor(
    private readonly tokens: readonly Token[],
    private readonly dialect: Dialect,
    private readonly source: Source,
    private readonly evaluate: Evaluate,
  ) {}

  readAll(): Piece[] {
    const pieces: Piece[] = [];
    for (let wantsOperand = true; this.at < this.tokens.length;) {
      const first = this.at;
      const piece = this.read(wantsOperand);
      const own = this.tokens.slice(first, piece.type === "term" ? this.at : first + 1);
      pieces.push({ ...piece, first, last: this.at - 1, value: own.map(({ text }) => text).join("") });
      wantsOperand = piece.type !== "term" && piece.type !== "close" && piece.type !== "esac";
    }
    return pieces;
  }

  private read(wantsOperand: boolean): Pick<Piece, "type" | "rule" | "steps" | "isLabel"> {
    const { dialect, source } = this;
    const { type, text, offset } = this.tokens[this.at++];
    source.checkDecoded(text, offset);
    const rule = (wantsOperand ? dialect.prefix : dialect.infix).get(text);
    if (wantsOperand && this.selectsBits(this.at - 1)) return { type: "term" };
    if (Object.hasOwn(PUNCTUATION, text) && (type === "symbol" || dialect.tool === "NuSMV"))
      return { type: text === "?" && !rule ? "foreign" : PUNCTUATION[text as keyof typeof PUNCTUATION], rule };
    if (rule)
      return {
        type: wantsOperand ? "prefix" : "infix",
        rule,
        steps: dialect.boundable.test(text) ? this.steps() : undefined,
      };
    if (dialect.tool === "PRISM" && text === "multi" && this.peek() === "(")
      source.fail("multi is an operator of PRISM that LTL does not have", offset);
    const reason = dialect.reserved.find(([words]) => words.test(text))?.[1];
    if (reason) source.fail(`${text} ${reason}`, offset);
    if (dialect.prefix.has(text) || dialect.infix.has(text)) return { type: "foreign" };
    if (type === "name" && this.peek() === "(" && dialect.functions.test(text) && this.take("("))
      return { type: "call" };
    if (type === "name" || (dialect.tool === "NuSMV" && type !== "symbol")) this.skipSuffixes();
    else if (text === "{" && dialect.tool === "NuSMV") this.skipBrackets(this.at - 1);
    else if (type === "symbol") return { type: "foreign" };
    return { type: "term", isLabel: type === "quoted" && dialect.tool === "PRISM" };
  }

  /** Takes NuSMV's `(w + 1)[3:0]` or `resize(w, 8)[3:0]` whole, if that begins here. */
  private selectsBits(start: number): boolean {
    if (!this.hasSelection()) return false;
    const open = this.dialect.functions.test(this.tokens[start].text) ? start + 1 : start;
    const close = this.tokens.at(open)?.text === "(" ? closerOf(this.tokens, open) : -1;
    if (close < 0 || this.tokens.at(close + 1)?.text !== "[") return false;
    this.skipBrackets(open);
    this.skipSuffixes();
    return true;
  }

  /** Indices and fields; in Promela also `@label`, a process's `:variable`, and a channel's `?[message]`. */
  private skipSuffixes(): void {
    const joints = JOINTS[this.dialect.tool];
    while (joints) {
      const [next, following] = [this.peek(), this.tokens.at(this.at + 1)];
      if (next === "[") this.skipBrackets(this.at);
      else if (/^\?\??$/.test(next) && following?.text === "[") this.skipBrackets(this.at + 1);
      else if (joints.includes(next) && /name|quoted/.test(following?.type ?? "")) this.at += 2;
      else return;
    }
  }

  private skipBrackets(open: number): void {
    const close = closerOf(this.tokens, open);
    if (close < 0) this.source.fail("this bracket is never closed", this.tokens[open].offset);
    for (const { text, offset } of this.tokens.slice(open, close)) this.source.checkDecoded(text, offset);
    this.at = close + 1;
  }

  /** The bounds after a temporal operator: `[1,3]`, NuSMV's `[1,+oo)`, or PRISM's `<=3` and its like. */
  private steps(): Steps | undefined {
    const start = this.at;
    const relation = this.peek();
    let steps: Steps;
    if (relation === "[") {
      this.skipBrackets(start);
      const ends = splitAtCommas(this.tokens.slice(start + 1, this.at - 1));
      if (ends.length !== 2) this.source.fail("expected two bounds, as in [1,3]", this.tokens[start].offset);
      const isOpen = ends[1].map(({ text }) => text).join("") === "+oo";
      steps = { from: this.count(ends[0], start), to: isOpen ? Infinity : this.count(ends[1], start) };
    } else if (this.dialect.tool === "PRISM" && /^(?:[<>]=?|=)$/.test(relation)) {
      do this.skipOperand(++this.at);
      while (/^[-+*/^]$/.test(this.peek()));
      const bound = this.count(this.tokens.slice(start + 1, this.at), start);
      const from = relation.startsWith("<") ? 0 : relation === ">" ? bound + 1 : bound;
      steps = { from, to: relation.startsWith(">") ? Infinity : relation === "<" ? bound - 1 : bound };
    } else return undefined;
    if (steps.from > steps.to) this.source.fail("these bounds leave no step", this.tokens[start].offset);
    return steps;
  }

  private skipOperand(at: number): void {
    const open = this.dialect.functions.test(this.peek()) ? at + 1 : at;
    if (this.tokens.at(open)?.text === "(") this.skipBrackets(open);
    else this.at = Math.min(at + 1, this.tokens.length);
  }

  private count(tokens: readonly Token[], start: number): number {
    const { offset } = tokens.at(0) ?? this.source.fail("expected a number of steps", this.tokens[start].offset);
    const value = toDouble(this.evaluate(tokens));
    if (Number.isInteger(value) && value >= 0) return value;
    return this.source.fail(`a bound counts steps, so it cannot be ${value}; time bounds are not supported`, offset);
  }

  private peek(): string {
    return this.tokens.at(this.at)?.text ?? "";
  }

  private take(text: string): boolean {
    return this.peek() === text && ++this.at > 0;
  }
}
