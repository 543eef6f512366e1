import { byId, element } from "./dom.js";
import type { Settings } from "./settings.js";

/** How to write it, what it means, and an example. */
type Line = readonly [spelling: string, meaning: string, example: string, more?: Partial<Settings>];

const FINITE = { type: "dfa" } as const;

const SECTIONS: Record<string, readonly Line[]> = {
  "The future": [
    ["! & | -> <->", "not, and, or, implies, iff", "G(a & !b -> c)"],
    ["X a", "at the next step", "G(press -> X ring)"],
    ["F a", "now or later", "G(request -> F grant)"],
    ["G a", "from now on", "G !crash"],
    ["G F a", "again and again", "G F a -> G F b"],
    ["F G a", "for ever, from some step on", "F G stable"],
    ["a U b", "a until b, which must come", "locked U key"],
    ["a W b", "the same, but b need not come", "!grant W request"],
    ["a R b", "b up to and at the first a", "done R busy"],
    ["F[1:3] a", "one to three steps from now", "G(alarm -> F[1:3] stop)"],
    ['"x > 3"', "any text as a proposition", 'G("speed > 30" -> brake)'],
  ],
  "The past": [
    ["Y a", "one step ago", "G(ring -> Y press)"],
    ["O a", "now or earlier", "G(grant -> O request)"],
    ["H a", "at every step so far", "F(goal & H safe)"],
    ["a S b", "a ever since b", "G(open -> (!lock S unlock))"],
    ["O[0:3] a", "at most three steps ago", "G(release -> O[0:3] command)"],
  ],
  "Finite traces": [
    ["F, G, U", "up to the trace's end", "G(order -> F pay)", { ...FINITE, word: "order; pay" }],
    ["X a", "at the next step, if there is one", "G(a -> X b)", { ...FINITE, word: "b; a" }],
    ["X[!] a", "a next step must exist", "G(a -> X[!] b)", { ...FINITE, word: "b; a" }],
    ["at the end", "judged at the last step", "goal & O key", { ...FINITE, atEnd: true, word: "key; goal" }],
  ],
  "Other tools' syntax": [
    ["PRISM", "temporal operators bind loosely", 'Pmax=? [ x<5 U<=2 "done" ]', { syntax: "prism" }],
    ["Spin", "symbols or words", "[] (req -> <> (n > 0))", { syntax: "spin" }],
    ["NuSMV", "with the past", "G (state = busy -> O start)", { syntax: "smv" }],
    ["Owl", "-> binds before &", "G F a & b -> G c", { syntax: "owl" }],
    ["LBT", "prefix notation", "G i p0 F p1", { syntax: "lbt" }],
  ],
};

/** Fills the card. `onChoice` gets the settings that an example needs; only one for finite traces has a type. */
export function setUpSyntaxCard(onChoice: (example: Partial<Settings>) => void): void {
  const rowOf = ([spelling, meaning, input, more]: Line): HTMLElement => {
    const onclick = (): void => onChoice({ input, word: "", syntax: "spot", atEnd: false, strongNext: false, ...more });
    return element(
      "li",
      {},
      element("span", {}, element("code", {}, spelling), " ", element("span", { className: "hint" }, meaning)),
      element("button", { type: "button", onclick }, input),
    );
  };
  byId("syntax").append(
    ...Object.entries(SECTIONS).map(([title, lines]) =>
      element("div", {}, element("h3", {}, title), element("ul", {}, ...lines.map(rowOf))),
    ),
  );
}
