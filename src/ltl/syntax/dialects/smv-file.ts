import type { Statement } from "../statements.js";
import { DIALECTS } from "./dialect.js";
import { blankComments, cutter, endOf, tokensOf } from "./tokens.js";

export const SMV_SECTION =
  /^(?:MODULE|M?DEFINE|(?:I|FROZEN)?VAR|FUN|INIT|TRANS|INVAR|(?:CTL|LTL|PSL|INVAR)?SPEC|COMPUTE|CONSTANTS|FAIRNESS|JUSTICE|COMPASSION|ISA|ASSIGN|PRED|PREDICATES|MIRROR)$/;

/** Each `LTLSPEC` of a NuSMV model. One reaches to the next section. */
export function smvStatements(file: string): Statement[] {
  const text = blankComments(file, DIALECTS.smv());
  const tokens = tokensOf(text, DIALECTS.smv());
  const sections = tokens.flatMap((token, i) => (SMV_SECTION.test(token.text) ? i : []));
  const cut = cutter(text);
  return sections.flatMap((start, i) => {
    if (tokens[start].text !== "LTLSPEC") return [];
    let body = tokens.slice(start + 1, sections.at(i + 1));
    const equals = body.at(0)?.text === "NAME" ? body.findIndex((token) => token.text === ":=") : -1;
    const name =
      equals > 0
        ? body
            .slice(1, equals)
            .map((token) => token.text)
            .join("")
        : undefined;
    const context = body.findIndex((token) => token.text === "IN");
    body = body.slice(equals + 1, context >= 0 ? context : body.at(-1)?.text === ";" ? -1 : undefined);
    return { ...cut(body, endOf(tokens[start])), name };
  });
}
