import { isKind, nameOf } from "../../automata/acceptance.js";
import { isDeterministicState, isLimitDeterministic } from "../../automata/automaton.js";
import { printCondition } from "../../automata/condition.js";
import { type Document, marksOfState } from "../../automata/document.js";
import { edgesOf, reachableFrom, sourcesOf, statesOf } from "../../automata/graph.js";
import { groupBy, maximum, memoize } from "../../base/collections.js";
import { printName } from "../../ltl/syntax/print.js";
import type { Bdd } from "../../symbolic/bdd.js";
import { type Marks, members, NO_MARKS } from "../../symbolic/marks.js";
import { escapeMarkup } from "../../base/markup.js";
import { type LabelSyntax, printCover } from "./labels.js";

/** Okabe and Ito's palette, which colour-blind readers tell apart, each with a readable ink. The number is always shown too. */
const BADGES = [
  ["#0072B2", "white"],
  ["#E69F00", "#111111"],
  ["#009E73", "white"],
  ["#CC79A7", "#111111"],
  ["#56B4E9", "#111111"],
  ["#D55E00", "white"],
  ["#F0E442", "#111111"],
];
const LINE_WIDTH = 28;
const CAPTION_WIDTH = 70;
const MAX_CAPTION_LINES = 6;
const MAX_DRAWN_CUBES = 64;

/** Text inside an HTML-like label, where Graphviz would also expand escapes such as \N. */
function text(raw: string): string {
  return escapeMarkup(raw).replaceAll("\\", "\\\\");
}

/** Fills lines of about `width` characters with `pieces`. */
function wrap(pieces: readonly string[], width: number): string[] {
  const lines: string[] = [];
  for (const piece of pieces) {
    if (lines.length > 0 && lines[lines.length - 1].length + piece.length < width)
      lines[lines.length - 1] += ` ${piece}`;
    else lines.push(piece);
  }
  return lines;
}

function paragraph(raw: string, width: number): string {
  const lines = wrap(raw.split(" "), width);
  return (lines.length > MAX_CAPTION_LINES ? [...lines.slice(0, MAX_CAPTION_LINES), "…"] : lines)
    .map(text)
    .join("<br/>");
}

function table(rows: readonly string[]): string {
  return `<table border="0" cellspacing="2" cellpadding="0">${rows.map((cells) => `<tr>${cells}</tr>`).join("")}</table>`;
}

/** Lines of markup, each after numbered badges for its marks. Text grows to the right, so no font makes it run into them. */
function withBadges(lines: readonly { markup: string; marks: Marks }[]): string {
  if (lines.length === 1 && lines[0].marks === NO_MARKS) return `<${lines[0].markup}>`;
  const badge = (set: number): string => {
    const [paper, ink] = BADGES[set % BADGES.length];
    const size = `fixedsize="true" width="${10 + 7 * `${set}`.length}" height="17"`;
    return `<td bgcolor="${paper}" style="rounded" ${size}><font color="${ink}" point-size="10">${set}</font></td>`;
  };
  const most = maximum(lines.map(({ marks }) => members(marks).length));
  const row = ({ markup, marks }: (typeof lines)[number]): string => {
    const badges = members(marks).map(badge);
    return `${"<td></td>".repeat(most - badges.length)}${badges.join("")}<td align="left" height="17">${markup}</td>`;
  };
  return `<${table(lines.map(row))}>`;
}

/** For each edge, whether it jumps from the initial part of a limit-deterministic automaton into the accepting part. */
function jumpingEdges({ automaton }: Document): boolean[] {
  const source = sourcesOf(automaton);
  if (!isKind(automaton.acceptance, "Buchi", "generalized-Buchi") || !isLimitDeterministic(automaton)) return [];
  const isFinal = reachableFrom(
    automaton,
    source.filter((_, edge) => automaton.marks[edge] !== NO_MARKS),
  );
  const { kernel } = automaton.alphabet;
  const labels = automaton.labels();
  const isChoice = (edge: number): boolean =>
    edgesOf(automaton, source[edge]).some(
      (other) => other !== edge && kernel.andNot(labels[edge], labels[other]) !== labels[edge],
    );
  const hasChoice = statesOf(automaton).map((state) => !isDeterministicState(automaton, state));
  return source.map((state, edge) => hasChoice[state] && isFinal[automaton.target[edge]] && isChoice(edge));
}

export interface DotOptions {
  /** Whether states show their names, if they have any, or only their numbers. */
  readonly names?: boolean;
  /** Whether edges between the same two states share one arrow. That is easier to read, and harder to process. */
  readonly sharedArrows?: boolean;
}

/** A Graphviz drawing. */
export function writeDot(document: Document, { names = true, sharedArrows = false }: DotOptions = {}): string {
  const { automaton, name, stateBased, jumps, accepting } = document;
  const { alphabet, acceptance, target, marks, describe } = automaton;
  const syntax: LabelSyntax = {
    true: "true",
    and: " & ",
    or: "\0| ",
    literal: (index, value) => (value ? "" : "!") + printName(alphabet.propositions[index]),
  };
  const labelOf = memoize((label: Bdd) => {
    const cover = printCover(alphabet, label, syntax, MAX_DRAWN_CUBES) ?? `(more than ${MAX_DRAWN_CUBES} conjunctions)`;
    return wrap(cover.split("\0"), LINE_WIDTH).map(text).join("<br/>");
  });
  const isJump = jumpingEdges(document);
  // The textbook's double circle is for a condition that asks for nothing but those states.
  const hasDoubleCircles = stateBased && acceptance.sets === 1 && isKind(acceptance, "Buchi");
  const condition = accepting
    ? "finite traces"
    : `${acceptance.kind ? `${nameOf(acceptance)}: ` : ""}${printCondition(acceptance.condition)}`;
  const heading = table([
    ...(name?.trim() ? [`<td><b>${paragraph(name, CAPTION_WIDTH)}</b></td>`] : []),
    `<td height="24"><font point-size="11">${paragraph(condition, CAPTION_WIDTH)}</font></td>`,
  ]);
  const lines = [
    "digraph automaton {",
    `  graph [rankdir=LR, labelloc=t, pad=0.2, fontname="Helvetica", label=<${heading}>];`,
    `  node [shape=${describe && names ? "box" : "circle"}, style="rounded,filled", fillcolor="#F3F5F8", fontname="Helvetica", margin=${describe && names ? 0.1 : 0.02}];`,
    '  edge [fontname="Helvetica", fontsize=12, arrowsize=0.7, color="#555555"];',
    ...automaton.initial.flatMap((state) => [
      `  start${state} [shape=point, style=invis, width=0];`,
      `  start${state} -> ${state};`,
    ]),
    ...statesOf(automaton).flatMap((state) => {
      const shown =
        describe && names
          ? `${state}<br/><font point-size="11">${paragraph(describe(state) || " ", LINE_WIDTH)}</font>`
          : `${state}`;
      const own = marksOfState(document, state);
      const outline = hasDoubleCircles && own !== NO_MARKS ? ", peripheries=2" : "";
      const arrows = groupBy(edgesOf(automaton, state), (edge) =>
        sharedArrows ? `${target[edge]} ${isJump[edge]}` : edge,
      );
      return [
        `  ${state} [id="state-${state}", label=${withBadges([{ markup: shown, marks: hasDoubleCircles ? NO_MARKS : own }])}${outline}];`,
        ...[...arrows.values()].map((edges) => {
          const label = withBadges(
            edges.map((edge) => ({
              markup: labelOf(automaton.labels()[edge]),
              marks: stateBased ? NO_MARKS : marks[edge],
            })),
          );
          return alphabet.budget.written(
            `  ${state} -> ${target[edges[0]]} [label=${label}${isJump[edges[0]] ? ", style=dashed" : ""}];`,
          );
        }),
        ...(jumps?.[state] ?? []).map((next) => `  ${state} -> ${next} [label="ε", style=dashed];`),
      ];
    }),
    "}\n",
  ];
  return lines.join("\n");
}
