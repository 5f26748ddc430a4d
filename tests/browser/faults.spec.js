// The first download, and what happens when parts of the browser or the host fail.

import { gzipSync } from "node:zlib";
import { command, link, scene } from "./command.js";
import { BLUE, expect, test } from "./lab.js";

const SLOW = scene("cost-n");

test("the opening race downloads at most 450 kB, and the rest comes when the reader stirs", async ({ lab, page }) => {
  const [bodies, hints] = [[], []];
  page.on("console", (message) => message.text().startsWith("Slot") && hints.push(message.text()));
  page.on(
    "response",
    (response) => response.url().startsWith("http") && bodies.push(response.body().catch(() => null)),
  );
  await lab.open();
  await lab.expectPainted(page.locator(".lane canvas").nth(1), BLUE.light, 400);
  const bytes = (await Promise.all(bodies)).reduce((sum, body) => sum + gzipSync(body).length, 0);
  console.log(`The first view is ${bytes} bytes, gzipped.`);
  expect(hints, "Run scripts/profile").toEqual([]);
  expect(bytes, "Run scripts/profile, or make room").toBeLessThanOrEqual(450_000);
  await Promise.all([page.waitForRequest(/rest\.wasm/), page.mouse.move(9, 9)]);
});

test("code that is needed before it has been asked for is fetched on the spot", async ({ lab }) => {
  await lab.open();
  // A click from a script is no sign of the reader.
  await lab.button("Now set SGD by hand").evaluate((button) => button.click());
  await expect(lab.fingerprint).toHaveText(command("run", scene("valley-by-hand")).fingerprint);
});

for (const [how, death] of [
  ["crashes", "throw new Error('on purpose')"],
  ["is ended", "close()"],
]) {
  test(`a worker that ${how} is replaced, and its work is run again`, async ({ lab, page }) => {
    lab.expectedFaults = /on purpose/;
    const [worker] = await Promise.all([page.waitForEvent("worker"), page.goto(lab.address + link(SLOW))]);
    const watched = () => page.evaluate(async () => (await navigator.locks.query()).pending.length);
    await expect.poll(async () => (await watched()) - page.workers().length, { intervals: [20] }).toBe(0);
    await Promise.all([worker.waitForEvent("close"), worker.evaluate(`void setTimeout(() => { ${death} })`)]);
    await lab.finished();
    await expect(lab.fingerprint).toHaveText(command("sweep", SLOW).fingerprint);
  });
}

test("workers that keep dying are reported, and the experiment is kept", async ({ lab, page }) => {
  await page.addInitScript(() => {
    Worker.prototype.postMessage = function () {
      setTimeout(() => this.dispatchEvent(new Event("error")));
    };
  });
  await page.goto(lab.address + link(scene("saddle")));
  await expect(lab.alert).toContainText("A worker failed twice");
  expect(await lab.hash()).toBe(link(scene("saddle")));
});

test("a failed download says so, and can be tried again", async ({ lab, page }) => {
  lab.expectedFaults = /Failed to load resource/;
  const failOnce = (pattern) => page.route(pattern, (route) => route.abort(), { times: 1 });
  await failOnce("**/*-first.wasm");
  await page.goto(lab.address);
  await expect(lab.alert).toContainText("could not start");
  await Promise.all(["**/*-rest.wasm", "**/*-course.bin", "**/breast-cancer.csv"].map(failOnce));
  await lab.open();
  const fingerprint = await lab.fingerprint.innerText();
  await page.mouse.move(9, 9);
  await expect(lab.alert).toContainText("rest of the lab could not be downloaded");
  await Promise.all([page.waitForResponse(/rest\.wasm/), lab.button("Try again").click()]);
  await page.getByLabel("Scene", { exact: true }).selectOption("data");
  await expect(lab.alert).toContainText("could not be loaded");
  await expect(lab.fingerprint).toHaveText(fingerprint);
  await lab.button("Dismiss").click();
  await page.evaluate(() => (location.hash = "lessons"));
  await lab.button("Try again").click();
  await expect(page.locator(".syllabus li")).toHaveCount(10);
});

test("a page from an older build asks for a reload, and never runs another build's code", async ({ lab, page }) => {
  lab.expectedFaults = /status of 404/;
  await lab.open();
  const fingerprint = await lab.fingerprint.innerText();
  await lab.settledHash();
  await page.route("**/*-rest.wasm", (route) => route.fulfill({ status: 404 }), { times: 1 });
  await page.mouse.move(9, 9);
  await expect(lab.alert).toContainText("has changed since this page was loaded");
  await lab.button("Reload").click();
  await expect(lab.replay).toHaveText("Reproduced exactly");
  await expect(lab.fingerprint).toHaveText(fingerprint);
});

test("a tab that is hidden and frozen goes on where it was", async ({ lab, page, context }) => {
  await lab.open();
  await page.getByLabel("Speed").selectOption("0.1");
  const [browser, moment] = [
    await context.newCDPSession(page),
    () => page.getByLabel("Moment").inputValue().then(Number),
  ];
  const before = await moment();
  await browser.send("Page.setWebLifecycleState", { state: "frozen" });
  await new Promise((resolve) => setTimeout(resolve, 1000));
  await browser.send("Page.setWebLifecycleState", { state: "active" });
  await page.bringToFront();
  await lab.type("Target", "0.05");
  await expect(lab.fingerprint).toHaveText(command("run", scene("valley").replace("0.04", "0.05")).fingerprint);
  await expect.poll(moment).toBeGreaterThan(before);
});

for (const [view, name] of [
  ["panel = 'error'", "The estimate's squared error at each step"],
  ["claim = 'Lemma 2'", "The measurement against the bound"],
]) {
  test(`with ${view}, an old measurement goes when its replacement is cancelled`, async ({ lab, page }) => {
    await lab.open(`epsilon = 0.1\nproblem.name = "long-slope"\nmethod = [{ name = "spider-sfo" }]\nview.${view}`);
    const measured = page.getByRole("figure", { name }).locator("+ .legend").locator("svg");
    await expect(measured).toHaveCount(1);
    // From here on the workers hear nothing.
    await page.evaluate(() => void (Worker.prototype.postMessage = () => {}));
    await lab.type("Noise", "2");
    await lab.button("Cancel").click();
    await expect(measured).toHaveCount(0);
  });
}
