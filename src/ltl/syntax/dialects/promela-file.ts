import type { Statement } from "../statement.js";
import { DIALECTS } from "./dialect.js";
import { withMacroNames } from "./macro-names.js";
import { type MacroToken, spellingOf } from "./macros.js";
import { preprocess, type PreprocessorOptions } from "./preprocessor.js";
import { blankComments, locator } from "./tokens.js";

/** How a Promela model can begin, and a formula cannot. */
export const PROMELA_START =
  /^\s*(?:#\s*(?:define|include|if|ifdef|ifndef|undef|pragma)\b|(?:ltl|never|init|trace|notrace|active|[dD]_proctype|proctype|inline|typedef|hidden|show|local|bit|bool|byte|short|int|unsigned|pid|chan|mtype|c_(?:code|decl|state|track))(?:\s+\w|\s*[{[:]|\s*=[^=])|(?:ltl|never|init|active|mtype)\s*$)/;

interface Block {
  readonly name: string | undefined;
  readonly text: string;
  /** Where it stands in the file. The offsets of its tokens count from there. */
  readonly offset: number;
  readonly tokens: readonly MacroToken[];
}

function blockAt(tokens: readonly MacroToken[], start: number, file: string): Block {
  const name = tokens.at(start + 1)?.type === "name" ? tokens[start + 1].text : undefined;
  const open = start + (name === undefined ? 1 : 2);
  let close = open;
  while (close < tokens.length && !/^(?:\}|ltl)$/.test(tokens[close].text)) close++;
  // A block that lacks a brace keeps its keyword, so that reading it fails.
  const isWhole = tokens.at(open)?.text === "{" && tokens.at(close)?.text === "}";
  const body = isWhole
    ? tokens.slice(open + 1, tokens[close - 1].text === ";" ? close - 1 : close)
    : tokens.slice(start, close);
  const offset = body.at(0)?.offset ?? tokens[open].end;
  const text = file.slice(offset, body.at(-1)?.end ?? offset);
  const isGenerated = [tokens[start], ...(isWhole ? [tokens[open], tokens[close]] : [])].some(
    ({ uses }) => uses.length > 0,
  );
  if (!isGenerated && !body.some(({ isIncluded }) => isIncluded) && !/^\s*#/m.test(text))
    return { name, text, offset, tokens: body.map((token) => ({ ...token, offset: token.offset - offset })) };
  // The file does not show this formula, so its text is what the preprocessor has made.
  let length = 0;
  const placed = body.map((token, i) => {
    length += token.text.length + (token.isSpaced && i > 0 ? 1 : 0);
    return {
      ...token,
      offset: length - token.text.length,
      uses: token.uses.filter((use) => !tokens[start].uses.includes(use)),
    };
  });
  return { name, text: spellingOf(body), offset: tokens[start].offset, tokens: placed };
}

/** Each `ltl` block of a Promela model. */
export function promelaStatements(file: string, options: PreprocessorOptions): Statement[] {
  const tokens = preprocess(file, options);
  const blanked = blankComments(file, DIALECTS.spin());
  const blocks = tokens.flatMap(({ text }, start) => (text === "ltl" ? blockAt(tokens, start, blanked) : []));
  const named = withMacroNames(blocks.map((block) => block.tokens));
  const positionOf = locator(file);
  return blocks.map(({ name, text, offset }, i) => ({ name, text, position: positionOf(offset), tokens: named[i] }));
}
