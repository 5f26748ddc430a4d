// Legal input is bounded. scripts/bench times the main thread on the same experiments.

import { writeFileSync } from "node:fs";
import { HEAVY, openHeavy } from "./heavy.js";
import { expect, test } from "./lab.js";

const SECONDS = Number(process.env.HEAVY_SECONDS ?? 6);

for (const [name, [experiment, makeData]] of Object.entries(HEAVY)) {
  test(`${name}: little memory, and Cancel works`, async ({ lab, page }, info) => {
    test.setTimeout(180_000 + 1000 * SECONDS);
    await page.addInitScript(() => Object.defineProperty(navigator, "hardwareConcurrency", { value: 4 }));
    const path = makeData && info.outputPath("rows");
    if (path) writeFileSync(path, makeData());
    await openHeavy(page, lab.address, experiment, path);
    await page.waitForTimeout(1000 * SECONDS);
    const [own, ...workers] = (await lab.memory()).map(Math.round);
    console.log(`${name}: ${own} MB in the page, and ${workers} in its workers`);
    expect(own).toBeLessThan(200);
    expect(workers.reduce((sum, each) => sum + each, own)).toBeLessThan(700);
    await expect(lab.alert).toHaveCount(0);
    // The work may end by itself at any moment, and its Cancel goes with it.
    await expect(async () => {
      if (await lab.fingerprint.count()) return;
      await lab.button("Cancel").click({ timeout: 5000 });
      await expect(page.getByText(/On hold|Cancelled after|are waiting/)).toBeVisible({ timeout: 5000 });
    }).toPass({ timeout: 30_000 });
  });
}

test("the page itself builds no problem", async ({ lab, page }) => {
  await lab.open(`max_steps = 1\nproblem = { name = "saddle", dim = 10, n = 10 }\nmethod.name = "sgd"`);
  const [before] = await lab.memory();
  await lab.type("Components", "1e6");
  await expect(page.locator(".results")).toContainText("SGD");
  await lab.finished();
  // This problem's signs take 20 MB.
  const [after, ...workers] = await lab.memory();
  expect([after - before < 5, Math.max(...workers) > 20]).toEqual([true, true]);
});
