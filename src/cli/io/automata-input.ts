import { dirname } from "node:path";
import type { Document } from "../../automata/document.js";
import { Budget, type Limits } from "../../base/budget.js";
import { guardEngineLimits, InputError } from "../../base/errors.js";
import { AutomatonStream } from "../../formats/automata/stream.js";
import { toDocument } from "../../operations/reading.js";
import { readChunks, sourceName } from "./input.js";
import { type Place, problemOf, type Reporter } from "./report.js";

/** The automata of a file, each in its own workspace. A broken one is reported and yields no document. */
export async function* readAutomata(
  path: string,
  limits: Limits,
  reporter: Reporter,
): AsyncGenerator<{ document?: Document; place: Place }> {
  const source = sourceName(path);
  const stream = new AutomatonStream(() => new Budget(limits), reporter.warner({ source }), {
    includeFrom: dirname(path),
  });
  for await (const { text, isLast } of readChunks(path)) {
    for (const item of stream.push(text, isLast)) {
      const place = { source, line: item.start.line, lineAt: item.lineAt };
      let document: Document | undefined;
      try {
        if (item.error) throw item.error;
        document = guardEngineLimits(() => toDocument(item.parsed));
      } catch (error) {
        reporter.report(problemOf(error), place);
      }
      yield { document, place };
    }
  }
}

export async function readOneAutomaton(path: string, limits: Limits, reporter: Reporter): Promise<Document> {
  const documents: (Document | undefined)[] = [];
  for await (const { document } of readAutomata(path, limits, reporter)) documents.push(document);
  if (documents.length === 1 && documents[0]) return documents[0];
  throw new InputError(`${sourceName(path)} must hold exactly one valid automaton`);
}
