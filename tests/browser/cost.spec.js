import { command, scene } from "./command.js";
import { BLUE, expect, test } from "./lab.js";

test("one click measures the default sweep, which can be cancelled and resumed", async ({ lab, page }) => {
  await lab.open();
  await lab.button("Cost").click();
  await lab.expectPainted(page.locator(".chart canvas"), BLUE.light);
  await lab.button("Cancel").click();
  await expect(page.getByText(/Cancelled after \d+ of 168 runs/)).toBeVisible();
  await expect(lab.fingerprint).toHaveCount(0);
  await lab.button("Resume").click();
  await lab.finished();
  const native = command("sweep", scene("cost-long-slope"));
  await expect(lab.fingerprint).toHaveText(native.fingerprint);
  for (const { label, slope, slope_low: low } of native.curves) {
    await expect(lab.row(label)).toContainText(`${slope.toFixed(2)} (${low.toFixed(2)} to`);
  }
  await lab.button("Details").click();
  await expect(page.getByText("no proof of optimality")).toBeVisible();
  await lab.button("See SPIDER lose on the double well").click();
  await expect(lab.fingerprint).toHaveText(command("sweep", scene("cost-double-well")).fingerprint);
  await expect(page.locator(".caption")).toContainText("SPIDER does not win");
});

test("runs that never finish are counted, with one worker as with several", async ({ lab, page }) => {
  const experiment = `budget = 1e6\n${scene("cost-long-slope")}`;
  await page.addInitScript(() => Object.defineProperty(navigator, "hardwareConcurrency", { value: 1 }));
  await lab.open(experiment);
  const native = command("sweep", experiment, "--jobs", "3");
  const unfinished = native.curves.flatMap((curve) => curve.points).reduce((sum, at) => sum + at.seeds - at.reached, 0);
  expect(unfinished).toBeGreaterThan(0);
  await expect(lab.fingerprint).toHaveText(native.fingerprint);
  await expect(page.getByText(`runs that never finished: ${unfinished}`)).toBeVisible();
});

test("changing view keeps the experiment", async ({ lab, page }) => {
  await lab.openScene("saddle");
  const fingerprint = await lab.fingerprint.innerText();
  await lab.button("Cost").click();
  await expect(page.locator(".results")).toContainText("Slope");
  await expect(lab.field("Components")).toHaveValue("256");
  await lab.button("Race").click();
  await expect(lab.fingerprint).toHaveText(fingerprint);
});

test("the race keeps its own budget when Undo crosses to the sweep and back", async ({ lab }) => {
  await lab.open(`budget = 54321\nproblem.name = "double-well"\nmethod = [{ name = "sgd" }]`);
  for (const name of ["Cost", "Race", "Undo", "Race"]) await lab.button(name).click();
  await expect(lab.field("Budget")).toHaveValue(/^54,?321$/);
});
