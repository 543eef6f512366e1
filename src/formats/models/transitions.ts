import { checkKind, fail, type LineReader, Rows, type Transitions, wholeNumber } from "./rows.js";

/**
 * Reads a .tra file: PRISM's, which begins with its counts, or Storm's, which begins with the kind of model. A line
 * is one transition or, in PRISM's row form, one whole distribution.
 */
export class TransitionReader implements LineReader<Transitions> {
  private readonly rows = new Rows();
  private header: { states?: number; transitions?: number; hasChoices: boolean } | undefined;
  private lastLine = 1;
  /** In the row form: how many choices each state has had. */
  private readonly choices = new Map<number, number>();

  line(text: string, line: number): void {
    const fields = text.trim().split(/\s+/);
    if (fields[0] === "") return;
    if (fields[0].startsWith("#")) {
      const [, kind] = /^\s*# Transitions \((.+)\)/.exec(text) ?? [];
      if (kind) checkKind(kind.toUpperCase(), line);
      this.rows.isContinuous ||= !this.header && /\bCTMC\b/i.test(text);
      return;
    }
    this.lastLine = line;
    if (!this.header) return this.readHeader(fields, line);
    const { states, hasChoices } = this.header;
    const at = hasChoices ? 2 : 1;
    const state = wholeNumber(fields[0], "a state", line, states);
    if (fields.at(1)?.includes(":")) return this.readDistribution(state, fields.slice(1), line);
    if (fields.length > at + 3)
      fail(`expected at most an action after the probability, but found '${fields[at + 3]}' too`, line);
    const choice = hasChoices ? wholeNumber(fields[1], "a choice", line) : 0;
    this.rows.add(
      state,
      choice,
      wholeNumber(fields[at], "a state", line, states),
      fields[at + 1] ?? "",
      line,
      fields.at(at + 2),
    );
  }

  end(): Transitions {
    const { rows, lastLine } = this;
    const { states = rows.states, transitions = rows.count, hasChoices = false } = this.header ?? {};
    if (rows.count !== transitions)
      fail(`the header announces ${transitions} transitions, but there are ${rows.count}`, lastLine);
    return rows.build(states, hasChoices, lastLine);
  }

  private readDistribution(state: number, fields: readonly string[], line: number): void {
    const action = fields[fields.length - 1].includes(":") ? undefined : fields[fields.length - 1];
    const choice = this.header?.hasChoices ? (this.choices.get(state) ?? 0) : 0;
    this.choices.set(state, choice + 1);
    for (const field of action === undefined ? fields : fields.slice(0, -1)) {
      const [weight, target] = [field.split(":", 1)[0], field.slice(field.indexOf(":") + 1)];
      this.rows.add(state, choice, wholeNumber(target, "a state", line, this.header?.states), weight, line, action);
    }
  }

  private readHeader(fields: readonly string[], line: number): void {
    const kind = fields.join(" ").toLowerCase();
    if (kind === "dtmc" || kind === "ctmc" || kind === "mdp") {
      this.rows.isContinuous = kind === "ctmc";
      this.header = { hasChoices: kind === "mdp" };
      return;
    }
    if (fields.length === 4 && fields.every((field) => /^\d+$/.test(field))) checkKind("POMDP", line);
    if (fields.length < 2 || fields.length > 3)
      fail("expected 'states transitions', 'states choices transitions', dtmc, ctmc or mdp", line);
    const counts = fields.map((field) => wholeNumber(field, "a count", line));
    this.header = { states: counts[0], transitions: counts[counts.length - 1], hasChoices: fields.length === 3 };
  }
}
