import { nameOf, printAcceptance, recognize } from "../../automata/acceptance.js";
import { fromEdges, hasStateMarks, namesOf } from "../../automata/automaton.js";
import type { Document, ForeignHeader } from "../../automata/document.js";
import { edgesOf, statesOf } from "../../automata/graph.js";
import { Numbering } from "../../base/collections.js";
import { InputError } from "../../base/errors.js";
import type { MakeAlphabet } from "../../symbolic/alphabet.js";
import { type Bdd, FALSE } from "../../symbolic/bdd.js";
import { marksOf, members } from "../../symbolic/marks.js";
import { readCondition, readLabel } from "./expressions.js";
import { isForeignHeader, MAX_SETS, readHeaderValue, saysFinite } from "./hoa-header.js";
import { printLabels } from "./labels.js";
import { Scanner } from "./scanner.js";

// The format is described in docs/formats.md. Files of every released version must stay readable.

const FORMAT = "ltl2dra";
/** Version 2 adds finite traces, and is written only for them, so that a release that knows none refuses just those. */
const [VERSION, FINITE_VERSION] = [1, 2];

export function writeJson({ automaton, name, stateBased, jumps, headers, accepting }: Document): string {
  const { acceptance, target, marks } = automaton;
  const { budget } = automaton.alphabet;
  const { texts, aliases } = printLabels(automaton);
  const json = {
    format: FORMAT,
    version: accepting ? FINITE_VERSION : VERSION,
    words: accepting && "finite",
    name,
    propositions: automaton.alphabet.propositions,
    acceptance: { name: nameOf(acceptance), sets: acceptance.sets, condition: printAcceptance(acceptance) },
    stateBased,
    initial: automaton.initial,
    headers: headers?.length ? headers.map(({ name: own, value }) => [own, value]) : undefined,
    aliases: aliases.length > 0 ? aliases : undefined,
    states: statesOf(automaton).map((state) => ({
      name: automaton.describe?.(state),
      accepting: accepting?.[state],
      edges: edgesOf(automaton, state).map((edge) => {
        const sets = members(marks[edge]);
        budget.spend(sets.length);
        return { label: budget.written(texts[edge]), target: target[edge], marks: sets };
      }),
      jumps: jumps?.[state],
    })),
  };
  return `${JSON.stringify(json)}\n`;
}

/** A JSON value of unknown shape, with the path that led to it for error messages. */
class Value {
  constructor(
    private readonly value: unknown,
    private readonly path: string,
    private readonly scanner: Scanner,
  ) {}

  fail(wanted: string): never {
    return this.scanner.fail(`${this.path || "the JSON value"} must be ${wanted}`, 0);
  }

  field(name: string): Value {
    if (typeof this.value !== "object" || this.value === null) this.fail("an object");
    return new Value((this.value as Record<string, unknown>)[name], `${this.path}.${name}`, this.scanner);
  }

  optional(name: string): Value | undefined {
    const field = this.field(name);
    return field.value === undefined || field.value === null ? undefined : field;
  }

  items(): Value[] {
    if (!Array.isArray(this.value)) this.fail("an array");
    return this.value.map((item, i) => new Value(item, `${this.path}[${i}]`, this.scanner));
  }

  string(): string {
    return typeof this.value === "string" ? this.value : this.fail("a string");
  }

  boolean(): boolean {
    return typeof this.value === "boolean" ? this.value : this.fail("true or false");
  }

  below(limit: number): number {
    const { value } = this;
    return typeof value === "number" && Number.isInteger(value) && value >= 0 && value < limit
      ? value
      : this.fail(`a whole number below ${limit}`);
  }

  /** A pair of the name and the value of a header that we do not interpret. */
  header(): ForeignHeader {
    const name = this.field("0").string();
    if (!isForeignHeader(name)) this.fail("a header that has no field of its own");
    const header = { name, value: this.field("1").expression(readHeaderValue) };
    return saysFinite(header) ? this.fail("a header that has no field of its own") : header;
  }

  /** A string in HOA's syntax for labels or conditions. */
  expression<T>(read: (scanner: Scanner) => T): T {
    const scanner = new Scanner(this.string());
    try {
      const result = read(scanner);
      return Number.isNaN(scanner.peek()) ? result : scanner.expected("the end");
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return this.fail(`a valid expression: ${error.message}`);
    }
  }
}

export function readJson(scanner: Scanner, workspace: MakeAlphabet): Document {
  let root: Value;
  try {
    root = new Value(JSON.parse(scanner.text), "", scanner);
  } catch (error) {
    const { message } = error as Error;
    return scanner.fail(
      `this is not valid JSON: ${message.split("\n")[0]}`,
      Number(/position (\d+)/.exec(message)?.[1] ?? 0),
    );
  }
  if (root.field("format").string() !== FORMAT) root.field("format").fail(`"${FORMAT}"`);
  const version = root.field("version").below(Number.MAX_SAFE_INTEGER);
  if (version !== VERSION && version !== FINITE_VERSION)
    root.field("version").fail(`${VERSION} or ${FINITE_VERSION}; a later one needs a later ltl2dra`);
  const isFinite = version === FINITE_VERSION || root.optional("words") !== undefined;
  if (isFinite && root.field("words").string() !== "finite") root.field("words").fail('"finite"');

  const propositions = root
    .field("propositions")
    .items()
    .map((name) => scanner.decoded(name.string(), 0));
  if (new Set(propositions).size < propositions.length) root.field("propositions").fail("distinct");
  const alphabet = workspace(propositions);
  const aliases = new Map<string, Bdd>();
  const labelOf = (value: Value): Bdd => value.expression((own) => readLabel(own, alphabet, aliases));
  for (const alias of root.optional("aliases")?.items() ?? [])
    aliases.set(alias.field("0").string(), labelOf(alias.field("1")));
  const declared = root.field("acceptance");
  const sets = declared.field("sets").below(MAX_SETS);
  const negated = new Numbering<number>();
  const condition = declared.field("condition").expression((own) => readCondition(own, sets, negated));
  if (negated.values.length > 0) declared.field("condition").fail("without negated sets");

  const states = root.field("states").items();
  alphabet.budget.checkStates(states.length);
  const statesIn = (list: Value | undefined): number[] =>
    list?.items().map((state) => state.below(states.length)) ?? [];
  const edges = states.map((state) =>
    state
      .field("edges")
      .items()
      .map((edge) => ({
        label: labelOf(edge.field("label")),
        target: edge.field("target").below(states.length),
        marks: marksOf(
          edge
            .field("marks")
            .items()
            .map((set) => set.below(sets)),
        ),
      }))
      .filter(({ label }) => label !== FALSE),
  );
  const automaton = {
    ...fromEdges(alphabet, edges),
    initial: [...new Set(statesIn(root.field("initial")))],
    acceptance: recognize({ sets, condition }, declared.optional("name")?.string()),
    describe: namesOf(states.map((state) => state.optional("name")?.string())),
  };
  if (isFinite && (sets !== 1 || printAcceptance(automaton.acceptance) !== "Inf(0)"))
    declared.fail("Inf(0) on one set, for finite traces");
  if (isFinite && states.some((state) => state.optional("jumps")))
    root.field("states").fail("without jumps, for finite traces");
  const headers = root
    .optional("headers")
    ?.items()
    .map((header) => header.header());
  const common = { automaton, name: root.optional("name")?.string(), headers };
  if (isFinite)
    return {
      ...common,
      words: "finite",
      stateBased: true,
      accepting: states.map((state) => state.field("accepting").boolean()),
    };
  return {
    ...common,
    words: "infinite",
    stateBased: root.field("stateBased").boolean() && hasStateMarks(automaton),
    jumps: states.some((state) => state.optional("jumps"))
      ? states.map((state) => statesIn(state.optional("jumps")))
      : undefined,
  };
}
