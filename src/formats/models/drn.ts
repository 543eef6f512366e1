import { lazy } from "../../base/collections.js";
import { BAD_ENCODING } from "../../base/errors.js";
import { UNDECODABLE } from "../text.js";
import type { Labels } from "./labels.js";
import { checkKind, fail, type LineReader, Rows, TOLERANCE, type Transitions, wholeNumber } from "./rows.js";
import { valueOf, type Variables } from "./variables.js";
import { parseWeight } from "./weights.js";

interface Drn extends Transitions {
  readonly labels: Labels;
  readonly variables?: Variables;
}

/** Reads Storm's .drn, which holds transitions, labels and perhaps variables together. Rewards are passed over. */
export class DrnReader implements LineReader<Drn> {
  private readonly rows = new Rows();
  private readonly labels: Labels = new Map();
  /** The comment after each state's line, which is only read if a formula needs a variable. */
  private readonly valuations: string[] = [];
  private section = "";
  private type: string | undefined;
  private states: number | undefined;
  private readonly described = new Set<number>();
  private state = -1;
  private choice = -1;
  private action = "";
  /** What the present state's line says that its rates sum to, and what they do so far. */
  private exit: { readonly rate: number; readonly line: number; sum: number } | undefined;
  private lastLine = 1;

  line(text: string, line: number): void {
    const trimmed = text.trim();
    if (trimmed.startsWith("//[") && this.state >= 0 && this.choice < 0) this.valuations[this.state] = trimmed;
    if (trimmed === "" || trimmed.startsWith("//")) return;
    this.lastLine = line;
    if (trimmed.startsWith("@")) this.readSection(trimmed, line);
    else if (this.section === "@nr_states") this.states = wholeNumber(trimmed, "a count", line);
    else if (this.section === "@parameters") fail("the model has parameters; give them values before the export", line);
    else if (this.section === "@placeholders") fail("placeholders for probabilities are not supported", line);
    else if (this.section === "") fail("expected @type, with which a DRN file begins", line);
    else if (this.section !== "@model") return;
    else if (/^state\s/.test(trimmed)) this.readState(trimmed, line);
    else if (trimmed.startsWith("action")) this.readAction(trimmed, line);
    else {
      const colon = trimmed.indexOf(":");
      if (this.state < 0 || this.choice < 0) fail("expected a state and an action before a transition", line);
      const target = wholeNumber((colon < 0 ? trimmed : trimmed.slice(0, colon)).trim(), "a state", line, this.states);
      const weight = this.rows.add(
        this.state,
        this.choice,
        target,
        colon < 0 ? "" : trimmed.slice(colon + 1).trim(),
        line,
        this.action,
      );
      if (this.exit) this.exit.sum += weight;
    }
  }

  end(): Drn {
    const { described, states = this.rows.states, lastLine, labels, valuations } = this;
    if (!this.type) fail("expected @type, with which a DRN file begins", 1);
    this.checkExitRate();
    if (described.size !== states)
      fail(`there should be ${states} states, but ${described.size} are described`, lastLine);
    const variables = valuations.length > 0 ? variablesIn(valuations, states, lastLine) : undefined;
    return { ...this.rows.build(states, this.type === "MDP", lastLine), labels, variables };
  }

  private readSection(text: string, line: number): void {
    const [section, value = ""] = text.split(":").map((part) => part.trim());
    this.section = section;
    if (section !== "@type") return;
    checkKind(value, line);
    this.type = value;
    this.rows.isContinuous = value === "CTMC";
  }

  private readState(text: string, line: number): void {
    this.checkExitRate();
    const [, number, ...fields] = text.match(/"[^"]*"|\[[^\]]*\]|\S+/g) as string[];
    [this.state, this.choice, this.exit] = [wholeNumber(number, "a state", line, this.states), -1, undefined];
    if (this.described.has(this.state)) fail(`state ${this.state} is described twice`, line);
    this.described.add(this.state);
    const rate = this.rows.isContinuous && fields.at(0)?.startsWith("!") ? parseWeight(fields[0].slice(1)) : undefined;
    if (rate) this.exit = { rate: rate.toNumber(), line, sum: 0 };
    for (const field of fields.slice(rate ? 1 : 0).filter((own) => !own.startsWith("["))) {
      const name = field.replace(/^"(.*)"$/, "$1");
      if (name.includes(UNDECODABLE)) fail(BAD_ENCODING, line);
      if (!this.labels.get(name)?.push(this.state)) this.labels.set(name, [this.state]);
    }
  }

  /** A choice without a name has its number there. */
  private readAction(text: string, line: number): void {
    if (++this.choice > 0 && this.type !== "MDP") fail(`a state of a ${this.type} has only one action`, line);
    const [, name = ""] = /^action\s+([^\s[]+)/.exec(text) ?? [];
    this.action = /^(?:\d+|__NOLABEL__)$/.test(name) ? "" : name;
  }

  private checkExitRate(): void {
    const { rate = 0, sum = 0, line = 0 } = this.exit ?? {};
    if (Math.abs(sum - rate) > TOLERANCE * rate)
      fail(
        `the rates of state ${this.state} sum to ${sum}, but its exit rate is ${rate}; PRISM's .tra export keeps all rates`,
        line,
      );
  }
}

/** Reads comments such as `//[!done & x=3]`, a variable at a time. */
function variablesIn(valuations: readonly string[], states: number, line: number): Variables {
  const fieldsOf = (state: number): string[] =>
    (valuations[state] ?? fail(`state ${state} has no values of variables`, line))
      .slice("//[".length, -1)
      .split(/[&,]/);
  const nameOf = (field: string): string => field.split("=", 1)[0].trim().replace(/^!/, "");
  const columnOf = (name: string, index: number): Float64Array =>
    new Float64Array(states).map((_, state) => {
      const field = (fieldsOf(state).at(index) ?? "").trim();
      if (nameOf(field) !== name) fail(`state ${state} has no value of ${name}`, line);
      return field.includes("=") ? valueOf(field.slice(field.indexOf("=") + 1).trim(), line) : Number(field === name);
    });
  const names = fieldsOf(valuations.findIndex(Boolean)).map(nameOf);
  return new Map(names.flatMap((name, index) => (name === "" ? [] : [[name, lazy(() => columnOf(name, index))]])));
}
