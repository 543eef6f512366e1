import { type Automaton, isDeterministic, type Total } from "../../automata/automaton.js";
import { explore } from "../../automata/explore.js";
import { countStates } from "../../automata/graph.js";
import { ALLOWANCES, THRESHOLDS } from "../../base/allowances.js";
import type { Budget } from "../../base/budget.js";
import { ascending, lazy, minBy } from "../../base/collections.js";
import { isProvenMinimal } from "../../buchi/fooling-set.js";
import { mergeAgainst } from "../../buchi/merge-nondeterministic.js";
import { reduceBuchi, toSmallBuchi } from "../../buchi/reduce.js";
import { reduceForward } from "../../buchi/simulation.js";
import type { Context } from "../../constructions/construction.js";
import { firstToFinish } from "../../constructions/shared/race.js";
import { tableauOf } from "../../constructions/tableau/tableau.js";
import type { Formula } from "../../ltl/formula.js";
import { finalSize, toStateBased } from "../../minimization/state-based.js";
import type { Plan } from "../plan.js";
import { contestWork, type Winner } from "./deterministic.js";
import { goodForMdps, type Ingredients, ingredientsFor } from "./good-for-mdps.js";
import { deservedWork } from "./prospects.js";
import { byWaiting, withOneWait } from "./waiting.js";

/** A reduced automaton like this has one state for each residual language: none can merge, and `ltl2gfm` gives the same. */
function isDeterministicSafety(reduced: Automaton): boolean {
  return reduced.acceptance.sets === 0 && isDeterministic(reduced);
}

/** The Büchi automata for one formula, each reduced, with states merged as far as the language allows. */
class Contest {
  private readonly results: Winner[] = [];
  private readonly byOutline = new Map<string, Automaton>();
  private readonly ingredients: Ingredients;
  private readonly budget: Budget;
  /** See `Standing`. */
  private leastGeneralized = Infinity;
  /** No automaton of the plan's shape has fewer states. */
  private floor = 1;

  constructor(
    private readonly formula: Formula,
    private readonly context: Context,
    private readonly plan: Plan,
  ) {
    this.ingredients = ingredientsFor(formula, context, { ...plan, type: "gfm" });
    this.budget = context.alphabet.budget;
  }

  best(): Winner {
    return minBy(this.results, (own) => this.sizeOf(own));
  }

  /** The candidates that follow the formula's structure. Tells whether the deterministic route was needed for a first result. */
  enterStructural(): boolean {
    const { formula, context, plan, ingredients, results } = this;
    const { alphabet, forms } = context;
    const partOf = (f: Formula): Automaton => {
      const part = new Contest(f, context, { ...plan, shape: { kind: "generalized-buchi" } });
      part.enterStructural();
      return part.best().automaton;
    };
    this.enter("composition", ingredients.retried());
    this.enter(
      "composition",
      this.rival(THRESHOLDS.promisingAllowances, () => byWaiting(formula, forms, partOf)),
    );
    // The tableau keeps what it has unfolded from one turn of the race to the next.
    const unfolding = lazy(() => tableauOf(withOneWait(formula, forms), alphabet));
    const tableau = lazy(() => explore(alphabet, unfolding()));
    const isTableauFirst =
      results.length === 0 && firstToFinish([tableau, () => this.limitDeterministic()], this.budget).index === 0;
    const isDeterministicFirst = results.length === 0 && !isTableauFirst;
    if (isDeterministicFirst) this.enter("normal-form", this.limitDeterministic());
    this.enter("tableau", isTableauFirst ? tableau() : this.rival(1, tableau), THRESHOLDS.hopelessTableauRatio);
    return isDeterministicFirst;
  }

  /** The result of `ltl2ldba`, and of `ltl2gfm` if that comes close. */
  enterDeterministicRoute(): void {
    const { formula, ingredients, leastGeneralized, plan, budget } = this;
    const least = this.least();
    const own = this.rival(Infinity, () => {
      const work = deservedWork(formula, ingredients, { least, leastGeneralized }, contestWork(plan), budget);
      return work > 0 ? budget.optional(work, () => this.limitDeterministic()) : undefined;
    });
    const size = this.enter("normal-form", own, THRESHOLDS.hopelessRatio);
    if (size <= THRESHOLDS.closeRatio * least) this.enterGoodForMdps();
  }

  /** Once the limit-deterministic automaton is in, which for a weak language is all that `ltl2gfm` gives. */
  enterGoodForMdps(): void {
    const { ingredients, budget, plan } = this;
    if (ingredients.methods[0].run().isWeak) return;
    const other = this.rival(Infinity, () => goodForMdps(ingredients, budget, { ...plan, type: "gfm" }));
    if (other) this.results.push(other);
  }

  private limitDeterministic(): Automaton {
    const { minimized, methods } = this.ingredients;
    return minimized(methods[0].run()).automaton;
  }

  private sizeOf({ automaton }: Winner): number {
    return finalSize(automaton, this.plan.shape);
  }

  private least(): number {
    return Math.min(...this.results.map((own) => this.sizeOf(own)));
  }

  private rival<T>(allowances: number, build: () => T): T | undefined {
    const work = allowances * contestWork(this.plan);
    return this.least() > this.floor && work > 0 ? this.budget.optional(work, build) : undefined;
  }

  /** Reducing is only spent on an automaton with at most `ratio` times the best size. Returns the size that it reaches. */
  private enter(method: string, automaton: Automaton | undefined, ratio: number = Infinity): number {
    if (!automaton || countStates(automaton) > ratio * this.least()) return Infinity;
    const finish = (): Winner => ({ method, automaton: this.improved(reduceBuchi(automaton)) });
    const own = this.results.length > 0 ? this.budget.optional(Infinity, finish) : finish();
    if (own) this.results.push(own);
    return own ? this.sizeOf(own) : Infinity;
  }

  /** Two ways often lead to one automaton, which its labels betray. A false match costs no correctness: all have one language. */
  private improved(reduced: Automaton): Automaton {
    const outline = [countStates(reduced), reduced.acceptance.sets, ...reduced.labels().toSorted(ascending)].join();
    const result = this.byOutline.get(outline) ?? this.fitted(reduced);
    this.byOutline.set(outline, result);
    return result;
  }

  private fitted(reduced: Automaton): Automaton {
    const { shape, effort } = this.plan;
    const generalized = this.merged(reduced);
    this.leastGeneralized = Math.min(this.leastGeneralized, countStates(generalized));
    const needsMemory = shape.kind === "buchi" && generalized.acceptance.sets > 1;
    const buchi = needsMemory ? this.merged(toSmallBuchi(generalized)) : generalized;
    if (!shape.stateBased) return buchi;
    const stateBased = toStateBased(buchi, true);
    return this.budget.optional(ALLOWANCES[effort].merging, () => reduceForward(stateBased)) ?? stateBased;
  }

  private merged(buchi: Automaton): Automaton {
    const { effort, isEnabled } = this.plan;
    const canMerge = effort !== "fast" && isEnabled("merge") && countStates(buchi) > 1 && !isDeterministicSafety(buchi);
    const reference = canMerge && this.ingredients.reference();
    if (!reference || this.raiseFloorTo(buchi, reference)) return buchi;
    const merged = mergeAgainst(buchi, reference, ALLOWANCES[effort].merging);
    if (merged !== buchi) this.raiseFloorTo(merged, reference);
    return merged;
  }

  /** Does so only if the automaton's size is proven to be the least, and tells whether it is. */
  private raiseFloorTo(buchi: Automaton, reference: Total): boolean {
    if (countStates(buchi) > THRESHOLDS.foolingStates) return false;
    const hasOneSet = this.plan.shape.kind === "buchi" && buchi.acceptance.sets <= 1;
    const prove = (): boolean => isProvenMinimal(buchi, reference, this.formula, hasOneSet);
    const isProven = this.budget.optional(THRESHOLDS.foolingWork, prove) ?? false;
    if (isProven) this.floor = Math.max(this.floor, countStates(buchi));
    return isProven;
  }
}

/** The best of the tableau, of composed automata and of `ltl2gfm`'s. */
export function runNondeterministic(formula: Formula, context: Context, plan: Plan): Winner {
  const contest = new Contest(formula, context, plan);
  const hasLimitDeterministic = contest.enterStructural();
  if (isDeterministicSafety(contest.best().automaton)) return contest.best();
  if (hasLimitDeterministic) contest.enterGoodForMdps();
  else contest.enterDeterministicRoute();
  return contest.best();
}
