import type { Automaton, Run } from "ltl2dra";
import { Background } from "./background.js";
import { byId, element, say } from "./dom.js";
import { highlight } from "./picture.js";

/** The length of a finite word that has been read without a fault. */
function lettersIn(word: string): number {
  const letters = word.replace(/"(?:[^"\\]|\\.)*"/g, "a").split(";");
  return letters.filter((letter) => !/^\s*(?:\(empty\)\s*)?$/.test(letter)).length;
}

/** The panel that steps through the run on a word. */
export class WordPanel {
  private readonly background = new Background();
  private run: Run | undefined;
  /** The steps taken so far, as indices into the run, which may go round its loop many times. */
  private taken: number[] = [];

  constructor() {
    byId("step").addEventListener("click", () => this.move([...this.taken, this.next() as number]));
    byId("back").addEventListener("click", () => this.move(this.taken.slice(0, -1)));
  }

  show(shown: { json: string; figures: Automaton } | undefined, word: string): void {
    this.background.cancel();
    this.run = undefined;
    say("verdict", "");
    say("doubt", "");
    this.move([]);
    if (!shown) return;
    const { json, figures } = shown;
    byId<HTMLInputElement>("word").placeholder = figures.accepting ? "a & !b; b" : "a & !b; cycle{b}";
    if (word.trim() === "") return;
    this.background.ask({ kind: "run", json, word }, (reply) => {
      if (reply.kind === "fault")
        say("verdict", `Column ${reply.fault.position?.column ?? 1}: ${reply.fault.message}`, "bad");
      if (reply.kind !== "run") return;
      const { isAccepted, loopStart, steps } = (this.run = reply.run);
      const isStuck = !isAccepted && loopStart === undefined && (!figures.accepting || steps.length < lettersIn(word));
      const ending = isStuck
        ? `there is no edge for letter ${steps.length + 1}.`
        : figures.accepting
          ? `the trace ${isAccepted ? "ends" : "does not end"} in a double circle.`
          : "the dashed steps repeat forever.";
      say("doubt", reply.warnings.map((warning) => `Warning: ${warning}`).join(" "), "bad");
      say("verdict", `${isAccepted ? "Accepted" : "Rejected"}: ${ending}`, isAccepted ? "good" : "bad");
      this.move([]);
    });
  }

  private next(): number | undefined {
    const following = (this.taken.at(-1) ?? -1) + 1;
    return following < (this.run?.steps.length ?? 0) ? following : this.run?.loopStart;
  }

  private move(taken: number[]): void {
    this.taken = taken;
    const { steps = [], loopStart = Infinity } = this.run ?? {};
    const last = taken.at(-1);
    const items = steps.map(({ from, letter, state, marks }, i) =>
      element(
        "li",
        { className: i >= loopStart ? "loop" : "", ariaCurrent: i === last ? "step" : null },
        `${from} → ${state} on ${letter}${marks.length > 0 ? ` {${marks.join(" ")}}` : ""}`,
      ),
    );
    byId("run").replaceChildren(...items);
    highlight(last === undefined ? steps.at(0)?.from : steps[last].state);
    byId<HTMLButtonElement>("step").disabled = this.next() === undefined;
    byId<HTMLButtonElement>("back").disabled = last === undefined;
  }
}
