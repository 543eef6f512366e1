import { BUCHI } from "../../automata/acceptance.js";
import type { Edge } from "../../automata/automaton.js";
import { type Document, documentOf } from "../../automata/document.js";
import { explore } from "../../automata/explore.js";
import { after, InputError } from "../../base/errors.js";
import { type Formula, Formulas, propositionsOf } from "../../ltl/formula.js";
import { booleanValuation } from "../../ltl/rewrite/guards.js";
import { DIALECTS } from "../../ltl/syntax/dialects/dialect.js";
import { withMacroNames } from "../../ltl/syntax/dialects/macro-names.js";
import type { MacroToken } from "../../ltl/syntax/dialects/macros.js";
import { preprocess, type PreprocessorOptions } from "../../ltl/syntax/dialects/preprocessor.js";
import { readTokens } from "../../ltl/syntax/dialects/read.js";
import { nestingOf, type Token } from "../../ltl/syntax/dialects/tokens.js";
import { Source } from "../../ltl/syntax/source.js";
import { quotientByBisimulation } from "../../minimization/bisimulation.js";
import type { MakeAlphabet } from "../../symbolic/alphabet.js";
import { type Bdd, FALSE, TRUE } from "../../symbolic/bdd.js";
import { mark, NO_MARKS } from "../../symbolic/marks.js";
import type { Scanner } from "./scanner.js";

/** A place in the claim. From it, a guard reads one letter; `choices` and `jump` lead on without reading. */
interface Place {
  readonly id: number;
  readonly offset: number;
  isAccepting?: boolean;
  guard?: Formula | "else";
  /** Where the claim is after the guard, if `assertion` holds. One that fails ends the claim, which accepts. */
  next?: Place;
  assertion?: Formula;
  choices?: Place[];
  jump?: Place | Token;
}

const ENDS_SEQUENCE = /^(?:\}|::|fi|od|)$/;
const SEPARATOR = /^(?:;|->)$/;

/** The control flow of a never claim, in the forms that Spin, LTL2BA, Spot and people write. */
class Claim {
  readonly formulas = new Formulas();
  readonly places: Place[] = [];
  readonly labels = new Map<string, Place>();
  readonly start: Place;
  /** A claim that reaches its closing brace accepts whatever follows. */
  readonly end: Place;
  private at = 0;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly source: Source,
  ) {
    this.expect("never");
    if (tokens.at(this.at)?.type === "name") this.at++;
    this.expect("{");
    this.end = this.newPlace();
    Object.assign(this.end, { isAccepting: true, guard: this.formulas.true, next: this.end });
    this.start = this.sequence(this.end, undefined, false);
    this.expect("}");
  }

  /** Reads statements that lead to `exit`. Inside `do`, `break` leads to `outside`. */
  private sequence(exit: Place, outside: Place | undefined, isOption: boolean): Place {
    const start = this.newPlace();
    let place = start;
    do {
      const next = this.newPlace();
      this.statement(place, next, outside, isOption && place === start);
      while (SEPARATOR.test(this.peek())) this.at++;
      place = next;
    } while (!ENDS_SEQUENCE.test(this.peek()));
    place.jump = exit;
    return start;
  }

  private statement(place: Place, next: Place, outside: Place | undefined, opensOption: boolean): void {
    for (; this.tokens.at(this.at + 1)?.text === ":"; this.at += 2) {
      const label = this.peek();
      if (this.labels.has(label)) this.fail(`the label ${label} is defined twice`);
      this.labels.set(label, place);
      place.isAccepting ||= label.startsWith("accept");
    }
    if (place.isAccepting && (opensOption || /^(?:goto|break)$/.test(this.peek())))
      this.fail("an accept label must stand before a guard, if or do, and not open an option");
    const isLoop = this.peek() === "do";
    if (this.take("if") || this.take("do")) {
      place.choices = [];
      do {
        this.expect("::");
        place.choices.push(this.sequence(isLoop ? place : next, isLoop ? next : outside, true));
      } while (!this.take(isLoop ? "od" : "fi"));
    } else if (this.take("goto") || this.take("break")) {
      const isBreak = this.tokens[this.at - 1].text === "break";
      const jump =
        (isBreak ? outside : this.tokens.at(this.at++)) ??
        this.fail(isBreak ? "this break is outside every do" : "expected a label");
      // A jump takes a step of its own only where it opens an option.
      Object.assign(
        place,
        opensOption ? { guard: this.formulas.true, next: Object.assign(this.newPlace(), { jump }) } : { jump },
      );
    } else {
      const isAtomic = this.take("atomic");
      if (isAtomic) this.expect("{");
      place.next = next;
      place.guard = this.peek() === "assert" ? this.formulas.true : this.take("else") ? "else" : this.expression();
      while (isAtomic && SEPARATOR.test(this.peek())) this.at++;
      if ((isAtomic || place.guard === this.formulas.true) && this.take("assert")) place.assertion = this.expression();
      while (isAtomic && this.take(";"));
      if (isAtomic) this.expect("}");
    }
  }

  private expression(): Formula {
    const start = this.at;
    for (
      let depth = 0;
      this.peek() !== "" && (depth > 0 || !(SEPARATOR.test(this.peek()) || ENDS_SEQUENCE.test(this.peek())));
    )
      depth += nestingOf(this.tokens[this.at++]);
    if (start === this.at) this.fail("expected a statement");
    return readTokens(this.tokens.slice(start, this.at), DIALECTS.promela(), this.source, this.formulas).formula;
  }

  private newPlace(): Place {
    return this.places[this.places.push({ id: this.places.length, offset: this.tokens.at(this.at)?.offset ?? 0 }) - 1];
  }

  private peek(): string {
    return this.tokens.at(this.at)?.text ?? "";
  }

  private take(text: string): boolean {
    return this.peek() === text && ++this.at > 0;
  }

  private expect(text: string): void {
    if (!this.take(text))
      this.fail(`expected '${text}', but found ${this.peek() ? `'${this.peek()}'` : "the end of the claim"}`);
  }

  private fail(message: string): never {
    return this.source.fail(message, this.tokens.at(this.at)?.offset);
  }
}

/** The tokens of each never claim in a Promela text, as Spin's preprocessor leaves them. */
export function claimsIn(scanner: Scanner, options: PreprocessorOptions): Token[][] {
  let tokens: MacroToken[];
  try {
    tokens = preprocess(scanner.text, options);
  } catch (error) {
    if (!(error instanceof InputError) || !error.position) throw error;
    throw new InputError(error.message, after(scanner.positionOf(0), error.position));
  }
  const claims = tokens.flatMap(({ text }, start) => {
    if (text !== "never") return [];
    let end = start;
    for (let depth = 0; end < tokens.length; end++) {
      depth += tokens[end].text === "{" ? 1 : tokens[end].text === "}" ? -1 : 0;
      if (depth === 0 && tokens[end].text === "}") break;
    }
    return [tokens.slice(start, end + 1)];
  });
  return claims.length > 0 ? withMacroNames(claims) : scanner.fail("this Promela model has no never claim", 0);
}

/** Reads a never claim as a Büchi automaton with marks on states. Each expression in a guard is a proposition. */
export function readNever(tokens: readonly Token[], scanner: Scanner, workspace: MakeAlphabet): Document {
  const source = new Source(scanner.text, undefined, scanner.positionOf(0));
  const claim = new Claim(tokens, source);
  const guards = claim.places
    .flatMap(({ guard, assertion }) => [guard, assertion])
    .filter((f) => typeof f === "object");
  const alphabet = workspace([...new Set(guards.flatMap(propositionsOf))]);
  const { kernel } = alphabet;
  const lettersOf = booleanValuation(alphabet);

  const arrivalAt = (start: Place): number => {
    let place = start;
    for (let jumps = 0; place.jump; jumps++) {
      const { jump } = place;
      if (jumps > claim.places.length) source.fail("these jumps form a loop that reads nothing", start.offset);
      place =
        "id" in jump
          ? jump
          : (claim.labels.get(jump.text) ?? source.fail(`there is no label ${jump.text}`, jump.offset));
    }
    return place.id;
  };
  /** `otherwise` holds the letters on which an `else` here is taken. */
  const movesFrom = ({ guard, assertion, next, choices = [] }: Place, otherwise: Bdd): Omit<Edge, "marks">[] => {
    if (guard && next) {
      const letters = guard === "else" ? otherwise : lettersOf(guard);
      const label = assertion ? kernel.and(letters, lettersOf(assertion)) : letters;
      return [
        { label, target: arrivalAt(next) },
        { label: kernel.andNot(letters, label), target: claim.end.id },
      ];
    }
    const guarded = choices.flatMap((choice) => movesFrom(choice, choice.guard === "else" ? FALSE : TRUE));
    const rest = kernel.not(kernel.orAll(guarded.map(({ label }) => label)));
    return [...guarded, ...choices.flatMap((choice) => (choice.guard === "else" ? movesFrom(choice, rest) : []))];
  };
  for (const place of claim.places) arrivalAt(place);
  const automaton = explore(alphabet, {
    initial: [arrivalAt(claim.start)],
    acceptance: BUCHI,
    edges: (id) =>
      movesFrom(claim.places[id], TRUE).map((move) => ({
        ...move,
        marks: claim.places[id].isAccepting ? mark(0) : NO_MARKS,
      })),
  });
  const name = /^never[^{]*\{\s*\/\*([^]*?)\*\//.exec(scanner.text.slice(tokens[0].offset))?.[1].trim();
  // `accept_all: skip` and the closing brace are the same state.
  return { ...documentOf(quotientByBisimulation(automaton), true), name };
}
