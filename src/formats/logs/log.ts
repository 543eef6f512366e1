import Papa from "papaparse";
import { minBy, sameItems } from "../../base/collections.js";
import { InputError, LimitError } from "../../base/errors.js";
import type { Cell } from "../../values/cells.js";
import { type Header, headersIn, liesInTable, widthOf } from "./header.js";
import { parseJson } from "./records.js";

const MAX_ROW_LENGTH = 1 << 22;
/** The header is sought among so many lines that are no comments. */
const MAX_TITLE_LINES = 200;

/** The cells of CSV in the order of its header, or an object of JSON. */
export type Row = readonly Cell[] | Readonly<Record<string, Cell>>;

/** Turns the text of a log, CSV with a header or JSON lines, into rows as it arrives. Blank lines and comments are no rows. */
export class LogReader {
  /** Of CSV, once it has been found. */
  header: Header | undefined;
  isJson = false;
  /** The rows given out so far. */
  rows = 0;
  private delimiter: string | undefined;
  /** The start of a row whose quote is still open. */
  private pending = "";
  /** The lines that are not the header; and of these, those since the last blank line or comment. */
  private readonly passed: Header[] = [];
  private adjacent: Header[] = [];
  private titles = 0;

  /** `lacks` counts the columns that are needed and not among some names. The header is the first line that lacks none. */
  constructor(private readonly lacks: (names: readonly string[]) => number) {}

  /** `piece` ends at the end of a line, unless it is the last. A row that cannot be read ends the rows with an error. */
  *push(piece: string, isLast: boolean): Generator<Row> {
    let text = this.pending + piece;
    this.pending = "";
    if (this.rows === 0 && !this.isJson && (!this.header || this.header.isComment))
      text = this.seekHeader(text, isLast);
    if (text !== "") yield* this.isJson ? this.jsonRows(text) : this.csvRows(text, this.header as Header, isLast);
  }

  /** Returns what follows the header. Where no line fits, the header is the likeliest, so that a message can list its names. */
  private seekHeader(text: string, isLast: boolean): string {
    for (let [start, end] = [0, 0]; end < text.length && this.titles < MAX_TITLE_LINES;) {
      end = text.indexOf("\n", end) + 1 || text.length;
      const line = text.slice(start, end).replace(/\n$/, "");
      if (this.titles === 0) refuseOtherFormats(line);
      if ((this.isJson = /^\s*\{\s*(?:"|\}|$)/.test(line))) return text.slice(start);
      // Excel may name the delimiter in a line of its own.
      const named = /^"?sep=(.)"?$/.exec(line)?.[1];
      this.delimiter = named ?? this.delimiter;
      const readings = named ? [] : headersIn(line, this.delimiter);
      if (!readings && end < text.length) continue;
      if (!readings) return isLast ? this.fail("a quote is never closed") : this.hold(text.slice(start));
      const fitting = readings.find(
        (own) =>
          widthOf(own) > 0 && this.lacks(own.names) === 0 && !liesInTable(own, own.isComment ? [] : this.adjacent),
      );
      const last = readings.at(-1);
      if (fitting && (!fitting.isComment || this.lacks([]) > 0)) {
        this.header = fitting;
        // A comment may only speak of the columns, and the real header follow it.
        if (!fitting.isComment) return text.slice(end);
      } else if (!last || widthOf(last) === 0 || last.isComment) this.adjacent = [];
      else if (this.header) return text.slice(start);
      else if (this.titles++ < MAX_TITLE_LINES) this.adjacent.push(last);
      if (
        last &&
        widthOf(last) > 0 &&
        this.passed.length < 2 * MAX_TITLE_LINES &&
        !liesInTable(last, this.adjacent.slice(0, -1))
      )
        this.passed.push(last);
      start = end;
    }
    if (!this.header && this.passed.length > 0 && (isLast || this.titles >= MAX_TITLE_LINES)) {
      const doubt = (own: Header): number =>
        4 * this.lacks(own.names) + 2 * Number(widthOf(own) === 1) + Number(own.isComment);
      this.header = minBy(this.passed, doubt);
    }
    return "";
  }

  private hold(text: string): "" {
    if (text.length > MAX_ROW_LENGTH)
      throw new LimitError(
        "size",
        `a quote after row ${this.rows} is open for more than ${MAX_ROW_LENGTH} characters (a fixed limit)`,
      );
    this.pending = text;
    return "";
  }

  private fail(message: string): never {
    throw new InputError(`${this.header || this.isJson ? `row ${this.rows + 1}` : "the header"}: ${message}`);
  }

  private *jsonRows(text: string): Generator<Row> {
    for (const line of text.split("\n")) {
      if (/^\s*(?:$|#|\/\/)/.test(line)) continue;
      let row: unknown;
      try {
        row = parseJson(line);
      } catch (error) {
        if (line.trim() === "{")
          this.fail("this object spans lines; write one object a line, for example with jq -c .");
        this.fail(`this is not valid JSON: ${(error as Error).message.split("\n")[0]}`);
      }
      if (typeof row !== "object" || row === null || Array.isArray(row)) this.fail("expected an object");
      this.rows++;
      yield row as Row;
    }
  }

  private *csvRows(text: string, { names, delimiter }: Header, isLast: boolean): Generator<Row> {
    const options = { delimiter, newline: "\n" } as const;
    const { data, errors } = Papa.parse<string[]>(text, options);
    const broken = errors.at(0)?.row;
    for (let i = 0; i < data.length; i++) {
      const cells = data[i];
      if (i === broken) {
        if (errors[0].code !== "MissingQuotes") this.fail("text follows a closing quote");
        if (isLast) this.fail("a quote is never closed");
        this.hold(text.slice(i === 0 ? 0 : Papa.parse(text, { ...options, preview: i }).meta.cursor));
        return;
      }
      const first = cells[0].trim();
      // Spreadsheets write an unused row as delimiters alone, and files that are joined each bring their header.
      if (first === "" && cells.every((cell) => cell.trim() === "")) continue;
      if (
        first === names[0] &&
        sameItems(
          names,
          cells.map((cell) => cell.trim()),
        )
      )
        continue;
      if (first.startsWith("#") && (cells.length !== names.length || /^#\s/.test(first))) continue;
      if (cells.length > names.length && cells.slice(names.length).some((cell) => cell.trim() !== ""))
        this.fail(`there are ${cells.length} cells, but the header has ${names.length}`);
      this.rows++;
      yield cells;
    }
  }
}

function refuseOtherFormats(line: string): void {
  if (/^\s*\[\s*(?:[{[\]]|$)/.test(line))
    throw new InputError("this is a JSON array; write one object a line, for example with jq -c '.[]'");
  if (/^\s*<(?:\?xml|log[\s>]|!--)/.test(line))
    throw new InputError("this is XML, such as an XES event log; convert it to CSV first, for example with pm4py");
  if (line.startsWith("PK\x03\x04"))
    throw new InputError("this is a zip file, such as an Excel workbook; save the sheet as CSV");
}
