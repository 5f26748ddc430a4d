import { command } from "./command.js";
import { expect, test } from "./lab.js";

const picture = (page) =>
  page
    .locator(".lane canvas")
    .first()
    .evaluate((canvas) => canvas.toDataURL());

test("a typed formula redraws the landscape, and a mistyped one leaves it", async ({ lab, page }) => {
  await lab.openScene("formula");
  await lab.expectPainted(page.locator(".lane canvas").first(), undefined, 10_000);
  const before = await picture(page);
  await lab.field("Formula").fill("f(x, y) = −cos(x)·cos(y) + x²/9");
  // MathML marks the application of a function with an invisible character.
  await expect(page.locator(".own-formula .formula")).toHaveText("f=−cos\u2061(x)cos\u2061(y)+x29");
  await expect.poll(() => picture(page)).not.toBe(before);
  await expect(page.locator(".small-print")).toContainText("Estimated over the formula's region");
  await expect(async () => {
    expect(command("run", await lab.hash()).fingerprint).toBe(await lab.fingerprint.innerText());
  }).toPass();
  const fingerprint = await lab.fingerprint.innerText();
  await lab.field("Formula").fill("x + sinn(y) + <b>");
  await expect(lab.alert).toContainText(/At the mark.*Did you mean sin/);
  await expect(lab.field("Formula")).toHaveValue("x + sinn(y) + <b>");
  await expect(lab.fingerprint).toHaveText(fingerprint);
  await lab.expectPainted(page.locator(".lane canvas").first(), undefined, 10_000);
});

test("every example runs, and more variables give the views of many dimensions", async ({ lab, page }) => {
  await lab.openScene("formula");
  for (const example of (await page.locator(".examples button").all()).slice(1)) {
    const before = await lab.fingerprint.innerText();
    await example.click();
    await expect(lab.fingerprint).not.toHaveText(before, { timeout: 60_000 });
    await lab.scrub(1000);
    await expect(lab.row("SVRG")).toContainText("reached");
  }
  await expect(page.getByText(/It holds .* of the motion/)).toBeVisible();
  await lab.field("Formula").fill("x^2 + y^2");
  await expect(page.locator(".start").first()).toBeVisible();
});
