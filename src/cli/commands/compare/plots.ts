import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import { ascending, maximum } from "../../../base/collections.js";

// Static SVG plots. This file is bundled on its own, since only --html needs it.

const COLOURS = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#555555"];

/** `method` says how the figures came about, inside the picture so that it is saved with it. */
function draw(method: string | undefined, options: Plot.PlotOptions): string {
  const { document } = parseHTML("<!doctype html><html><body></body></html>");
  const svg = Plot.plot({
    document,
    grid: true,
    marginLeft: 56,
    marginBottom: 44,
    style: { fontSize: "12px", background: "white", color: "black" },
    ...options,
    marks: [
      options.marks,
      method ? Plot.text([method], { frameAnchor: "bottom-right", dy: -4, fontSize: 9, lineWidth: 36 }) : [],
    ],
  });
  svg.setAttribute("xmlns", "http://www.w3.org/2000/svg");
  return svg.outerHTML;
}

export interface Point {
  readonly x: number;
  readonly y: number;
  readonly title?: string;
}

/** Two tools against each other. Points below the diagonal favour the tool on the y axis; Infinity, for no answer, lies on a dashed line. */
export function scatterPlot(
  points: readonly Point[],
  xName: string,
  yName: string,
  measure: string = "states",
  method?: string,
): string {
  const values = points.flatMap(({ x, y }) => [x, y]);
  const failed = 2 * maximum(values.filter(Number.isFinite), 8);
  const hasFailures = values.includes(Infinity);
  const domain = [0.8, failed * (hasFailures ? 1.25 : 0.625)];
  const axis = { type: "log", base: 2, domain, tickFormat: "d" } as const;
  const placed = points.map((point) => ({ ...point, x: Math.min(point.x, failed), y: Math.min(point.y, failed) }));
  const dashed = { stroke: COLOURS[1], strokeDasharray: "4 3" };
  const failures = [
    Plot.ruleX([failed], dashed),
    Plot.ruleY([failed], dashed),
    Plot.text(["time-out or failure"], { frameAnchor: "left", y: () => failed, dx: 4, dy: 10, fill: COLOURS[1] }),
  ];
  return draw(method, {
    width: 440,
    height: 420,
    x: { ...axis, label: `${measure}: ${xName}` },
    y: { ...axis, label: `${measure}: ${yName}` },
    marks: [
      Plot.line(
        domain.map((value) => [value, value]),
        { stroke: "#888888" },
      ),
      hasFailures ? failures : [],
      Plot.dot(placed, { x: "x", y: "y", title: "title", r: 4, fill: COLOURS[0], fillOpacity: 0.35 }),
    ],
  });
}

/** For each tool, how many formulas it answers within a given time for each. */
export function cactusPlot(
  series: readonly { readonly name: string; readonly seconds: readonly number[] }[],
  method?: string,
): string {
  const marks = series.flatMap(({ name, seconds }, i) => {
    const points = seconds.toSorted(ascending).map((value, count) => [count + 1, Math.max(1000 * value, 0.01)]);
    const colour = COLOURS[i % COLOURS.length];
    return [
      Plot.line(points, { stroke: colour, strokeWidth: 2, marker: points.length < 30 }),
      Plot.text([`━ ${name.slice(0, 60)}`], {
        frameAnchor: "top-left",
        dx: 12,
        dy: 8 + 16 * i,
        fill: colour,
        fontWeight: "bold",
      }),
    ];
  });
  return draw(method, {
    width: 640,
    height: 420,
    x: {
      label: "formulas answered",
      tickFormat: (count: number): string => (Number.isInteger(count) ? `${count}` : ""),
    },
    y: { type: "log", label: "milliseconds for each" },
    marks,
  });
}
