// The front door and the tour.

import { gzipSync } from "node:zlib";
import { command, link, scene } from "./command.js";
import { BLUE, expect, test } from "./lab.js";

const grouped = (count) => count.toLocaleString("en");
const finding = (page) => page.locator(".finding");
const numberIn = async (page, pattern) => Number((await finding(page).innerText()).match(pattern)?.[1]);

test("the HTML shows the headline and the race in 60 kB, and the live page takes over in place", async ({
  lab,
  page,
}) => {
  let release;
  const [responses, isWanted] = [[], new Promise((resolve) => (release = resolve))];
  page.on("response", (response) => responses.push(response));
  await page.route("**/*.wasm", (route) => isWanted.then(() => route.continue()));
  await page.goto(lab.address, { waitUntil: "domcontentloaded" });
  await expect(page.getByRole("heading", { name: "Finding the bottom" })).toBeVisible();
  await expect(page.getByRole("img", { name: "A winding valley" })).toBeVisible();
  // Workers ask for the page's script again.
  const files = responses.filter((response, at) => responses.findIndex((it) => it.url() === response.url()) === at);
  const bodies = await Promise.all(files.map((response) => response.body()));
  expect(bodies.reduce((sum, body) => sum + gzipSync(body).length, 0)).toBeLessThan(60_000);
  const layout = () => Promise.all([".pitch h2", ".ways", ".ground"].map((part) => page.locator(part).boundingBox()));
  const still = await layout();
  release();
  await expect(page.locator(".live.shown")).toBeVisible();
  await lab.button("Pause").click();
  expect(parseInt((await page.locator(".spent").innerText()).replace(",", ""))).toBeGreaterThanOrEqual(4000);
  await expect(finding(page)).toContainText("settles");
  expect(await layout()).toEqual(still);
  expect(still[2].width * still[2].height).toBeGreaterThan(0.6 * 1280 * 720);
  await lab.expectPainted(page.locator(".live canvas").last(), BLUE.landscape, 600);
  const controls = page.locator("a[href], button, input, select").filter({ visible: true });
  expect(await controls.count()).toBeLessThanOrEqual(16);
  expect(await page.locator(".screen").innerText()).not.toMatch(/[εσδ∇]|gradient|oracle|batch|epoch/i);
});

test("the door's words are the command's numbers at every stop of the slider", async ({ lab, page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.goto(lab.address);
  for (const [stop, sigma] of [0.02, 0.05, 0.1, 0.3, 0.6, 1, 2, 3, 4, 6, 8].entries()) {
    await page.getByRole("slider", { name: "Noise" }).fill(String(stop));
    const { runs } = command("run", scene("first-race").replace("sigma = 3", `sigma = ${sigma}`));
    for (const [method, { outcome, cost }] of runs.entries()) {
      const words = `${outcome === "reached" ? "settled" : "still wandering"} after ${grouped(cost)}`;
      await expect(page.locator(".runner").nth(method)).toContainText(words);
    }
    const ratio = `for ${Number((142_336 / runs[0].cost).toPrecision(2))} times`;
    await expect(finding(page)).toContainText(runs[0].outcome === "reached" ? ratio : "after 142,336");
  }
  await lab.button("Try to beat SPIDER").click();
  await expect(lab.field("Noise")).toHaveValue("8");
});

test("a link skips the door, a returning reader lands where they worked, and the name leads back", async ({
  lab,
  page,
}) => {
  await page.route("**/*.wasm", () => {}, { times: 1 });
  await page.goto(lab.address + link(scene("saddle")), { waitUntil: "domcontentloaded" });
  await expect(page.getByRole("status")).toHaveText("Loading the lab…");
  await expect(page.locator(".pitch")).toBeHidden();
  await page.goto("about:blank");
  await page.goto(lab.address);
  await page.getByRole("link", { name: "Four methods race" }).click();
  await expect(page.locator(".results tbody tr")).toHaveCount(4);
  await expect(page.locator(".top")).toBeInViewport();
  await lab.type("Noise", "5");
  await expect.poll(() => lab.toml()).toContain("sigma = 5");
  await page.goto("about:blank");
  await page.goto(lab.address);
  await expect(lab.field("Noise")).toHaveValue("5");
  await page.getByRole("link", { name: "SPIDER Lab" }).click();
  await page.getByRole("slider", { name: "Noise" }).fill("0");
  await page.getByRole("link", { name: "Open the lab" }).click();
  await expect(lab.field("Noise")).toHaveValue("5");
  await page.goBack();
  await expect(page.locator(".live.shown")).toBeVisible();
});

test("each step of the tour has one thing to touch, which does what its words say", async ({ lab, page }) => {
  await page.goto(lab.address);
  await page.getByRole("link", { name: "Why it works" }).click();
  const next = () => page.getByRole("link", { name: "Next" }).click();
  // The noise is 3, and a batch divides it by the root of its size.
  await expect.poll(() => numberIn(page, /off by about ([\d.]+\d|\d)/)).toBeCloseTo(3, 0);
  await page.getByRole("slider").fill("6");
  await expect.poll(() => numberIn(page, /64 samples is off by about ([\d.]+\d)/)).toBeCloseTo(3 / 8, 1);
  await next();
  await expect.poll(() => numberIn(page, /([\d.]+) times more/)).toBeGreaterThan(8);
  await page.locator(".start").hover();
  await page.mouse.down();
  await page.mouse.move(680, 610);
  await page.mouse.up();
  await expect(finding(page)).toContainText("hardly better");
  await next();
  await page.getByRole("slider").fill("9");
  await expect.poll(() => numberIn(page, /After 16 steps.* ([\d.]+) times/)).toBeGreaterThan(2.5);
  await page.getByRole("slider").fill("0");
  await expect(finding(page)).toContainText("the leap is the hop");
  await next();
  await expect.poll(() => numberIn(page, /([\d.]+) times further/)).toBeGreaterThan(4);
  await page.keyboard.press("ArrowRight");
  await expect(finding(page)).toContainText("SPIDER settles, and SGD does not. SVRG");
  await next();
  await expect(finding(page)).toContainText("SGD wins");
  await page.reload();
  await page.getByRole("slider").fill("7");
  await expect(finding(page)).toContainText("SPIDER settles");
  await page.goBack();
  await expect(page.getByRole("navigation", { name: "Tour" })).toContainText("5 of 6");
});
