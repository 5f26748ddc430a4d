// Every scene, tour step and lesson step is legible on a laptop, on a phone and as a slide.
// With SCREENSHOTS set to a folder, each screen is also saved there, to be looked at.

import { command } from "./command.js";
import { STEPS } from "./course.js";
import { expect, test } from "./lab.js";
import { findFaults, noteCanvasText } from "./legibility.js";

const [LAPTOP, PHONE] = [
  { width: 1280, height: 720 },
  { width: 390, height: 780 },
];

test.beforeEach(async ({ page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.addInitScript(noteCanvasText);
});

/** Pictures take a few frames to follow a new layout, so a fault counts only if it stays. */
async function look(page, name) {
  await page.waitForTimeout(process.env.SCREENSHOTS ? 400 : 150);
  await expect
    .configure({ soft: true })
    .poll(() => page.evaluate(findFaults), { message: name, timeout: 3000 })
    .toEqual([]);
  if (process.env.SCREENSHOTS)
    await page.screenshot({ path: `${process.env.SCREENSHOTS}/${name.replaceAll("/", "-")}.png` });
}

async function lookOnBoth(page, name) {
  await look(page, `laptop ${name}`);
  await page.setViewportSize(PHONE);
  await look(page, `phone ${name}`);
  await page.setViewportSize(LAPTOP);
}

test("the front door and the tour are legible", async ({ lab, page }) => {
  for (const name of ["welcome", ...[1, 2, 3, 4, 5, 6].map((step) => `tour/${step}`)]) {
    await page.goto(`${lab.address}#${name}`);
    await expect(page.locator(".finding[role=status], .finding [role=status]").last()).toContainText(/\d/);
    await lookOnBoth(page, name);
  }
});

for (const name of command("list").scenes) {
  test(`the scene ${name} is legible`, async ({ lab, page }) => {
    await lab.openScene(name);
    await lookOnBoth(page, name);
    await expect(page.locator(".results")).toBeInViewport({ ratio: 0.99 });
    await page.keyboard.press("p");
    await look(page, `slide ${name}`);
  });
}

for (const { address, hasQuestion, solution } of STEPS) {
  const name = address.replace("#lessons/", "");
  test(`the step ${name} is legible`, async ({ lab, page }) => {
    await page.goto(`${lab.address}#lessons`);
    await lab.button("Present").click();
    await page.goto(lab.address + address);
    await expect(page.locator(".lesson h3")).toBeVisible();
    const ready = () =>
      expect(page.locator(".lesson:is(.waiting, :not([data-busy]))")).toBeVisible({ timeout: 90_000 });
    for (let slide = 1; (await lab.hash()) === address; slide++) {
      await ready();
      if (solution && (await page.locator(".goal").isVisible())) await lab.solve(solution);
      await look(page, `slide ${name} ${slide}`);
      await page.keyboard.press("PageDown");
      await page.waitForTimeout(50);
    }
    await lab.button("Stop presenting").click();
    await page.goBack();
    if (hasQuestion) await expect(page.locator(".why")).toBeVisible();
    await expect(page.locator(".whereabouts [aria-current]")).toHaveAttribute("href", address);
    await ready();
    await lookOnBoth(page, name);
  });
}
