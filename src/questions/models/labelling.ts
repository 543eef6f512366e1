import { InputError } from "../../base/errors.js";
import { suggestion } from "../../base/suggest.js";
import type { Labels } from "../../formats/models/labels.js";
import type { Transitions } from "../../formats/models/rows.js";
import type { Variables } from "../../formats/models/variables.js";
import { satisfies } from "../../ltl/evaluate.js";
import { atomsOf, type Formula, Formulas, recursively } from "../../ltl/formula.js";
import { BOOLEAN, isIn } from "../../ltl/fragments.js";
import { type Constants, constantTexts } from "../../ltl/syntax/dialects/definitions.js";
import { termOfConstant, termOfText } from "../../ltl/syntax/dialects/proposition.js";
import type { Letter } from "../../ltl/word.js";
import { listNames } from "../../operations/suspicions.js";
import type { LabelledMdp } from "../../probability/mdp.js";
import { Gap } from "../../values/cells.js";
import { CellError, type Column, Evaluator } from "../../values/evaluate.js";
import { namesIn, nameTerm, type Term } from "../../values/term.js";
import { labelFinder } from "./expression-labels.js";

export interface LabelledModel extends Transitions {
  readonly labels: Labels;
  readonly variables?: Variables;
}

/** Says where propositions hold in a model. A name in quotes is a label, and a bare one a variable, unless there is only the other. */
export class Labelling {
  private readonly states: number;
  private readonly constants: Map<string, string>;
  private readonly evaluator: Evaluator<number>;

  constructor(
    private readonly model: LabelledModel,
    constants?: Constants,
  ) {
    this.states = model.mdp.firstChoice.length - 1;
    this.constants = constantTexts(constants);
    this.evaluator = new Evaluator({
      column: (name, isQuoted) => this.columnOf(name, isQuoted),
      absent: (name) => this.refuse(name),
      constant: (name) => (this.constants.has(name) ? termOfConstant(this.constants.get(name) as string) : undefined),
    });
  }

  /** The formula with a label in place of each part that the model has a label for, and no variables. */
  withExportedLabels(formula: Formula): Formula {
    const [formulas, find] = [new Formulas(), labelFinder(this.model.labels.keys())];
    const visit: (f: Formula) => Formula = recursively((f) => {
      const found = isIn(f, BOOLEAN) && !this.knowsAllIn(f) ? find(f) : undefined;
      if (!found) return f.operator === "ap" ? formulas.adopt(f) : formulas.make(f.operator, f.operands.map(visit));
      const label = formulas.ap(found.label);
      return found.isNegated ? formulas.make("!", [label]) : label;
    });
    return visit(formula);
  }

  /** The model as a formula over these propositions sees it, started in its initial states or where `filter` holds. */
  labelled(atoms: readonly Formula[], filter?: Formula): LabelledMdp {
    const { mdp, labels, actionOf } = this.model;
    const initial = filter ? this.statesWhere(this.withExportedLabels(filter)) : [...new Set(labels.get("init"))];
    if (initial.length === 0)
      throw new InputError(filter ? "no state meets the condition in braces" : 'no state has the label "init"');
    return { ...mdp, initial, actionOf, ...this.lettersOver(atoms) };
  }

  /** Whether the name is both a label and a variable, and these differ. */
  isAmbiguous(name: string): boolean {
    const [label, values] = [this.model.labels.has(name), this.model.variables?.get(name)?.()];
    return label && values !== undefined && this.labelAsColumn(name).some((truth, state) => truth !== values[state]);
  }

  private statesWhere(condition: Formula): number[] {
    if (!isIn(condition, BOOLEAN)) throw new InputError("the condition in braces cannot have temporal operators");
    const { letters, letterOf } = this.lettersOver(atomsOf(condition));
    const holds = letters.map((letter) => satisfies({ prefix: [letter], cycle: [] }, condition));
    return [...letterOf.keys()].filter((state) => holds[letterOf[state]]);
  }

  private lettersOver(atoms: readonly Formula[]): Pick<LabelledMdp, "letters" | "letterOf"> {
    const letterOf = new Int32Array(this.states);
    let letters: Letter[] = [new Set()];
    for (const atom of atoms) {
      const before = letters;
      const origins = splitLetters(letterOf, before.length, this.truthOf(this.termOf(atom)));
      letters = origins.map((origin) =>
        origin % 2 === 1 ? new Set([...before[origin >> 1], atom.name]) : before[origin >> 1],
      );
    }
    return { letters, letterOf };
  }

  private termOf({ term, name }: Formula): Term {
    const { labels, variables } = this.model;
    if (term && !(term.kind === "name" && term.isQuoted)) return term;
    const text = term?.text ?? name;
    return labels.has(text)
      ? nameTerm(text, true)
      : termOfText(text, [...(variables?.keys() ?? [])], [...this.constants.keys()]);
  }

  private knowsAllIn(f: Formula): boolean {
    const { labels, variables } = this.model;
    return atomsOf(f).every((atom) =>
      namesIn(this.termOf(atom)).every((name) => labels.has(name) || variables?.has(name)),
    );
  }

  private truthOf(term: Term): Uint8Array {
    if (term.kind === "name" && this.isLabel(term.text, term.isQuoted)) return this.labelAsColumn(term.text);
    const holdsAt = this.evaluator.truth(term);
    return new Uint8Array(this.states).map((_, state) => {
      try {
        const truth = holdsAt(state);
        if (truth instanceof Gap) throw new CellError(truth.reason);
        return Number(truth);
      } catch (error) {
        throw error instanceof CellError ? new InputError(`in state ${state}: ${error.message}`) : error;
      }
    });
  }

  private isLabel(name: string, isQuoted: boolean | undefined): boolean {
    return this.model.labels.has(name) && (isQuoted || !this.model.variables?.has(name));
  }

  private labelAsColumn(name: string): Uint8Array {
    const truth = new Uint8Array(this.states);
    for (const state of this.model.labels.get(name) ?? []) truth[state] = 1;
    return truth;
  }

  private columnOf(name: string, isQuoted: boolean | undefined): Column<number> | undefined {
    const values = this.isLabel(name, isQuoted) ? this.labelAsColumn(name) : this.model.variables?.get(name)?.();
    return values && { name, read: (state) => values[state] };
  }

  private refuse(name: string): never {
    const { labels, variables } = this.model;
    const has = variables
      ? `and the variables ${listNames([...variables.keys()])}`
      : "and no values of variables, from a .sta file or in its .drn";
    const known = [...labels.keys(), ...(variables?.keys() ?? [])];
    throw new InputError(
      `the formula uses "${name}", but the model has only the labels ${listNames([...labels.keys()])}, ${has}${suggestion(name, known)}`,
    );
  }
}

/** Renumbers the states' letters in place by one more proposition. Gives for each new letter twice the old one, plus its truth. */
function splitLetters(letterOf: Int32Array, count: number, truth: Uint8Array): number[] {
  const split = new Int32Array(2 * count).fill(-1);
  const origins: number[] = [];
  for (let state = 0; state < letterOf.length; state++) {
    const origin = 2 * letterOf[state] + truth[state];
    if (split[origin] < 0) split[origin] = origins.push(origin) - 1;
    letterOf[state] = split[origin];
  }
  return origins;
}
