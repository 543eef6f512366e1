import { fail, type LineReader, wholeNumber } from "./rows.js";

/** For each variable, its value in each state. True is 1 and false is 0. */
export type Variables = Map<string, () => Float64Array>;

export function valueOf(field: string, line: number): number {
  const value = field === "true" ? 1 : field === "false" ? 0 : Number(field || NaN);
  return Number.isNaN(value) ? fail(`expected a value, but found '${field}'`, line) : value;
}

/** Reads PRISM's .sta: the names in parentheses, then `state:(value,…)`. */
export class VariableReader implements LineReader<Variables> {
  readonly variables: Variables = new Map();
  private columns: Float64Array[] = [];
  private lastLine = 1;

  constructor(private readonly states: number) {}

  line(text: string, line: number): void {
    if (text.trim() === "" || text.trim().startsWith("#")) return;
    this.lastLine = line;
    const [, head, list] =
      /^\s*(?:(\d+)\s*:\s*)?\((.*)\)\s*$/.exec(text) ?? fail("expected '(x,y)' or 'state:(1,2)'", line);
    const fields = list.split(",").map((field) => field.trim());
    if (this.columns.length === 0) {
      this.columns = fields.map(() => new Float64Array(this.states).fill(NaN));
      return fields.forEach((name, i) => this.variables.set(name, () => this.columns[i]));
    }
    const state = wholeNumber(head, "a state", line, this.states);
    if (fields.length !== this.columns.length) fail(`expected ${this.columns.length} values`, line);
    fields.forEach((field, i) => (this.columns[i][state] = valueOf(field, line)));
  }

  end(): Variables {
    const missing = this.columns.at(0)?.findIndex(Number.isNaN) ?? 0;
    return missing < 0 ? this.variables : fail(`state ${missing} has no values`, this.lastLine);
  }
}
