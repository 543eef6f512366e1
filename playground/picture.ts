import { byId, element, say } from "./dom.js";
import type { Picture } from "./messages.js";
import { Viewer } from "./viewer.js";

let viewer: Viewer | undefined;

function viewerOf(svg: string): Viewer {
  const picture = document.adoptNode(new DOMParser().parseFromString(svg, "image/svg+xml").documentElement);
  for (const title of picture.querySelectorAll("title")) title.remove();
  return new Viewer(picture);
}

export function render({ svg, fault }: Picture): Element {
  return svg === undefined ? element("p", { className: "hint" }, fault?.message ?? "") : viewerOf(svg).root;
}

/** Shows the automaton. Pointing at a state, or reaching it by keyboard, tells what it means. */
export function showPicture(picture: Picture, meanings: readonly string[] | undefined): void {
  viewer = picture.svg === undefined ? undefined : viewerOf(picture.svg);
  byId("picture").replaceChildren(viewer?.root ?? render(picture));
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
  const current = byId("picture").querySelector(".current");
  if (current) viewer?.reveal(current);
}
