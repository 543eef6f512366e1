import { escapeMarkup } from "../../../base/markup.js";
import type { Cell, Comparison } from "./cross-check.js";
import { isAnswer, isWrong, methodOf, printCell, totalsOf } from "./tables.js";

const STYLE = `body { font: 15px/1.4 system-ui, sans-serif; margin: 2rem auto; max-width: 70rem; padding: 0 1rem; }
table { border-collapse: collapse; } th, td { border-bottom: 1px solid #ddd; padding: 0.2rem 0.7rem; text-align: right; }
td { white-space: nowrap; } th:first-child { font-weight: normal; text-align: left; overflow-wrap: anywhere; }
figure { display: inline-block; margin: 0 1rem 1rem 0; } .text { text-align: left; white-space: normal; }
.wrong, .wrong-type { color: #b00020; font-weight: bold; } svg { max-width: 100%; height: auto; }`;

function row(title: string, cells: readonly string[]): string {
  return `<tr><th>${escapeMarkup(title)}</th>${cells.join("")}</tr>`;
}

function figure(svg: string, name: string): string {
  const address = `data:image/svg+xml;base64,${Buffer.from(svg).toString("base64")}`;
  return `<figure>${svg}<figcaption><a download="${name}.svg" href="${address}">Save as SVG</a></figcaption></figure>`;
}

/** A report in one file, without scripts or links to anything else. */
export async function printHtml(comparison: Comparison): Promise<string> {
  const { cactusPlot, scatterPlot } = await import("./plots.js");
  const { tools, commands, rows } = comparison;
  const head = row(
    "",
    tools.map((tool) => `<th>${escapeMarkup(tool)}</th>`),
  );
  const versions = await comparison.versions();
  const method = methodOf(comparison);
  const scatters = (measure: string, valueOf: (cell: Cell) => number): string[] =>
    tools.slice(1).map((tool, i) => {
      const points = rows.map(({ formula, cells }) => {
        const [y, x] = [cells[0], cells[i + 1]].map((cell) => (isAnswer(cell) ? valueOf(cell) : Infinity));
        return { x, y, title: formula };
      });
      return figure(scatterPlot(points, tool, tools[0], measure, method), `${measure}-${i + 1}`);
    });
  const series = tools.map((name, i) => ({
    name,
    seconds: rows.flatMap(({ cells }) => (isAnswer(cells[i]) ? cells[i].seconds : [])),
  }));
  const described = tools.map((tool, i) =>
    row(
      tool,
      [commands[i], versions[i]].map((text) => `<td class="text">${escapeMarkup(text)}</td>`),
    ),
  );
  const findings = rows.flatMap(({ formula, cells }) =>
    cells.flatMap((cell, i) =>
      isWrong(cell) ? `<li class="wrong">${escapeMarkup(`${tools[i]} on ${formula}: ${cell.note}`)}</li>` : [],
    ),
  );
  const results = rows.map(({ formula, cells }) =>
    row(
      formula,
      cells.map((cell) => `<td class="${cell.status}" title="${escapeMarkup(cell.note)}">${printCell(cell)}</td>`),
    ),
  );
  return `<!doctype html>
<html lang="en">
<head><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>ltlcompare</title><style>${STYLE}</style></head>
<body>
<h1>LTL translators compared</h1>
<table>${described.join("\n")}</table>
<h2>Totals</h2><p>${escapeMarkup(method)}</p>
<table>${head}${totalsOf(comparison)
    .map(([title, ...totals]) =>
      row(
        title,
        totals.map((total) => `<td>${total}</td>`),
      ),
    )
    .join("\n")}</table>
${findings.length > 0 ? `<h2>Wrong answers</h2><ul>${findings.join("\n")}</ul>` : ""}
${tools.length > 1 ? `<h2>States</h2>${scatters("states", (cell) => cell.states || 1).join("\n")}` : ""}
<h2>Time</h2>${figure(cactusPlot(series, method), "cactus")}${scatters("milliseconds", (cell) => Math.max(1, 1000 * cell.seconds)).join("\n")}
<h2>States and time for each formula</h2><p>${escapeMarkup(method)}</p>
<table>${head}${results.join("\n")}</table>
</body>
</html>
`;
}
