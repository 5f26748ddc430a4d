// The page, as the tests drive it. Every test also fails on a console error or a request to another host.

import { expect, test as base } from "@playwright/test";
import { readFileSync } from "node:fs";
import { command, link, scene } from "./command.js";
import { serve } from "./server.js";

class Lab {
  constructor(page, { address, headers }) {
    this.page = page;
    this.address = address;
    /** What the host adds to every response. */
    this.headers = headers;
    this.old = page.locator("main.old");
    this.fingerprint = page.locator(".fingerprint code");
    this.replay = page.locator(".replay");
    this.alert = page.getByRole("alert");
  }

  /** Opens an experiment's text by the link that the command makes of it, or else the lab, and waits for its runs. */
  async open(experiment) {
    await this.page.goto("about:blank");
    await this.page.goto(this.address + (experiment ? link(experiment) : "#lab"));
    await this.finished();
  }

  openScene(name) {
    return this.open(scene(name));
  }

  finished() {
    return expect(this.fingerprint).toBeAttached({ timeout: 150_000 });
  }

  button(name) {
    return this.page.getByRole("button", { name, exact: true });
  }

  field(name) {
    return this.page.getByRole("textbox", { name, exact: true });
  }

  async type(name, text) {
    await this.field(name).first().fill(text);
    await this.field(name).first().press("Enter");
  }

  /** Types in the lines of a challenge's solution, and waits until it is met. */
  async solve(solution) {
    for (const [, owner, key, value] of solution.map((line) => line.trim().match(/^(?:(\w+)\.)?(\w+) = (.*)/s))) {
      if (key === "code") {
        await this.field("Code").fill(value.slice("'''\n".length, -"'''".length));
        continue;
      }
      const group = this.page.locator(/\d/.test(owner) ? `.lesson fieldset[data-method="${owner}"]` : ".lesson");
      const control = group.locator(`[data-key="${key}"] label > input`);
      await control.fill(value);
      await control.press("Enter");
    }
    await expect(this.page.locator(".goal")).toHaveText("✓ Solved");
  }

  /** Keeps the page's requests from its workers, until the returned function sends and counts them. */
  async holdWorkers() {
    const release = await this.page.evaluateHandle(() => {
      const [post, held] = [Worker.prototype.postMessage, []];
      Worker.prototype.postMessage = function (...message) {
        held.push(() => post.apply(this, message));
      };
      return () => ((Worker.prototype.postMessage = post), held.map((send) => send()).length);
    });
    return () => release.evaluate((release) => release());
  }

  /** The megabytes of the page's own module, and of each worker's. */
  memory() {
    const read = (thread) => thread.evaluate("wasm_bindgen.initSync().memory.buffer.byteLength / 1e6").catch(() => 0);
    return Promise.all([this.page, ...this.page.workers()].map(read));
  }

  /** The experiment in the address, as a file. */
  async toml(...flags) {
    return command("toml", await this.hash(), ...flags).toml;
  }

  /** Moves the playhead, in thousandths of the clock. */
  scrub(position) {
    return this.page.getByLabel("Moment").fill(String(position));
  }

  /** Moves a slider with no rest, until `read` has said `enough` different things. Returns how many it said. */
  async statesUnderDrag(name, read, enough = 4) {
    const drag = async (slider, [read, enough]) => {
      const [seen, { port1, port2 }] = [new Set(), new MessageChannel()];
      const turn = () => new Promise((resolve) => ((port1.onmessage = resolve), port2.postMessage(0)));
      for (let move = 0; move < 2000 && seen.size < enough; move++) {
        slider.valueAsNumber += (move % 40 < 20 ? -5 : 5) * (Number(slider.step) || 1);
        slider.dispatchEvent(new Event("input", { bubbles: true }));
        await turn();
        seen.add(read());
      }
      return seen.size;
    };
    const slider = this.page.getByRole("slider", { name }).first();
    return slider.evaluate(drag, [await this.page.evaluateHandle(`(${read})`), enough]);
  }

  row(label) {
    return this.page.locator(".results tbody tr").filter({ has: this.page.getByText(label, { exact: true }) });
  }

  hash() {
    return this.page.evaluate(() => location.hash);
  }

  /** Presses a button, and returns the file that it hands over. */
  async download(button) {
    const [file] = await Promise.all([this.page.waitForEvent("download"), this.button(button).click()]);
    return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
  }

  /** Waits for the page to start, since nothing listens before. */
  async drop(name, contents) {
    await expect(this.page.locator("#splash")).toHaveCount(0);
    await this.page.evaluate(dropping(name, contents));
  }

  /** The address, once it has caught up with the finished work. */
  async settledHash() {
    await expect(async () =>
      expect(command("toml", await this.hash()).toml).toContain(await this.fingerprint.innerText()),
    ).toPass();
    return this.hash();
  }

  /** The elements that scroll sideways, or stick out of the screen. */
  overflows() {
    return this.page.evaluate(() => {
      const scrolls = (element) =>
        element.scrollWidth > element.clientWidth + 1 &&
        (element === document.documentElement || /auto|scroll/.test(getComputedStyle(element).overflowX));
      // A long line of Python scrolls, since wrapping would hide its indenting.
      const boxes = [...document.querySelectorAll("*:not(.source)")];
      return boxes.filter(scrolls).map((element) => element.className || element.tagName);
    });
  }

  /** How many pixels of a 2-D canvas are near a colour, or with no colour, are painted at all. */
  pixels(canvas, colour) {
    return canvas.evaluate((canvas, colour) => {
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      let count = 0;
      for (let at = 0; at < data.length; at += 4) {
        if (data[at + 3] > 200 && (colour ?? []).every((part, i) => Math.abs(data[at + i] - part) < 12)) count++;
      }
      return count;
    }, colour);
  }

  expectPainted(canvas, colour, least = 60) {
    return expect.poll(() => this.pixels(canvas, colour)).toBeGreaterThan(least);
  }

  /** A chart's numbers, from its table. */
  async table(name) {
    const chart = this.page.getByRole("figure", { name }).first();
    if (!(await chart.locator("table").isVisible())) await chart.getByRole("button", { name: "Table" }).click();
    const number = (text) => parseFloat(text.replaceAll(",", "").replace("−", "-"));
    const rows = await chart.locator("tbody tr").allInnerTexts();
    return rows.map((row) => row.split("\t").map((cell) => (cell.includes("×") ? NaN : number(cell))));
  }
}

/** SPIDER-SFO's and SPIDER-SFO⁺'s colours. */
export const BLUE = { light: [0, 114, 178], dark: [75, 168, 232], landscape: [111, 208, 255] };
export const PINK = { light: [200, 102, 155], dark: [232, 149, 195], landscape: [255, 158, 210] };

export const test = base.extend({
  lab: async ({ page }, use) => {
    const host = await serve();
    const faults = [];
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("pageerror", (error) => faults.push(String(error)));
    page.on("request", (request) => {
      if (!request.url().startsWith(host.address) && !/^(blob|data|file):/.test(request.url()))
        faults.push(request.url());
    });
    const lab = new Lab(page, host);
    await use(lab);
    host.close();
    expect(faults.filter((fault) => !lab.expectedFaults?.test(fault))).toEqual([]);
  },
});

export { expect };

/** An expression that drops a file on the page. Not every browser lets a script make a DragEvent with files. */
export function dropping(name, contents) {
  const drop = (name, text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], name));
    const event = new DragEvent("drop", { bubbles: true, cancelable: true });
    return document.body.dispatchEvent(Object.defineProperty(event, "dataTransfer", { value: transfer }));
  };
  return `(${drop})(${JSON.stringify(name)}, ${JSON.stringify(contents.toString())})`;
}
