import { printAcceptance } from "../../automata/acceptance.js";
import { type Automaton, hasStateMarks, namesOf } from "../../automata/automaton.js";
import type { Alternation, Document, InfiniteDocument } from "../../automata/document.js";
import { constant, memoize, range, sortedSet } from "../../base/collections.js";
import type { Warn } from "../../base/errors.js";
import type { MakeAlphabet } from "../../symbolic/alphabet.js";
import { type Bdd, FALSE } from "../../symbolic/bdd.js";
import { hasMark, mark, type Marks, NO_MARKS, union } from "../../symbolic/marks.js";
import { readLabel } from "./expressions.js";
import { headersOfLanguage } from "./foreign-headers.js";
import { type Header, readConjunction, readHeader } from "./hoa-header.js";
import { PROPERTIES } from "./properties.js";
import type { Scanner } from "./scanner.js";

export type Parsed = Document & { readonly alternation?: Alternation };

/** States that are declared but never mentioned are kept up to this number; beyond it, the others are renumbered. */
const MAX_UNMENTIONED_STATES = 1 << 16;
const MAX_CACHED_LABELS = 1 << 18;
const [OPEN_BRACKET, OPEN_BRACE, AMPERSAND] = ["[", "{", "&"].map((character) => character.charCodeAt(0));

/** The edges in the order of the file. */
class Body {
  readonly labels: Bdd[] = [];
  readonly target: number[] = [];
  readonly marks: Marks[] = [];
  readonly conjunctions = new Map<number, number[]>();
  readonly states = new Map<number, { from: number; to: number; name: string | undefined; marks: Marks }>();
  readonly jumps = new Map<number, number[]>();
  hasEdgeMarks = false;
  hasDroppedEdges = false;
  hasStateMarks = false;
  private readonly knownLabels = new Map<string, Bdd>();

  constructor(
    private readonly scanner: Scanner,
    private readonly header: Header,
  ) {
    while (scanner.take("State:")) this.readState();
    if (!scanner.take("--END--"))
      scanner.expected(this.states.size > 0 ? "an edge, State: or --END--" : "State: or --END--");
  }

  private readState(): void {
    const { scanner, header } = this;
    const { budget, propositions } = header.alphabet;
    const stateLabel = this.readLabel();
    scanner.peek();
    const start = scanner.at;
    const state = scanner.integer("a state", header.states);
    if (this.states.has(state)) scanner.fail(`state ${state} is described twice`, start);
    const name = scanner.string();
    const stateMarks = this.readMarks();
    this.hasStateMarks ||= stateMarks !== NO_MARKS;
    const from = this.target.length;
    let [edges, implicit] = [0, 0];
    for (; scanner.peek() === OPEN_BRACKET || scanner.hasInteger(); edges++) {
      if (this.allowsJumps() && edges > implicit && stateLabel === undefined && scanner.hasInteger()) {
        this.readJumps(state);
        break;
      }
      const edgeStart = scanner.at;
      const own = this.readLabel();
      if (own !== undefined && stateLabel !== undefined)
        scanner.fail("a state with a label cannot have edges with labels", edgeStart);
      const label = own ?? stateLabel ?? this.implicitLabel(implicit++);
      if (implicit > 0 && implicit <= edges)
        scanner.fail("either all edges of a state have labels, or none", edgeStart);
      const target = scanner.integer("a state", header.states);
      const others =
        scanner.peek() === AMPERSAND && scanner.take("&") ? readConjunction(scanner, header.states) : undefined;
      const marks = this.readMarks();
      this.hasDroppedEdges ||= label === FALSE;
      if (label === FALSE) continue;
      if (others) this.conjunctions.set(this.target.length, [target, ...others]);
      this.hasEdgeMarks ||= marks !== NO_MARKS;
      this.labels.push(label);
      this.target.push(target);
      this.marks.push(
        header.negated.length > 0 ? this.withComplements(union(marks, stateMarks)) : union(marks, stateMarks),
      );
    }
    if (implicit > 0 && implicit !== 2 ** propositions.length) {
      scanner.fail(
        `state ${state} has ${implicit} edges without labels, but there are ${2 ** propositions.length} letters`,
        start,
      );
    }
    this.states.set(state, { from, to: this.target.length, name, marks: stateMarks });
    budget.spend(1 + edges);
    budget.checkStates(this.states.size);
  }

  /** `--epsilon` writes a jump as a bare number after the edges, and says so by leaving out `explicit-labels`. */
  private allowsJumps(): boolean {
    const { properties } = this.header;
    return properties.has("trans-labels") && !properties.has("explicit-labels") && !properties.has("implicit-labels");
  }

  private readJumps(state: number): void {
    const targets: number[] = [];
    while (this.scanner.hasInteger()) targets.push(this.scanner.integer("a state", this.header.states));
    this.jumps.set(state, targets);
  }

  private readLabel(): Bdd | undefined {
    const { scanner, header, knownLabels } = this;
    if (scanner.peek() !== OPEN_BRACKET) return undefined;
    const end = scanner.text.indexOf("]", ++scanner.at) + 1;
    const text = scanner.text.slice(scanner.at, end);
    let label = knownLabels.get(text);
    if (label !== undefined) {
      scanner.at = end;
      return label;
    }
    label = readLabel(scanner, header.alphabet, header.aliases);
    scanner.expect("]");
    if (scanner.at === end && knownLabels.size < MAX_CACHED_LABELS) knownLabels.set(text, label);
    return label;
  }

  private readonly implicitLabel: (index: number) => Bdd = memoize((index) => this.header.alphabet.letter(index));

  private readMarks(): Marks {
    const { scanner } = this;
    let marks = NO_MARKS;
    if (scanner.peek() !== OPEN_BRACE) return marks;
    scanner.at++;
    while (scanner.hasInteger())
      marks = union(marks, mark(scanner.integer("an acceptance set", this.header.declaredSets)));
    scanner.expect("}");
    return marks;
  }

  private withComplements(marks: Marks): Marks {
    const { negated, declaredSets } = this.header;
    return negated.reduce(
      (all: Marks, set, i) => (hasMark(marks, set) ? all : union(all, mark(declaredSets + i))),
      marks,
    );
  }
}

/** Reads one automaton, from `HOA:` to `--END--`. States keep their numbers. */
export function readHoa(scanner: Scanner, workspace: MakeAlphabet, warn: Warn): Parsed {
  const header = readHeader(scanner, workspace, warn);
  const body = new Body(scanner, header);

  const mentioned = [
    [...body.states.keys()],
    header.starts.flat(),
    body.target,
    [...body.conjunctions.values(), ...body.jumps.values()].flat(),
  ];
  const count = mentioned.reduce(
    (most, list) => list.reduce((m, state) => Math.max(m, state + 1), most),
    header.states ?? 0,
  );
  const isSparse = count > body.states.size + MAX_UNMENTIONED_STATES;
  const states = isSparse ? sortedSet(mentioned.flat()) : range(count);
  const numbers = new Map(isSparse ? states.map((state, i) => [state, i]) : []);
  const renumber = (state: number): number => numbers.get(state) ?? state;

  const first = [0];
  const order: number[] = [];
  for (const state of states) {
    const { from, to } = body.states.get(state) ?? { from: 0, to: 0 };
    for (let edge = from; edge < to; edge++) order.push(edge);
    first.push(order.length);
  }
  const isInOrder = order.every((edge, i) => edge === i);
  const arranged = <T>(values: readonly T[]): readonly T[] => (isInOrder ? values : order.map((edge) => values[edge]));
  const names = states.map((state) => body.states.get(state)?.name);
  const automaton: Automaton = {
    alphabet: header.alphabet,
    acceptance: header.acceptance,
    initial: [...new Set(header.starts.map(([state]) => renumber(state)))],
    first,
    target: arranged(isSparse ? body.target.map(renumber) : body.target),
    marks: arranged(body.marks),
    labels: constant(arranged(body.labels)),
    describe: namesOf(names),
  };
  const stateBased =
    (body.hasStateMarks || header.properties.has("state-acc")) && !body.hasEdgeMarks && hasStateMarks(automaton);
  const keepsNumbers = !isSparse && isInOrder && !body.hasDroppedEdges && header.negated.length === 0;
  const document: InfiniteDocument = {
    words: "infinite",
    automaton,
    name: header.name,
    stateBased,
    jumps: body.jumps.size > 0 ? states.map((state) => body.jumps.get(state)?.map(renumber) ?? []) : undefined,
    headers: keepsNumbers ? header.foreign : headersOfLanguage(header.foreign),
  };

  const isAlternating = body.conjunctions.size > 0 || header.starts.some((start) => start.length > 1);
  if (
    header.isFinite &&
    (isAlternating ||
      document.jumps ||
      body.hasEdgeMarks ||
      printAcceptance(header.acceptance) !== "Inf(0)" ||
      header.acceptance.sets !== 1)
  )
    scanner.fail(
      "words: finite needs Acceptance: 1 Inf(0), the marks on states, and no jumps or universal branching",
      0,
    );
  if (isAlternating) {
    if (document.jumps) scanner.fail("an automaton cannot have both jumps and universal branching", 0);
    const targets = order.map((edge) => (body.conjunctions.get(edge) ?? [body.target[edge]]).map(renumber));
    return { ...document, alternation: { starts: header.starts.map((start) => start.map(renumber)), targets } };
  }
  for (const [word, offset] of header.properties) {
    if (Object.hasOwn(PROPERTIES, word) && !PROPERTIES[word](automaton)) {
      warn(`the automaton claims to be ${word} but is not; the claim is ignored`, scanner.positionOf(offset));
    }
  }
  if (!header.isFinite) return document;
  return {
    ...document,
    words: "finite",
    jumps: undefined,
    stateBased: true,
    accepting: states.map((state) => body.states.get(state)?.marks === mark(0)),
  };
}
