import type { Document } from "../automata/document.js";
import { removeAlternation } from "../buchi/alternation.js";
import { asTotal } from "../checking/languages.js";
import { headersOfLanguage } from "../formats/automata/foreign-headers.js";
import type { Parsed } from "../formats/automata/hoa-reader.js";

/** What was read, as an ordinary automaton. */
export function toDocument({ alternation, ...document }: Parsed): Document {
  return alternation
    ? {
        words: "infinite",
        name: document.name,
        automaton: removeAlternation(document.automaton, alternation, asTotal),
        stateBased: false,
        headers: headersOfLanguage(document.headers),
      }
    : document;
}
