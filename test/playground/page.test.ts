import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, expect, onTestFinished } from "vitest";
import { lazy } from "../../src/base/collections.js";
import { ROOT, run } from "../support/commands.js";
import { chromiumPath, testWith } from "../support/peers.js";

const test = testWith("chromium");
const site = mkdtempSync(join(tmpdir(), "ltl2dra-site-"));
const PAGE = pathToFileURL(join(site, "index.html")).href;
let browser;

const launch = lazy(async () => {
  execFileSync(process.execPath, ["scripts/playground.js", site], { cwd: ROOT });
  const args = ["--disable-gpu", "--disable-background-networking", "--disable-component-update"];
  browser = await chromium.launch({ executablePath: chromiumPath(), args });
  return browser.newContext();
});

afterAll(async () => {
  await browser?.close();
  rmSync(site, { recursive: true });
});

/** Opens the page from its folder. Whatever else a test does, the page may not fail, open a dialog or reach out. */
async function open(address = PAGE) {
  const page = await (await launch()).newPage();
  const mishaps = [];
  page.on("pageerror", (error) => mishaps.push(error.message));
  page.on("dialog", (dialog) => (mishaps.push(dialog.message()), dialog.dismiss()));
  page.on(
    "request",
    (request) =>
      /^(blob|data):/.test(request.url()) ||
      request.url().startsWith(pathToFileURL(site).href) ||
      mishaps.push(request.url()),
  );
  onTestFinished(async () => {
    await page.close();
    expect(mishaps).toEqual([]);
  });
  await page.goto(address);
  return page;
}

const eventually = (read) => expect.poll(read, { timeout: 60_000 });
const figures = (page) => eventually(() => page.locator("#result:not(.stale) #figures li").allTextContents());

test("translates as one types, and says what is proven", async () => {
  const page = await open();
  await page.fill("#input", "G F a -> G F b");
  await figures(page).toEqual([
    "1 state",
    "3 edges",
    "2 pairs",
    expect.stringMatching(/ms$/),
    "✓ proven minimal",
    "✓ verified",
  ]);
  expect(await page.locator("#picture .node").count()).toBe(1);
  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#download-hoa")]);
  expect(readFileSync(await download.path(), "utf8")).toBe(run("ltl2dra", ["G F a -> G F b"]).stdout);
});

test("underlines an error in place", async () => {
  const page = await open();
  await page.fill("#input", "G(a U & b)");
  await eventually(() => page.locator("#underlay mark").allTextContents()).toEqual(["&"]);
  expect(await page.textContent("#message")).toContain("expected a proposition");
});

test("follows the options, and compares the constructions", async () => {
  const page = await open();
  await page.fill("#input", "F G a");
  await page.selectOption("[name=type]", "ldba");
  await page.check("[name=epsilon]");
  await figures(page).toEqual(expect.arrayContaining(["2 states", "✓ verified"]));
  expect(await page.textContent("#command")).toBe("ltl2ldba --epsilon 'F G a'");
  await eventually(() => page.locator("#comparison tr").count()).toBe(8);
  await page.getByRole("button", { name: "rabinizer" }).click();
  await eventually(() => page.locator("#parts svg").count()).toBe(2);
  await page.focus("#picture #state-0");
  expect(await page.textContent("#meaning")).toMatch(/^State 0: F G a/);
});

test("converts a pasted automaton", async () => {
  const page = await open();
  await page.fill("#input", run("ltl2nba", ["F G a"]).stdout);
  await figures(page).toEqual(expect.arrayContaining(["1 state", "✓ verified"]));
});

test("steps through a word, and a shared address brings all of it back", async () => {
  const first = await open();
  await first.fill("#input", "G(a -> F b)");
  await first.selectOption("[name=type]", "dpa");
  await first.fill("#word", "a; cycle{true}");
  await eventually(() => first.textContent("#verdict")).toMatch(/^Rejected/);
  const page = await open(first.url());
  await eventually(() => page.textContent("#verdict")).toMatch(/^Rejected/);
  expect(await page.inputValue("[name=type]")).toBe("dpa");
  const current = () => page.getAttribute("#picture .current", "id");
  expect(await current()).toBe("state-0");
  await page.press("#step", "Enter");
  expect(await current()).toBe("state-1");
  await page.click("#back");
  expect(await current()).toBe("state-0");
  await page.fill("#word", "a; cycle{b}");
  await eventually(() => page.textContent("#verdict")).toMatch(/^Accepted/);
});

test("a keystroke cancels a hopeless formula", async () => {
  const page = await open();
  await figures(page).toContain("✓ verified");
  await page.fill("#input", "G F(a <-> X[18] b)");
  await eventually(() => page.url()).toContain("18");
  let closed = 0;
  for (const worker of page.workers()) worker.once("close", () => closed++);
  await page.fill("#input", "X X a");
  await eventually(() => closed).toBeGreaterThan(0);
  await figures(page).toContain("4 states");
});

test("names with markup stay text, also through a link", async () => {
  const names = ["<script>alert(1)</script>", '"]; x [', "\\N", "<img src=x onerror=alert(1)>"].map(
    (name) => `"${name.replaceAll('"', '\\"')}"`,
  );
  const formula = names.map((name, i) => `X[${i}] ${name}`).join(" & ");
  const first = await open();
  await first.check("[name=stateLabels]");
  await first.fill("#input", formula);
  await eventually(() => first.url()).toContain("input=X");
  const page = await open(first.url());
  await figures(page).toContain("✓ verified");
  expect(await page.inputValue("#input")).toBe(formula);
  expect(await page.locator("#picture text").allTextContents()).toEqual(expect.arrayContaining(names));
  expect(await page.locator("body script, body img").count()).toBe(0);
});

test.each(["#input=%E0%A4%A", "#type=toString", "#nonsense"])(
  "the broken address %s opens the default example with a notice",
  async (fragment) => {
    const page = await open(PAGE + fragment);
    await figures(page).toContain("2 states");
    expect(await page.isVisible("#notice")).toBe(true);
  },
);

const LARGE = "G(a -> F[0:9] b) & (c U d)";

test.each([1400, 390])("at a width of %d, a large drawing fits, zooms, pans and fits again", async (width) => {
  const page = await open(`${PAGE}#input=${encodeURIComponent(LARGE)}`);
  await page.setViewportSize({ width, height: 900 });
  await figures(page).toContain("✓ verified");
  const boxes = () => Promise.all([".window", "svg"].map((own) => page.locator(`#picture ${own}`).boundingBox()));
  const overhang = async () => {
    const [frame, { x, y, width, height }] = await boxes();
    return Math.round(
      Math.max(frame.x - x, frame.y - y, x + width - frame.x - frame.width, y + height - frame.y - frame.height),
    );
  };
  await eventually(overhang).toBeLessThanOrEqual(1);
  expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(width);
  await page.getByRole("button", { name: "Zoom in" }).click({ clickCount: 3 });
  expect(await overhang()).toBeGreaterThan(100);
  const [frame, before] = await boxes();
  await page.mouse.move(frame.x + 100, frame.y + 100);
  await page.mouse.down();
  await page.mouse.move(frame.x + 150, frame.y + 100);
  await page.mouse.up();
  expect((await boxes())[1].x - before.x).toBeCloseTo(50, 0);
  await page.keyboard.down("Control");
  await page.mouse.wheel(0, -100);
  await eventually(async () => (await boxes())[1].width).toBeGreaterThan(before.width);
  await page.getByRole("button", { name: "Fit" }).click();
  expect(await overhang()).toBeLessThanOrEqual(1);
});

test("every example of the syntax card is translated, verified, and shown as its command prints it", async () => {
  const page = await open();
  const examples = await page.locator("#syntax button").all();
  expect(examples.length).toBeGreaterThan(20);
  for (const example of examples) {
    await example.dispatchEvent("click");
    await figures(page).toContain("✓ verified");
    expect(await page.textContent("#message")).toBe("");
    const [, words, formula] = /^(.*?) '(.*)'$/.exec(await page.textContent("#command"));
    const [command, ...flags] = words.split(" ");
    expect(await page.textContent("#hoa")).toBe(run(command, [...flags, formula]).stdout);
  }
});

test.each(["type=nba&stateBased=true", "type=gfm&stateBased=true", "type=dfa"])(
  "%s has double circles",
  async (settings) => {
    const page = await open(`${PAGE}#input=F%20a&${settings}`);
    await figures(page).toContain("✓ verified");
    expect(await Promise.all([0, 1].map((state) => page.locator(`#state-${state} ellipse`).count()))).toEqual([1, 2]);
  },
);

test("a finite trace runs to its end", async () => {
  const page = await open(`${PAGE}#input=${encodeURIComponent("G(a -> X b)")}&type=dfa&word=a`);
  await eventually(() => page.textContent("#verdict")).toMatch(/^Accepted: the trace ends/);
  await page.check("[name=strongNext]");
  await eventually(() => page.textContent("#verdict")).toMatch(/^Rejected: the trace does not end/);
});

test("a word gets a warning for an unknown name, and the right reason for a missing edge", async () => {
  const page = await open(`${PAGE}#input=${encodeURIComponent("G !alarm")}&type=dfa&word=alram`);
  await eventually(() => page.textContent("#doubt")).toContain("did you mean 'alarm'?");
  await page.fill("#word", "!alarm; alarm; !alarm");
  await eventually(() => page.textContent("#verdict")).toBe("Rejected: there is no edge for letter 2.");
  expect(await page.textContent("#doubt")).toBe("");
});

test("a slow drawing says so, and can be stopped", async () => {
  const page = await open(`${PAGE}#input=${encodeURIComponent("G F(a <-> X[6] b)")}`);
  await eventually(() => page.textContent("#activity")).toMatch(/^Drawing \d+ states/);
  await page.click("#stop");
  expect(await page.textContent("#picture")).toContain("The drawing was stopped");
  expect(await page.isVisible("#busy")).toBe(false);
  expect(await page.isEnabled("#download-hoa")).toBe(true);
});

test("an error empties the table of constructions, and an example has a way back", async () => {
  const page = await open();
  await eventually(() => page.locator("#comparison tr").count()).toBe(8);
  await page.fill("#input", "a U");
  await eventually(() => page.textContent("#message")).toContain("expected");
  expect(await page.locator("#comparison tr").count()).toBe(0);
  for (const i of [0, 1]) await page.locator("#syntax button").nth(i).dispatchEvent("click");
  await page.click("#restore");
  expect(await page.inputValue("#input")).toBe("a U");
});

test("HOA can be copied, and on a phone Step and the drawing are on one screen", async () => {
  const page = await open(`${PAGE}#input=${encodeURIComponent("G(a -> F[0:2] b) & F c")}&word=a;cycle{b}`);
  await page.setViewportSize({ width: 375, height: 667 });
  await figures(page).toContain("✓ verified");
  const [picture, step] = await Promise.all(["#picture", "#step"].map((own) => page.locator(own).boundingBox()));
  expect(step.y + step.height - picture.y).toBeLessThan(667);
  await page.evaluate("navigator.clipboard.writeText = async (text) => void (window.copied = text)");
  await page.click("#copy-hoa");
  expect(await page.evaluate("window.copied")).toBe(await page.textContent("#hoa"));
});

test.each(["type=dgra", "type=dpa&stateBased=true&stateLabels=true"])(
  "under a wide font, no mark covers a label: %s",
  async (settings) => {
    const page = await open(
      `${PAGE}#input=${encodeURIComponent("G F waiting_room -> G F(served & !left)")}&${settings}`,
    );
    await figures(page).toContain("✓ verified");
    await page.addStyleTag({ content: "#picture text { font-family: monospace; letter-spacing: 0.15em }" });
    const overlaps =
      await page.evaluate(`[...document.querySelectorAll("#picture .edge, #picture .node")].flatMap((group) => {
    const boxes = (selector) => [...group.querySelectorAll(selector)].map((part) => part.getBoundingClientRect());
    return boxes('path[stroke="none"]').flatMap((a) => boxes("text:not([fill])").map((b) =>
      Math.min(Math.min(a.right, b.right) - Math.max(a.left, b.left), Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top))));
  })`);
    expect(overlaps.length).toBeGreaterThan(0);
    expect(Math.max(...overlaps)).toBeLessThan(1);
  },
);

test("finds a controller for the ticked outputs, and answers the player's moves", async () => {
  const page = await open();
  await page.fill("#input", "G(r <-> X g)");
  await page.check("#outputs [value=g]");
  await eventually(() => page.textContent("#game-verdict")).toContain("Realizable, and verified");
  expect(await page.locator("#machine .node").count()).toBe(2);
  await page.check("#moves [value=r]");
  await page.click("#play");
  await eventually(() => page.locator("#played li").count()).toBe(1);
  await page.uncheck("#moves [value=r]");
  await page.click("#play");
  await eventually(() => page.locator("#played li").allTextContents()).toContain("you: nothing; it: g");
  await page.click("#take-back");
  expect(await page.locator("#played li, #machine .current").count()).toBe(2);
  await page.fill("#input", "G(r <-> g) & G F g");
  await eventually(() => page.textContent("#game-verdict")).toContain("To blame: G(r <-> g)  and  G F g");
  const again = await open(page.url());
  await eventually(() => again.textContent("#game-verdict")).toContain("Unrealizable");
});
