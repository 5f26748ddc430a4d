import { command, scene } from "./command.js";
import { BLUE, expect, test } from "./lab.js";

const MARKUP = "<img src=x onerror=alert(1)>";

/** A table as a European spreadsheet saves it, with markup in a name and in a class. */
function table(classes) {
  const row = (_, i) => [Math.sin(i) + (i % 2) * 2, Math.cos(3 * i)].map((x) => x.toFixed(2).replace(".", ","));
  const rows = Array.from({ length: 60 }, row).map((cells, i) => [...cells, classes[i % classes.length]].join(";"));
  return ["Survey", `width;height;${MARKUP}`, ...rows].join("\r\n");
}

test("the data scene loads its set, credits it, and agrees with the command", async ({ lab, page }) => {
  await lab.openScene("data");
  await expect(lab.fingerprint).toHaveText(command("run", scene("data")).fingerprint);
  await expect(page.getByRole("group", { name: "The data" })).toContainText(/569 rows of 30 features.*CC BY 4.0/s);
  await expect(page.getByRole("figure", { name: /accuracy/i })).toBeVisible();
});

test("a dropped file trains, its markup stays text, and its link asks for it again", async ({ lab, page }) => {
  const [file, preview] = [table(["<b>no</b>", "yes"]), page.getByRole("group", { name: "The data" })];
  await lab.open();
  const before = await lab.fingerprint.innerText();
  await lab.drop("survey.csv", file);
  await expect(preview).toContainText(/60 rows of 2 features.*30 × "<b>no<\/b>".*Skipped line 1/s);
  await expect(preview.getByLabel("Label column")).toHaveValue(MARKUP);
  await expect(page.locator("img[src=x]")).toHaveCount(0);
  await expect(lab.fingerprint).not.toHaveText(before);
  await lab.scrub(1000);
  await lab.expectPainted(page.locator(".boundary canvas").last(), BLUE.light);
  const fingerprint = await lab.fingerprint.innerText();
  await page.reload();
  const request = page.getByRole("region", { name: "Data" });
  await expect(request).toContainText('the file "survey.csv"');
  await lab.drop("survey.csv", file + "\r\n1;1;yes");
  await expect(request).toContainText("a different file");
  await request
    .getByLabel("Pick a data file")
    .setInputFiles({ name: "copy.csv", mimeType: "text/csv", buffer: Buffer.from(file) });
  await expect(lab.fingerprint).toHaveText(fingerprint);
});

test("a broken file loses nothing, and three classes offer one against the rest", async ({ lab, page }) => {
  await lab.open();
  const [fingerprint, request] = [await lab.fingerprint.innerText(), page.getByRole("region", { name: "Data" })];
  await lab.drop("survey.csv", "a,b,y\n1,2,0\n3,,1\n");
  await expect(lab.alert).toContainText('line 3, column 2 ("b"): the value is missing');
  await request.getByRole("button", { name: "Cancel" }).click();
  await expect(lab.fingerprint).toHaveText(fingerprint);
  await lab.drop("survey.csv", table(["red", "green", "blue"]));
  await expect(lab.alert).toContainText("3 classes");
  await request.getByLabel("Class against the rest").selectOption("green");
  await expect(page.getByRole("group", { name: "The data" })).toContainText('20 × "green"');
  await expect(lab.fingerprint).not.toHaveText(fingerprint);
});
