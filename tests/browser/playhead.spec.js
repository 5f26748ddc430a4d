// The playhead does what it says.

import { scene } from "./command.js";
import { expect, test } from "./lab.js";

const moment = async (lab) => Number((await lab.toml()).match(/^moment = (.*)/m)?.[1].replaceAll("_", ""));
const steps = async (lab) =>
  Number((await lab.page.locator(".results tbody td").nth(2).innerText()).replaceAll(",", ""));

test("stepping on never lowers the clock, even after the method in focus has ended", async ({ lab }) => {
  await lab.open();
  for (const position of [500, 700, 950]) {
    await lab.scrub(position);
    const readings = [await moment(lab)];
    for (let press = 0; press < 3; press++) {
      await lab.button("Step forward").click();
      readings.push(await moment(lab));
    }
    expect(readings).toEqual(readings.toSorted((a, b) => a - b));
  }
});

test("the clock stays when a new method takes the focus from one that is being stepped", async ({ lab, page }) => {
  await lab.open(`problem = { name = "valley", n = 4096 }\nmethod = { name = "svrg", batch = 1 }\nview.moment = 0`);
  await lab.button("Step forward").click();
  await expect.poll(() => moment(lab)).toBeGreaterThanOrEqual(4096);
  const before = await moment(lab);
  await lab.drop("a.py", "def method(x):\n  while True:\n    x = x - 0.1 * grad(x, sample(8))\n    yield x\n");
  await expect(page.locator(".results tbody tr")).toHaveCount(2);
  await lab.button("Step forward").click();
  // The next step of eight samples.
  await expect.poll(() => moment(lab)).toBe(8 * Math.floor(before / 8) + 8);
});

test("the table follows step by step where the trace is thinned", async ({ lab }) => {
  await lab.open(
    `until = "budget"\nmax_steps = 50000\nproblem.name = "chain"\nmethod.name = "gd"\nview.moment = 40001`,
  );
  for (const expected of [40002, 40003, 40004]) {
    await lab.button("Step forward").click();
    await expect.poll(() => steps(lab)).toBe(expected);
  }
  await lab.button("Step back").click();
  await expect.poll(() => steps(lab)).toBe(40003);
});

test("the moment outlasts a change of clock, its undoing, an edit and a reload", async ({ lab, page }) => {
  await lab.open();
  await lab.scrub(400);
  const [reading, before] = [page.locator(".playback .reading"), await steps(lab)];
  const words = await reading.innerText();
  await page.getByLabel("Clock", { exact: true }).selectOption("steps");
  await expect(reading).toHaveText(/^step/);
  expect(await steps(lab)).toBe(before);
  await lab.button("Undo").click();
  await expect(reading).toHaveText(words);
  await lab.type("Target", "0.08");
  await lab.finished();
  await expect(reading).toHaveText(words);
  await page.reload();
  await lab.finished();
  await expect(reading).toHaveText(words);
});

test("a reload in the same instant as an edit keeps it", async ({ lab, page }) => {
  await lab.open(scene("saddle"));
  await Promise.all([
    page.waitForEvent("load"),
    lab.field("Target").evaluate((field) => {
      Object.assign(field, { value: "0.3" }).dispatchEvent(new Event("change", { bubbles: true }));
      setTimeout(() => location.reload());
    }),
  ]);
  await expect(lab.field("Target")).toHaveValue("0.3");
});

test("Space plays and pauses after a click, and presses a button that Tab has reached", async ({ lab, page }) => {
  await lab.open();
  await page.getByLabel("Moment").click();
  await page.keyboard.press(" ");
  await expect(lab.button("Pause")).toBeVisible();
  await lab.button("Gallery").click();
  await page.getByRole("button", { name: /^Second-order rivals/ }).click();
  await page.keyboard.press(" ");
  await expect(lab.button("Play")).toBeVisible();
  await expect(page.getByRole("dialog")).toHaveCount(0);
  await lab.button("Gallery").focus();
  await page.keyboard.press("Tab");
  await page.keyboard.press("Tab");
  await page.keyboard.press(" ");
  await expect(page.getByRole("dialog", { name: "Export" })).toBeVisible();
});
