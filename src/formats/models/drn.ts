import { BAD_ENCODING } from "../../base/errors.js";
import { UNDECODABLE } from "../text.js";
import type { Labels } from "./labels.js";
import { fail, type LineReader, Rows, type Transitions, wholeNumber } from "./rows.js";

/** Reads Storm's .drn, which holds transitions and labels together. Rewards and state valuations are passed over. */
export class DrnReader implements LineReader<Transitions & { labels: Labels }> {
  private readonly rows = new Rows();
  private readonly labels: Labels = new Map();
  private section = "";
  private type: string | undefined;
  private states: number | undefined;
  private described = 0;
  private state = -1;
  private choice = -1;
  private lastLine = 1;

  line(text: string, line: number): void {
    const trimmed = text.trim();
    if (trimmed === "" || trimmed.startsWith("//")) return;
    this.lastLine = line;
    if (trimmed.startsWith("@")) this.readSection(trimmed, line);
    else if (this.section === "@nr_states") this.states = wholeNumber(trimmed, "a count", line);
    else if (this.section === "@parameters") fail("the model has parameters; give them values before the export", line);
    else if (this.section === "") fail("expected @type, with which a DRN file begins", line);
    else if (this.section !== "@model") return;
    else if (trimmed.startsWith("state ")) this.readState(trimmed, line);
    else if (trimmed.startsWith("action")) this.choice++;
    else {
      const [target, weight = ""] = trimmed.split(":");
      if (this.state < 0 || this.choice < 0) fail("expected a state and an action before a transition", line);
      this.rows.add(
        this.state,
        this.choice,
        wholeNumber(target.trim(), "a state", line, this.states),
        weight.trim(),
        line,
      );
    }
  }

  end(): Transitions & { labels: Labels } {
    const { described, states = this.rows.states, lastLine } = this;
    if (!this.type) fail("expected @type, with which a DRN file begins", 1);
    if (described !== states) fail(`there should be ${states} states, but ${described} are described`, lastLine);
    return { ...this.rows.build(states, this.type === "MDP", lastLine), labels: this.labels };
  }

  private readSection(text: string, line: number): void {
    const [section, value = ""] = text.split(":").map((part) => part.trim());
    this.section = section;
    if (section !== "@type") return;
    if (!["DTMC", "CTMC", "MDP"].includes(value)) fail(`expected a DTMC, CTMC or MDP, but this is a ${value}`, line);
    this.type = value;
    this.rows.isContinuous = value === "CTMC";
  }

  private readState(text: string, line: number): void {
    const [, number, ...fields] = text.match(/"[^"]*"|\[[^\]]*\]|\S+/g) as string[];
    [this.state, this.choice] = [wholeNumber(number, "a state", line, this.states), -1];
    this.described++;
    for (const field of fields.filter((own) => !/^[![]/.test(own))) {
      const name = field.replace(/^"(.*)"$/, "$1");
      if (name.includes(UNDECODABLE)) fail(BAD_ENCODING, line);
      if (!this.labels.get(name)?.push(this.state)) this.labels.set(name, [this.state]);
    }
  }
}
