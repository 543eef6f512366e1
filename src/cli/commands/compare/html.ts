import { escapeMarkup } from "../../../formats/markup.js";
import type { Comparison } from "./cross-check.js";
import { isAnswer, printCell, totalsOf } from "./tables.js";

const STYLE = `body { font: 15px/1.4 system-ui, sans-serif; margin: 2rem auto; max-width: 70rem; padding: 0 1rem; }
table { border-collapse: collapse; } th, td { border-bottom: 1px solid #ddd; padding: 0.2rem 0.7rem; text-align: right; }
td { white-space: nowrap; } th:first-child { font-weight: normal; text-align: left; overflow-wrap: anywhere; }
.wrong { color: #b00020; font-weight: bold; } svg { max-width: 100%; height: auto; }`;

function row(title: string, cells: readonly string[]): string {
  return `<tr><th>${escapeMarkup(title)}</th>${cells.join("")}</tr>`;
}

/** A report in one file, without scripts or links to anything else. */
export async function printHtml(comparison: Comparison): Promise<string> {
  const { cactusPlot, scatterPlot } = await import("./plots.js");
  const { tools, rows } = comparison;
  const head = row(
    "",
    tools.map((tool) => `<th>${escapeMarkup(tool)}</th>`),
  );
  const scatters = tools.slice(1).map((tool, i) => {
    const both = rows.filter(({ cells }) => isAnswer(cells[0]) && isAnswer(cells[i + 1]));
    return scatterPlot(
      both.map(({ formula, cells }) => ({ x: cells[i + 1].states || 1, y: cells[0].states || 1, title: formula })),
      tool,
      tools[0],
    );
  });
  const cactus = cactusPlot(
    tools.map((name, i) => ({
      name,
      seconds: rows.flatMap(({ cells }) => (isAnswer(cells[i]) ? cells[i].seconds : [])),
    })),
  );
  const findings = rows.flatMap(({ formula, cells }) =>
    cells.flatMap(({ status, note }, i) =>
      status === "wrong" ? `<li class="wrong">${escapeMarkup(`${tools[i]} on ${formula}: ${note}`)}</li>` : [],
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
<table>${head}${totalsOf(comparison)
    .map(([title, ...totals]) =>
      row(
        title,
        totals.map((total) => `<td>${total}</td>`),
      ),
    )
    .join("\n")}</table>
${findings.length > 0 ? `<h2>Wrong answers</h2><ul>${findings.join("\n")}</ul>` : ""}
${scatters.length > 0 ? `<h2>States</h2>${scatters.join("\n")}` : ""}
<h2>Time</h2>${cactus}
<h2>States and time for each formula</h2>
<table>${head}${results.join("\n")}</table>
</body>
</html>
`;
}
