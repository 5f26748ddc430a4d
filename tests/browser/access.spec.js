import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "./lab.js";

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds nothing, in ${colorScheme}`, async ({ lab, page }) => {
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    for (const name of ["valley", "one-step", "sawtooth", "hidden-saddle", "chain", "cost-double-well"]) {
      await lab.openScene(name);
      await page.locator(".method summary").first().click();
      if (name === "valley") await lab.button("Read its card").click();
      const { violations } = await new AxeBuilder({ page }).analyze();
      expect(violations.map(({ id, nodes }) => `${name}: ${id} at ${nodes[0].html}`)).toEqual([]);
    }
    for (const name of ["Figure 1", "Table 1", "Theorems"]) {
      await lab.button(name).click();
      const { violations } = await new AxeBuilder({ page }).analyze();
      expect(violations.map(({ id, nodes }) => `${name}: ${id} at ${nodes[0].html}`)).toEqual([]);
    }
  });
}
