import { lowerBound } from "../../../base/collections.js";
import { InputError, LimitError, positionAt } from "../../../base/errors.js";
import { readFile } from "../../../base/host.js";
import { mention } from "../../../base/mentions.js";
import { compare } from "../../../values/numbers.js";
import { Source } from "../source.js";
import type { FileOptions } from "../statement.js";
import { constantTexts } from "./definitions.js";
import { DIALECTS } from "./dialect.js";
import { type Fail, Macros, type MacroToken, spellingOf } from "./macros.js";
import { evaluator } from "./read.js";
import { endOf, scan, tokensOf } from "./tokens.js";

// The directives of C's preprocessor, which Spin runs over a model before it reads it (C17, section 6.10).

export type PreprocessorOptions = Pick<FileOptions, "includeFrom" | "const">;

const MAX_INCLUDED_FILES = 1000;
const MAX_INCLUDE_DEPTH = 100;

/** The tokens of each line, where a backslash at its end or a comment joins it with the next. */
function linesOf(text: string): MacroToken[][] {
  const [cuts, removed] = [[] as number[], [0]];
  const spliced = text.replace(/\\[ \t]*\n/g, (splice: string, at: number) => {
    cuts.push(at - removed[removed.length - 1]);
    removed.push(removed[removed.length - 1] + splice.length);
    return "";
  });
  const lines: MacroToken[][] = [[]];
  let [scanned, previous] = [0, -1];
  for (const token of scan(spliced, DIALECTS.spin())) {
    if (spliced.slice(scanned, token.offset).includes("\n")) lines.push([]);
    scanned = endOf(token);
    if (token.type === "comment") continue;
    const offset = token.offset + removed[lowerBound(cuts, token.offset + 1)];
    lines[lines.length - 1].push({
      ...token,
      offset,
      end: offset + token.text.length,
      isSpaced: token.offset !== previous,
      uses: [],
    });
    previous = scanned;
  }
  return lines.filter((line) => line.length > 0);
}

/** One open `#if`: whether this branch is read, whether a later one may be, and whether `#else` has come. */
interface Conditional {
  readonly offset: number;
  isRead: boolean;
  isOpen: boolean;
  hasElse: boolean;
}

class Preprocessor {
  readonly macros = new Macros();
  private readonly once = new Set<string>();
  private files = 0;

  /** `path` is that of an included file. */
  run(text: string, folder: string | undefined, path: string = "", depth: number = 0): MacroToken[] {
    const source = new Source(text);
    const fail: Fail = (message, offset) => source.fail(message, offset);
    const output: MacroToken[] = [];
    const open: Conditional[] = [];
    let pending: MacroToken[] = [];
    const flush = (): void => {
      for (const token of this.macros.expand(pending, fail)) output.push(token);
      pending = [];
    };
    for (const line of linesOf(text)) {
      const isRead = open.at(-1)?.isRead ?? true;
      const [hash, keyword, ...rest] = line;
      const unclosed = line.find((token) => token.text === "/*");
      if (unclosed) fail("this comment is never closed", unclosed.offset);
      if (hash.text !== "#") {
        if (isRead) for (const token of line) pending.push(token);
      } else if (keyword && /^(?:(?:el)?if(?:n?def)?|else|endif)$/.test(keyword.text))
        this.branch(keyword, rest, open, source);
      else if (keyword && isRead) {
        flush();
        if (keyword.text !== "include") this.obey(keyword, rest, path, fail);
        else
          for (const token of this.include(keyword, rest, folder, depth, fail))
            output.push({ ...token, offset: hash.offset, end: line[line.length - 1].end, isIncluded: true });
      }
    }
    if (open.length > 0) fail("this #if has no #endif", open[open.length - 1].offset);
    flush();
    return output;
  }

  private branch({ text, offset }: MacroToken, rest: readonly MacroToken[], open: Conditional[], source: Source): void {
    if (text.startsWith("if"))
      open.push({ offset, isRead: false, isOpen: open.at(-1)?.isRead ?? true, hasElse: false });
    const own = open.at(-1) ?? source.fail(`this #${text} has no #if`, offset);
    if (text === "endif") return void open.pop();
    if (own.hasElse) source.fail(`this #${text} comes after #else`, offset);
    own.hasElse = text === "else";
    if (own.isOpen && !own.hasElse && rest.length === 0) source.fail(`#${text} needs a condition`, offset);
    own.isRead =
      own.isOpen &&
      (own.hasElse ||
        (text.endsWith("def")
          ? this.macros.has(rest[0].text) !== text.endsWith("ndef")
          : this.holds(rest, offset, source)));
    own.isOpen &&= !own.isRead;
  }

  private holds(condition: readonly MacroToken[], offset: number, source: Source): boolean {
    const fail: Fail = (message, at) => source.fail(message, at);
    const settled: MacroToken[] = [];
    for (let at = 0; at < condition.length; at++) {
      if (condition[at].text !== "defined") settled.push(condition[at]);
      else {
        const isEnclosed = condition.at(at + 1)?.text === "(";
        const name = condition.at(at + (isEnclosed ? 2 : 1));
        if (name?.type !== "name" || (isEnclosed && condition.at(at + 3)?.text !== ")"))
          fail("expected a name after defined", condition[at].offset);
        settled.push({ ...condition[at], type: "number", text: `${Number(this.macros.has(name.text))}` });
        at += isEnclosed ? 3 : 1;
      }
    }
    // Promela's `<->` and `<>` are several tokens in C, and a name that is no macro is 0.
    const tokens = this.macros.expand(settled, fail).flatMap((token) => {
      if (token.text === "defined") fail("a macro that expands to defined is not read", token.offset);
      return tokensOf(token.type === "name" ? "0" : token.text, DIALECTS.cpp()).map((own) => ({
        ...own,
        offset: token.offset,
      }));
    });
    if (tokens.length === 0) fail("this condition is empty", offset);
    return compare(evaluator(DIALECTS.cpp(), source)(tokens), 0) !== 0;
  }

  private obey(keyword: MacroToken, rest: readonly MacroToken[], path: string, fail: Fail): void {
    const { text, offset, isSpaced, type } = keyword;
    if (text === "define" || text === "undef") {
      if (rest.at(0)?.type !== "name") fail(`expected a name after #${text}`, offset);
      if (text === "define") this.macros.define(rest, fail);
      else this.macros.undefine(rest[0].text);
    } else if (text === "error") fail(`#error ${spellingOf(rest)}`, offset);
    else if (text === "pragma" && rest.at(0)?.text === "once") this.once.add(path);
    // `# Some words` is a remark, as in a file of formulas.
    else if (type === "name" && !isSpaced && !/^(?:pragma|line|warning)$/.test(text))
      fail(`the preprocessor has no #${text}`, offset);
  }

  private include(
    { offset }: MacroToken,
    rest: readonly MacroToken[],
    folder: string | undefined,
    depth: number,
    fail: Fail,
  ): MacroToken[] {
    const spelling = spellingOf(rest.at(0)?.type === "name" ? this.macros.expand(rest, fail) : rest);
    const name =
      /^(?:"(.+)"|<(.+)>)$/.exec(spelling)?.slice(1).join("") ??
      fail('expected a file, as in #include "defs.h"', offset);
    if (folder === undefined)
      fail(`#include needs the folder that holds ${name}; give it as ${mention("includeFrom")}`, offset);
    if (depth >= MAX_INCLUDE_DEPTH) fail(`${name} includes itself without end`, offset);
    if (++this.files > MAX_INCLUDED_FILES)
      throw new LimitError("size", `more than ${MAX_INCLUDED_FILES} files are included (a fixed limit)`);
    const file = readFile(folder, name) ?? fail(`cannot read the included file ${name}`, offset);
    try {
      return this.once.has(file.path) ? [] : this.run(file.text, file.folder, file.path, depth + 1);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const { line } = error.position ?? positionAt("", 0);
      return fail(
        error.message.startsWith("in ") ? error.message : `in ${name}, line ${line}: ${error.message}`,
        offset,
      );
    }
  }
}

/** The tokens that Spin would read. Each has its place in `text`, or that of the macro or the `#include` that gave it. */
export function preprocess(text: string, options: PreprocessorOptions): MacroToken[] {
  const preprocessor = new Preprocessor();
  for (const [name, value] of constantTexts(options.const))
    preprocessor.run(`#define ${name} ${value.replaceAll("\n", " ")}`, undefined);
  return preprocessor.run(text, options.includeFrom);
}
