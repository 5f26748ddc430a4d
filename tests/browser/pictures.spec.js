// One picture is large, a finish is a sentence, and a lesson reveals one thing at a time.

import { command, scene } from "./command.js";
import { BLUE, expect, test } from "./lab.js";

test("every picture can fill the view, and the link remembers", async ({ lab, page }) => {
  for (const name of ["valley", "one-step", "search", "chain"]) {
    await lab.openScene(name);
    for (let index = 0; index < (await lab.button("Fill the view").count()); index++) {
      await lab.button("Fill the view").nth(index).click();
      await page.reload();
      await expect(page.locator(".solo")).toBeVisible();
      const { width, height } = await page.locator(".solo").boundingBox();
      expect(width * height, `${name}, picture ${index}`).toBeGreaterThan(0.45 * 1280 * 720);
      await lab.button("Show the other pictures").click();
      await expect(page.locator(".stage")).toBeVisible();
    }
  }
});

test("a finish is a sentence and a ranked table, and nothing is drawn ahead of the playhead", async ({ lab, page }) => {
  await lab.openScene("valley-by-hand");
  await lab.scrub(0);
  await expect(page.locator(".finish p")).toHaveText("No method has finished yet.");
  const paths = page.locator(".lane canvas").nth(1);
  await expect.poll(() => lab.pixels(paths, BLUE.landscape)).toBeLessThan(200);
  await lab.scrub(1000);
  await lab.expectPainted(paths, BLUE.landscape, 400);
  const runs = command("run", scene("valley-by-hand")).runs.toSorted((a, b) => a.cost - b.cost);
  const ratio = Number((runs[3].cost / runs[0].cost).toPrecision(2));
  await expect(page.locator(".finish p")).toHaveText(
    `${runs[0].label} was ${ratio} times cheaper than ${runs[3].label}.`,
  );
  await expect(page.locator(".results tbody th")).toHaveText(runs.map((run) => run.label));
  await expect(lab.fingerprint).toBeHidden();
  await lab.button("Details").click();
  await expect(lab.fingerprint).toBeVisible();
  await expect(page.getByRole("columnheader", { name: "Curvature" })).toBeVisible();
});

test("a point on a cost curve opens its race, at the same cost", async ({ lab, page }) => {
  const sweep = `problem.name = "long-slope"\nmethod.name = "svrg"\nsweep = { from = 0.2, to = 0.05, points = 3, seeds = 3 }`;
  await page.emulateMedia({ reducedMotion: "reduce" });
  await lab.open(sweep);
  const { width, height } = await page.locator(".plot").boundingBox();
  await page.locator(".plot").click({ position: { x: 0.47 * width, y: height / 2 } });
  await expect(lab.field("Target")).toHaveValue("0.1");
  await expect(lab.row("SVRG")).toContainText(command("sweep", sweep).curves[0].points[1].median.toLocaleString("en"));
  await page.goBack();
  await expect(page.getByText("Measured on 9 runs")).toBeVisible();
});

test("the camera follows a typed start", async ({ lab, page }) => {
  await lab.open();
  await lab.button("Zoom in").click();
  await page.getByText("The problem", { exact: true }).click();
  await lab.type("Start", "-9, 6");
  await expect.poll(() => lab.toml()).toContain("start = [-9, 6]");
  await expect(page.locator(".start").first()).toBeVisible();
});

test("an explanation waits for its race, unless the reader skips", async ({ lab, page }) => {
  for (const [step, skip] of [
    ["downhill", () => lab.scrub(1000)],
    ["steps", () => lab.button("Show why").click()],
  ]) {
    await page.goto(`${lab.address}#lessons/solved/${step}`);
    await lab.button("Run").click();
    await lab.button("Pause").click();
    await lab.finished();
    await expect(page.locator(".why")).toBeHidden();
    await skip();
    await expect(page.locator(".why")).toBeVisible();
  }
});

test("on slides, digits pick answers and Back undoes one reveal", async ({ lab, page }) => {
  await page.goto(`${lab.address}#lessons/solved/downhill`);
  await lab.button("Run").waitFor();
  for (const key of ["p", "PageDown", "2", "PageDown"]) await page.keyboard.press(key);
  await lab.finished();
  await page.keyboard.press("PageDown");
  await expect(page.locator(".verdict-line")).toHaveText("You predicted it.");
  await page.keyboard.press("PageUp");
  await expect(page.locator(".answer.right")).toHaveCount(0);
  await expect(lab.fingerprint).toHaveCount(1);
  await page.keyboard.press("PageUp");
  await expect(lab.button("Run")).toBeVisible();
  await expect(lab.fingerprint).toHaveCount(0);
  for (const key of ["1", "PageDown", "PageDown"]) await page.keyboard.press(key);
  await expect(page.locator(".verdict-line")).toHaveText("Not what you predicted.");
});
