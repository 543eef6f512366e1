import type { Document } from "../../automata/document.js";
import { countStates } from "../../automata/graph.js";
import { lazy } from "../../base/collections.js";
import { LimitError } from "../../base/errors.js";
import { writeDot } from "./dot.js";

const MAX_DRAWN_STATES = 100;
const MAX_DRAWN_EDGES = 300;

const graphviz = lazy(async () => (await import("@viz-js/viz")).instance());

/** The drawing of `writeDot`, laid out by Graphviz, which is loaded at the first call. */
export async function writeSvg(document: Document, names: boolean = true): Promise<string> {
  const { automaton } = document;
  const [states, edges] = [countStates(automaton), automaton.target.length];
  if (states > MAX_DRAWN_STATES || edges > MAX_DRAWN_EDGES) {
    const limits = `${MAX_DRAWN_STATES} states and ${MAX_DRAWN_EDGES} edges`;
    throw new LimitError(
      "size",
      `${states} states and ${edges} edges are too many to draw (the limits are ${limits}); DOT has no limit`,
    );
  }
  const svg = (await graphviz()).renderString(writeDot(document, { names, sharedArrows: true }), { format: "svg" });
  return svg.slice(svg.indexOf("<svg"));
}

/** One picture that holds all those of the text, one below the other. A single one stays as it is. */
export function stackPictures(text: string): string {
  // Text in a picture is escaped, so nothing else looks like these tags.
  const pictures = [...text.matchAll(/<svg width="([\d.]+)pt" height="([\d.]+)pt"([^]*?<\/svg>\n?)/g)];
  if (pictures.length < 2) return text;
  let [width, height] = [0, 0];
  const placed = pictures.map(([, own, tall, rest], i) => {
    const top = height;
    [width, height] = [Math.max(width, Number(own)), height + Number(tall)];
    return `<svg y="${top}" width="${own}" height="${tall}"${rest.replace(/(<g id=")/g, `$1automaton${i + 1}-`)}`;
  });
  const root = `<svg width="${width}pt" height="${height}pt" viewBox="0 0 ${width} ${height}" xmlns="http://www.w3.org/2000/svg">`;
  return `${root}\n<rect width="${width}" height="${height}" fill="white"/>\n${placed.join("")}</svg>\n`;
}
