import { InputError } from "../../base/errors.js";
import { UNDECODABLE } from "../../formats/text.js";

const REPLACEMENT = "\ufffd";
/** How each encoding spells the replacement character, where a file really holds one. */
const SPELLINGS = { "utf-8": [0xef, 0xbf, 0xbd], "utf-16le": [0xfd, 0xff], "utf-16be": [0xff, 0xfd] };

/** UTF-16 shows by its byte-order mark, or by the zero bytes of its first ASCII characters. */
function encodingOf(start: Uint8Array): keyof typeof SPELLINGS {
  if (start[0] === 0x1f && start[1] === 0x8b)
    throw new InputError("this is a compressed file; unpack it first, for example with zcat");
  if (start[0] === 0xfd && start[1] === 0x37)
    throw new InputError("this is an xz file; unpack it first, for example with unxz");
  if ((start[0] === 0xff && start[1] === 0xfe) || (start[0] !== 0 && start[1] === 0)) return "utf-16le";
  return (start[0] === 0xfe && start[1] === 0xff) || (start[0] === 0 && start[1] !== 0) ? "utf-16be" : "utf-8";
}

/** Decodes the chunks of one file. Bytes that are not valid become `UNDECODABLE`, which no reader takes in a name. */
export class Decoder {
  private decoder: TextDecoder | undefined;
  /** The bytes that wait for the encoding to show, or after that, the last two. */
  private held: Buffer = Buffer.alloc(0);

  decode(chunk: Buffer, isLast: boolean): string {
    const { held } = this;
    const bytes = this.decoder || held.length === 0 ? chunk : Buffer.concat([held, chunk]);
    this.held = bytes.length < 2 ? Buffer.concat([held, chunk]).subarray(-2) : bytes.subarray(-2);
    if (!this.decoder && bytes.length < 2 && !isLast) return "";
    this.decoder ??= new TextDecoder(encodingOf(bytes));
    const text = this.decoder.decode(bytes, { stream: !isLast });
    if (!text.includes(REPLACEMENT)) return text;
    const spelling = Buffer.from(SPELLINGS[this.decoder.encoding as keyof typeof SPELLINGS]).toString("latin1");
    const spelt = Buffer.concat([held, bytes]).toString("latin1").split(spelling).length;
    return spelt >= text.split(REPLACEMENT).length ? text : text.replaceAll(REPLACEMENT, UNDECODABLE);
  }
}
