import { element } from "./dom.js";

/** A small picture is fitted at no more than this scale, and none is enlarged beyond that. */
const [MAX_FITTED, MAX_SCALE] = [1.6, 6];
const ZOOM_STEP = 1.4;
const WHEEL_PIXELS_PER_DOUBLING = 250;
const ARROW_PIXELS = 60;
const ARROWS: Partial<Record<string, readonly [number, number]>> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

interface Point {
  readonly x: number;
  readonly y: number;
}

/** Shows a picture whole, and lets the reader zoom and pan it by buttons, wheel, fingers and keys. */
export class Viewer {
  readonly root: HTMLElement;
  private readonly window = element("div", {
    className: "window",
    tabIndex: 0,
    role: "group",
    ariaLabel: "Drawing; + and − zoom, arrows move, 0 fits",
  });
  private readonly size: Point;
  /** The scale over the one that fits, and the point of the picture that lies in the middle of the window. */
  private zoom = 1;
  private centre: Point = { x: 0, y: 0 };
  private readonly pointers = new Map<number, Point>();

  constructor(private readonly picture: HTMLElement) {
    const [x, y] = ["width", "height"].map((name) => parseFloat(picture.getAttribute(name) ?? "1"));
    this.size = { x, y };
    this.window.style.aspectRatio = `${x} / ${y}`;
    this.window.style.setProperty("--natural", `${MAX_FITTED * y}px`);
    this.window.append(picture);
    const button = (text: string, title: string, onclick: () => void): HTMLElement =>
      element("button", { type: "button", title, ariaLabel: title, onclick }, text);
    const tools = element(
      "div",
      { className: "tools" },
      element("span", { className: "hint" }, "Pinch or Ctrl + wheel to zoom, drag to move"),
      button("−", "Zoom out", () => this.scale(1 / ZOOM_STEP)),
      button("+", "Zoom in", () => this.scale(ZOOM_STEP)),
      button("Fit", "Fit", () => this.scale(0)),
    );
    this.root = element("div", { className: "viewer" }, this.window, tools);
    this.listen();
    new ResizeObserver(() => this.place()).observe(this.window);
  }

  /** Pans so that a part of the picture shows. */
  reveal(part: Element): void {
    const [own, frame] = [part, this.window].map((node) => node.getBoundingClientRect());
    const isInside =
      own.left >= frame.left && own.right <= frame.right && own.top >= frame.top && own.bottom <= frame.bottom;
    const { x, y } = this.fromMiddle({ x: own.x + own.width / 2, y: own.y + own.height / 2 });
    if (!isInside) this.pan(-x, -y);
  }

  private fitting(): number {
    return Math.min(MAX_FITTED, this.window.clientWidth / this.size.x, this.window.clientHeight / this.size.y) || 1;
  }

  private fromMiddle({ x, y }: Point): Point {
    const frame = this.window.getBoundingClientRect();
    return { x: x - frame.x - frame.width / 2, y: y - frame.y - frame.height / 2 };
  }

  private pan(x: number, y: number): void {
    const scale = this.zoom * this.fitting();
    this.centre = { x: this.centre.x - x / scale, y: this.centre.y - y / scale };
    this.place();
  }

  /** Zooms so that the picture stays put at `anchor`, which counts from the middle of the window. */
  private scale(factor: number, anchor: Point = { x: 0, y: 0 }): void {
    const before = this.zoom;
    this.zoom = Math.min(MAX_SCALE / this.fitting(), Math.max(1, before * factor));
    const drift = 1 - this.zoom / before;
    this.pan(anchor.x * drift, anchor.y * drift);
  }

  /** Draws the picture, moved back where an edge of it has come into the window. */
  private place(): void {
    const scale = this.zoom * this.fitting();
    const frame = { x: this.window.clientWidth, y: this.window.clientHeight };
    const [x, y] = (["x", "y"] as const).map((axis) => {
      const margin = Math.min(this.size[axis], frame[axis] / scale) / 2;
      return Math.min(this.size[axis] - margin, Math.max(margin, this.centre[axis]));
    });
    this.centre = { x, y };
    Object.assign(this.picture.style, {
      width: `${this.size.x * scale}px`,
      height: `${this.size.y * scale}px`,
      left: `${frame.x / 2 - x * scale}px`,
      top: `${frame.y / 2 - y * scale}px`,
    });
    this.window.classList.toggle("zoomed", this.zoom > 1);
  }

  private drag({ pointerId, x, y }: PointerEvent): void {
    const last = this.pointers.get(pointerId);
    if (!last) return;
    const other = [...this.pointers].find(([id]) => id !== pointerId)?.[1];
    this.pointers.set(pointerId, { x, y });
    if (!other) return this.pan(x - last.x, y - last.y);
    const distanceOf = (point: Point): number => Math.hypot(point.x - other.x, point.y - other.y) || 1;
    this.scale(distanceOf({ x, y }) / distanceOf(last), this.fromMiddle(other));
  }

  private listen(): void {
    const { window } = this;
    window.onpointerdown = ({ pointerId, x, y }): void => {
      this.pointers.set(pointerId, { x, y });
      window.setPointerCapture(pointerId);
    };
    window.onpointermove = (event): void => this.drag(event);
    window.onpointerup = window.onpointercancel = ({ pointerId }): void => void this.pointers.delete(pointerId);
    window.ondblclick = (event): void => this.scale(ZOOM_STEP ** 2, this.fromMiddle(event));
    // A plain wheel scrolls the page. A pinch on a touchpad arrives with Ctrl.
    window.onwheel = (event): void => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      this.scale(2 ** (-event.deltaY / WHEEL_PIXELS_PER_DOUBLING), this.fromMiddle(event));
    };
    window.onkeydown = (event): void => {
      const arrow = this.zoom > 1 ? ARROWS[event.key] : undefined;
      const factor = { "+": ZOOM_STEP, "=": ZOOM_STEP, "-": 1 / ZOOM_STEP, "0": 0 }[event.key];
      if (event.ctrlKey || event.metaKey || (!arrow && factor === undefined)) return;
      event.preventDefault();
      if (arrow) this.pan(arrow[0] * ARROW_PIXELS, arrow[1] * ARROW_PIXELS);
      else this.scale(factor ?? 1);
    };
    window.addEventListener("focusin", ({ target }) => target !== window && this.reveal(target as Element));
  }
}
