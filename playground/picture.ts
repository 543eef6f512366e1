import { byId, element, say } from "./dom.js";
import type { Picture } from "./messages.js";

/** Small pictures are enlarged up to this factor, and large ones shrunk down to that one; beyond it they scroll. */
const [MAX_SCALE, MIN_SCALE] = [1.6, 0.6];

export function render({ svg, fault }: Picture): Element {
  if (svg === undefined) return element("p", { className: "hint" }, fault?.message ?? "");
  const picture = document.adoptNode(new DOMParser().parseFromString(svg, "image/svg+xml").documentElement);
  const width = parseFloat(picture.getAttribute("width") ?? "0");
  picture.removeAttribute("height");
  picture.style.width = `clamp(${MIN_SCALE * width}px, 100%, ${MAX_SCALE * width}px)`;
  for (const title of picture.querySelectorAll("title")) title.remove();
  return picture;
}

/** Shows the automaton. Pointing at a state, or reaching it by keyboard, tells what it means. */
export function showPicture(picture: Picture, meanings: readonly string[] | undefined): void {
  byId("picture").replaceChildren(render(picture));
  say("meaning", picture.svg && meanings ? "Point at a state to see what it means." : "", "hint");
  meanings?.forEach((meaning, state) => {
    const node = byId("picture").querySelector(`#state-${state}`);
    const text = `State ${state}: ${meaning}`;
    node?.setAttribute("tabindex", "0");
    node?.setAttribute("aria-label", text);
    for (const event of ["pointerenter", "focus"]) node?.addEventListener(event, () => say("meaning", text));
  });
}

export function highlight(state: number | undefined): void {
  for (const node of byId("picture").querySelectorAll(".node"))
    node.classList.toggle("current", node.id === `state-${state}`);
}
