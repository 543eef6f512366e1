import { byId, element, say } from "./dom.js";
import type { Fault } from "./messages.js";
import {
  applies,
  type Choice,
  CHOICES,
  DEFAULTS,
  isAboutTraces,
  LABELS,
  type Settings,
  type Switch,
  SWITCHES,
  withControls,
} from "./settings.js";

const form = byId<HTMLFormElement>("settings");
const field = (name: string): HTMLInputElement => form.elements.namedItem(name) as HTMLInputElement;

/** Makes the menus and switches, and calls `onEdit` with the name of each field that changes. */
export function setUpForm(onEdit: (name: string) => void): void {
  for (const name of Object.keys(DEFAULTS)) {
    const label = LABELS[name] ?? "";
    if (name in CHOICES) {
      const options = Object.entries(CHOICES[name as Choice]).map(([value, text]) => new Option(text, value));
      byId("choices").append(element("label", {}, label, element("select", { name }, ...options)));
    } else if (name in SWITCHES) {
      const className = isAboutTraces(name as Switch) ? "finite" : "";
      byId("switches").append(
        element("label", { className }, element("input", { type: "checkbox", name }), ` ${label}`),
      );
    }
  }
  for (const name of Object.keys(DEFAULTS)) field(name).addEventListener("input", () => onEdit(name));
  form.addEventListener("submit", (event) => event.preventDefault());
  field("input").addEventListener("scroll", () => (byId("underlay").scrollTop = field("input").scrollTop));
}

export function readForm(): Settings {
  return Object.fromEntries(
    Object.keys(DEFAULTS).map((name) => [name, name in SWITCHES ? field(name).checked : field(name).value]),
  ) as Settings;
}

export function writeForm(settings: Settings): void {
  for (const [name, value] of Object.entries(settings)) {
    if (typeof value === "boolean")
      Object.assign(field(name), { checked: value, disabled: !applies(name as Switch, settings) });
    else if (field(name).value !== value) field(name).value = value;
  }
}

/** Shows a message under the editor, and underlines the place that it is about. */
export function showFault(fault: Fault | undefined, isError: boolean = true): void {
  const text = field("input").value;
  say("message", withControls(fault?.message ?? ""), isError ? "bad" : "hint");
  field("input").setAttribute("aria-invalid", `${isError && fault !== undefined}`);
  if (!fault?.position) return byId("underlay").replaceChildren(`${text} `);
  const lines = text.split("\n");
  const { line, column } = fault.position;
  const before = [...lines.slice(0, line - 1), [...(lines[line - 1] ?? "")].slice(0, column - 1).join("")].join("\n");
  const rest = `${text.slice(before.length)} `;
  const culprit = /^\w+|^./u.exec(rest)?.[0] ?? "";
  byId("underlay").replaceChildren(before, element("mark", {}, culprit.trim() || "\u00a0"), rest.slice(culprit.length));
}
