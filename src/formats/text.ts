/** Text without a byte-order mark, with \n for every kind of line end. */
export function normalizeText(text: string): string {
  const unmarked = text.startsWith("\ufeff") ? text.slice(1) : text;
  return unmarked.includes("\r") ? unmarked.replace(/\r\n?/g, "\n") : unmarked;
}

/** What the commands put for bytes that are not valid in a file's encoding. No valid text has it. */
export const UNDECODABLE = "\udcff";
