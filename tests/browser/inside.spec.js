// The pictures that look inside a run, each in light and in dark.

import { command, scene } from "./command.js";
import { BLUE, expect, PINK, test } from "./lab.js";

for (const theme of ["light", "dark"]) {
  test.describe(theme, () => {
    test.use({ colorScheme: theme });

    test("a step is explained, and reads the same backwards as forwards", async ({ lab, page }) => {
      await lab.openScene("one-step");
      await lab.scrub(0);
      const seen = [];
      const read = async (step) => {
        await expect(page.locator(".step-heading")).toContainText(`Step ${step} `);
        await expect(page.locator(".reading")).toHaveText(`step ${step}`);
        return (await page.locator(".panel").innerText()) + (await lab.row("SPIDER-SFO").innerText());
      };
      for (let step = 0; step < 3; step++) {
        seen.push(await read(step));
        await expect(page.locator(".code .lit").first()).toContainText(
          step ? /carry it.*40.*80 calls/ : /refresh.*800 calls/,
        );
        await lab.button("Step forward").click();
      }
      await lab.expectPainted(page.locator(".close-up canvas"), BLUE[theme]);
      await lab.scrub(700);
      await lab.scrub(0);
      for (let step = 0; step < 3; step++) await lab.button("Step forward").click();
      for (let step = 2; step >= 0; step--) {
        await lab.button("Step back").click();
        expect(await read(step)).toBe(seen[step]);
      }
    });

    test("the sawtooth stays under its bound until it is pushed over", async ({ lab, page }) => {
      await lab.openScene("sawtooth");
      await expect(page.getByText("SPIDER-SFO, mean of 200 runs")).toBeVisible();
      await lab.expectPainted(page.locator(".panel canvas"), BLUE[theme], 300);
      const highest = async () => Math.max(...(await lab.table("squared error")).map((row) => row[1] || 0));
      expect(await highest()).toBeGreaterThan(0.6);
      expect(await highest()).toBeLessThan(0.97);
      await lab.type("Small batch", "8");
      await expect.poll(highest).toBeGreaterThan(2.5);
      await page.getByRole("checkbox", { name: "Same sample" }).uncheck();
      await expect.poll(highest).toBeGreaterThan(1000);
      await page.getByLabel("Show the other methods").check();
      await expect(page.locator(".panel .legend")).toContainText(/SVRG, mean.*SGD, mean/);
    });

    test("the saddle's timeline shows where the cost went", async ({ lab, page }) => {
      await lab.openScene("saddle");
      await lab.scrub(1000);
      await expect(lab.row("SPIDER-SFO")).toContainText("stopped itself");
      await expect(lab.row("SPIDER-SFO⁺")).toContainText("reached");
      await expect(page.locator(".shares").nth(1)).toContainText(/9\d% searching/);
      await expect(page.locator(".timeline").nth(1).locator(".searching").first()).toBeVisible();
      await lab.expectPainted(page.locator(".panel .chart canvas"), PINK[theme], 200);
      await lab.type("Curvature target", "1.5");
      await expect(page.locator(".small-print")).toContainText("too large to see this saddle");
    });

    test("a search is watched as it turns", async ({ lab, page }) => {
      await lab.openScene("hidden-saddle");
      await lab.scrub(0);
      await expect(lab.row("SPIDER-SFO⁺")).toContainText("searching");
      await expect(page.locator(".search")).toContainText(/Searching. Its trial is [789]\d°/);
      await lab.expectPainted(page.locator(".search canvas"), PINK[theme]);
      await lab.button("Watch slowly").click();
      await expect(page.locator(".search")).toContainText(/found a way down. Its trial is \d°/);
    });

    test("a swarm shows medians and the share that escaped", async ({ lab, page }) => {
      await lab.openScene("saddle-swarm");
      await expect(lab.fingerprint).toHaveText(command("run", scene("saddle-swarm")).fingerprint);
      await lab.scrub(1000);
      await expect(lab.row("SPIDER-SFO")).toContainText(/0% reached, 100% stopped\s*0%/);
      await expect(lab.row("SGD")).toContainText(/100% reached\s*100%/);
      await expect(page.getByText("median of 100 seeds")).toBeVisible();
      expect((await lab.table("escaped")).at(-1).slice(1)).toEqual([0, 100, 0, 100]);
    });

    test("the surface turns, and survives a lost context", async ({ lab, page }) => {
      await lab.openScene("saddle-3d");
      await lab.scrub(1000);
      const [surface, paths] = await page.locator(".solid canvas").all();
      await lab.expectPainted(paths, PINK.landscape);
      const picture = async () => (await page.locator(".solid").screenshot()).toString("base64");
      await page.locator(".solid .pad").focus();
      const before = await picture();
      await page.keyboard.press("ArrowLeft");
      await expect.poll(picture).not.toBe(before);
      await page.keyboard.press("0");
      await expect.poll(picture).toBe(before);
      const context = await surface.evaluateHandle((canvas) =>
        canvas.getContext("webgl2").getExtension("WEBGL_lose_context"),
      );
      await context.evaluate((context) => context.loseContext());
      await expect(page.getByText("dropped the surface")).toBeVisible();
      await context.evaluate((context) => context.restoreContext());
      await expect.poll(picture).toBe(before);
    });

    test("many dimensions are shown as a slice and as a heat map", async ({ lab, page }) => {
      await lab.openScene("ten-thousand");
      await lab.scrub(1000);
      const [back, front] = await page.locator(".lane canvas").all();
      await lab.expectPainted(back, undefined, 10_000);
      await lab.expectPainted(front, BLUE.landscape, 50);
      await expect(page.getByText(/It holds (9\d|>99)% of the motion/)).toBeVisible();
      await page.getByRole("combobox", { name: "Slice along" }).selectOption("coordinates");
      await lab.type("Across", "500");
      await expect(page.getByText(/It holds 1?\d% of the motion/)).toBeVisible();
      await lab.button("Coordinates").click();
      await lab.expectPainted(page.locator(".heat canvas").first(), undefined, 10_000);
    });

    test("the chain is uncovered link by link, under its bound", async ({ lab, page }) => {
      await lab.openScene("chain");
      await lab.expectPainted(page.locator(".heat canvas").first(), undefined, 10_000);
      await lab.expectPainted(page.locator(".two-links canvas"), undefined, 5000);
      const rows = await lab.table("Links uncovered");
      expect(rows.every((row) => row.slice(1, 4).every((links) => !(links > row[0])))).toBe(true);
      expect(Math.max(...rows.map((row) => row[1] || 0))).toBe(12);
      expect((await lab.table("Psi")).at(-1)).toEqual([3, 2.61, 4.13]);
      await lab.button("Break it with noise").click();
      await expect(page.locator(".panel")).toContainText("no lower bound applies");
    });

    test("the coin stands beside the smooth coin", async ({ lab, page }) => {
      await lab.openScene("chain-coins");
      await expect(page.locator(".panel h3")).toContainText([/no finite.*152/, /Smooth coin.*738/]);
      for (const chart of await page.locator(".panel canvas").all()) await lab.expectPainted(chart, BLUE[theme], 10);
    });
  });
}

test("without WebGL2 the page says so and keeps the contours", async ({ lab, page }) => {
  await page.addInitScript(() => {
    const original = HTMLCanvasElement.prototype.getContext;
    HTMLCanvasElement.prototype.getContext = function (kind) {
      return kind === "webgl2" ? null : original.call(this, kind);
    };
  });
  await lab.openScene("saddle-3d");
  await expect(page.getByText("no WebGL2")).toBeVisible();
  await lab.expectPainted(page.locator(".lane canvas").first(), undefined, 10_000);
});

test("a parameter shows the formula that gave it, with the numbers put in", async ({ lab, page }) => {
  await lab.open();
  await page.locator(".method summary").first().click();
  await expect(page.locator(".method .formula").nth(1)).toHaveText("2σ2ε2 =2⋅820.042 =80,000");
});

test("any step of a long run is recovered exactly", async ({ lab, page }) => {
  const race = (steps) => `epsilon = 0.002\nbudget = 1e12\nmax_steps = ${steps}\nproblem.name = "long-slope"
    method = [{ name = "spider-sfo" }]\nview = { panel = "step", clock = "steps" }`;
  await lab.open(race(300_000));
  await lab.scrub(500);
  await expect(page.locator(".step-heading")).toContainText("Step 150,000 ");
  await lab.button("Step back").click();
  await expect(page.locator(".step-heading")).toContainText("Step 149,999 ");
  const norm = command("run", race(149_999)).runs[0].gradient_norm;
  await expect(page.locator(".close-up")).toContainText(`true gradient: length ${Number(norm.toPrecision(3))}`);
});

test("the sawtooth follows a hand that never rests", async ({ lab, page }) => {
  await lab.openScene("sawtooth");
  await expect(page.getByText("SPIDER-SFO, mean of 200 runs")).toBeVisible();
  await lab.table("squared error");
  // The bound, a formula, would follow by itself. The first run's error after a step is measured.
  const measured = () => document.querySelector(".panel .chart tbody tr:nth-child(2) td:nth-child(2)")?.textContent;
  // It comes so quickly that a few would slip in between two moves.
  expect(await lab.statesUnderDrag(/^Small batch/, measured, 12)).toBe(12);
});
