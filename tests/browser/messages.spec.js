// Messages help, and every control of every lesson works.

import { link, scene } from "./command.js";
import { STEPS } from "./course.js";
import { BLUE, expect, test } from "./lab.js";

test("a formula's mistake is marked where it is, and explained under its box", async ({ lab, page }) => {
  await lab.openScene("formula");
  await lab.field("Formula").fill("x^2 + * y");
  await expect(page.locator(".own-formula").getByRole("alert")).toHaveText(
    "At the mark, a number, a variable or a bracket is missing.",
  );
  await expect(page.locator(".marked mark")).toHaveText("*");
  await lab.field("Formula").fill("x^2 + y^4");
  await expect(page.locator(".marked")).toHaveCount(0);
  await expect(lab.alert).toHaveCount(0);
});

test("a file's mistake names its key with no backticks", async ({ lab }) => {
  await lab.open();
  await lab.drop("a.toml", `epsilon = -1\nproblem.name = "valley"\nmethod.name = "sgd"`);
  await expect(lab.alert).toContainText("line 1: epsilon must be");
  await expect(lab.alert.locator("code")).toHaveText("epsilon");
});

test("a diverged run says what to try, and paints little", async ({ lab, page }) => {
  const methods = `method = [{ name = "spider-sfo", step = 1e13, rate = 2.2 }, { name = "sgd" }]`;
  await lab.open(
    `epsilon = 0.1\nproblem.name = "double-well"\n${methods}\nview = { picture = "overlay", moment = 1e9 }`,
  );
  await expect(page.locator(".small-print")).toContainText(/SPIDER-SFO: It diverged. Try a Step/);
  await lab.expectPainted(page.locator(".lane canvas").nth(1));
  expect(await lab.pixels(page.locator(".lane canvas").nth(1), BLUE.landscape)).toBeLessThan(250);
  expect(await lab.pixels(page.locator(".chart canvas").first(), BLUE.light)).toBeLessThan(250);
});

test("a race in which nothing can move says why, and its way on moves the methods", async ({ lab, page }) => {
  const stuck = `max_work = 1e5\n${scene("formula").replace(/formula = .*/, 'formula = "exp(x^2+y^2)"')}`;
  const value = async () => Number((await lab.row("SGD").locator("td").nth(3).innerText()).replace(",", ""));
  await lab.open(stuck);
  await lab.scrub(1000);
  await expect(page.locator(".stall")).toContainText("can barely move");
  expect(await value()).toBeGreaterThan(4000);
  await page.getByRole("button", { name: /^Use the curvature at the start/ }).click();
  await expect.poll(value).toBeLessThan(10);
  await page.goto(lab.address + link(`budget = 1e7\nproblem.name = "rosenbrock"\nmethod.name = "svrg"`));
  await lab.button("Aim for ε = 0.1").click();
  await expect(lab.row("SVRG")).toContainText("reached");
  await expect(page.locator(".stall")).toHaveCount(0);
});

test("the start cannot be dragged away from the question that is being asked", async ({ lab, page }) => {
  await page.goto(lab.address + STEPS[0].address);
  await page.getByRole("radio").nth(1).check();
  await expect(page.locator(".lane")).toBeVisible();
  await expect(page.locator(".start")).toBeHidden();
  await lab.button("Run").click();
  await expect(page.locator(".verdict-line")).toHaveText("You predicted it.");
  await page.locator(".start").dragTo(page.locator(".lane"), { targetPosition: { x: 60, y: 60 }, force: true });
  await expect(page.getByText("You have changed the settings")).toBeVisible();
  await expect(page.locator(".verdict-line")).toHaveText("You predicted it.");
});

test("every control of every lesson takes its whole range, and has an effect", async ({ lab, page }) => {
  test.setTimeout(600_000);
  await page.goto(`${lab.address}#lessons`);
  await page.evaluate(
    (done) => localStorage.setItem("spider-lab-progress", done),
    STEPS.map(({ address }) => address.slice(8)).join(" "),
  );
  await page.reload();
  const useAll = async (column) => {
    const [faults, turn] = [[], () => new Promise(requestAnimationFrame)];
    for (const field of [...column.querySelectorAll(".field")]) {
      const [box, slider, seen] = [
        field.querySelector("label > :is(input, select)"),
        field.querySelector("[type=range]"),
        new Set(),
      ];
      const set = (input, value, kind) => () =>
        Object.assign(input, { value }).dispatchEvent(new Event(kind, { bubbles: true }));
      let moves = [...(box.options ?? [])].map(({ value }) => set(box, value, "change"));
      if (slider) moves = [0, 125, 250, 375, 500].map((notch) => set(slider, notch, "input"));
      else if (box.type === "checkbox") moves = [() => box.click(), () => box.click()];
      else if (box.type === "text")
        moves = ["1", "2"].map((digit) => set(box, box.value.replace(/[^,]+/g, digit), "change"));
      for (const move of moves) {
        move();
        await turn();
        seen.add(`${box.value} ${box.checked}`);
        faults.push(...[...document.querySelectorAll("[role=alert]")].map((alert) => alert.textContent));
      }
      if (seen.size < 2 || field.hidden) faults.push(`${field.dataset.key} does nothing`);
    }
    return faults;
  };
  for (const { address } of STEPS) {
    await page.evaluate((address) => (location.hash = address), address);
    await expect(page.locator(".whereabouts [aria-current]")).toHaveAttribute("href", address);
    expect.soft(await page.locator(".lesson").evaluate(useAll), address).toEqual([]);
  }
});
