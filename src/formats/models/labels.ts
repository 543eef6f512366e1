import { BAD_ENCODING } from "../../base/errors.js";
import { UNDECODABLE } from "../text.js";
import { fail, type LineReader, wholeNumber } from "./rows.js";

/** For each label, the states that have it. */
export type Labels = Map<string, number[]>;

/** Reads a .lab file: PRISM's, which numbers the labels, or Storm's, which declares them by name. */
export class LabelReader implements LineReader<Labels> {
  private readonly labels: Labels = new Map();
  /** The states of each label, by the way in which the rows spell it. */
  private readonly spellings = new Map<string, number[]>();
  private phase: "start" | "declaration" | "rows" = "start";

  constructor(private readonly states: number) {}

  line(text: string, line: number): void {
    const trimmed = text.trim();
    if (trimmed === "#DECLARATION" || trimmed === "#END") this.phase = trimmed === "#END" ? "rows" : "declaration";
    if (trimmed === "" || trimmed.startsWith("#")) return;
    if (this.phase === "declaration") for (const name of trimmed.split(/\s+/)) this.declare(name, name, line);
    else if (this.phase === "start") {
      for (const [, index, name] of trimmed.matchAll(/(\d+)\s*=\s*["“”]([^"“”]*)["“”]/g))
        this.declare(index, name, line);
      if (this.labels.size === 0) fail('expected the names of the labels, as in 0="init" 1="deadlock"', line);
      this.phase = "rows";
    } else {
      const [head, ...own] = trimmed
        .replace(/^(\d+)\s*:/, "$1 ")
        .trim()
        .split(/\s+/);
      const state = wholeNumber(head, "a state", line, this.states);
      for (const field of own) (this.spellings.get(field) ?? fail(`label ${field} is not declared`, line)).push(state);
    }
  }

  end(): Labels {
    return this.labels;
  }

  private declare(spelling: string, name: string, line: number): void {
    if (name.includes(UNDECODABLE)) fail(BAD_ENCODING, line);
    const states = this.labels.get(name) ?? [];
    this.labels.set(name, states);
    this.spellings.set(spelling, states);
  }
}
