// Results belong to the settings on screen, and fields and labels show what is in force.

import { writeFileSync } from "node:fs";
import { command, link, scene } from "./command.js";
import { expect, test } from "./lab.js";

const ROWS = "a,b,y\n1,2,0\n3,1,1\n-1,2,1\n";

for (const [name, edit] of [
  ["formula", (lab) => lab.field("Formula").fill("(1-x)^2+100(y-x^2)^2")],
  ["valley", (lab) => lab.type("Target", "0.2")],
  ["cost-double-well", (lab) => lab.type("Noise", "2")],
]) {
  test(`in ${name}, old results look old and cannot be exported or shared`, async ({ lab, page }) => {
    await lab.openScene(name);
    const release = await lab.holdWorkers();
    await edit(lab);
    await expect(page.getByText("Earlier settings")).toBeVisible();
    await expect(page.locator(".results")).toHaveCSS("opacity", "0.3");
    await expect(lab.fingerprint).toHaveCount(0);
    expect(await lab.toml()).not.toContain("fingerprint");
    await lab.button("Export").click();
    await expect(page.getByRole("dialog")).toContainText("still shows the earlier settings");
    await expect(lab.button("SVG")).toHaveCount(0);
    await expect(lab.button("CSV")).toBeDisabled();
    await release();
    await expect(lab.button("SVG")).toBeVisible();
    await expect(lab.old).toHaveCount(0);
  });
}

test("an edit sends its runs with the request for its problem, and taking it back stops them", async ({ lab }) => {
  const race = (sigma) =>
    `problem = { name = "valley", sigma = ${sigma} }\nmethod = [{ name = "sgd" }, { name = "svrg" }]`;
  const { fingerprint } = command("run", race(2));
  await lab.open(race(1));
  let release = await lab.holdWorkers();
  await lab.type("Noise", "2");
  await expect(lab.old).toBeVisible();
  expect(await release()).toBe(3);
  await expect(lab.fingerprint).toHaveText(fingerprint);
  release = await lab.holdWorkers();
  await lab.type("Noise", "3");
  await expect(lab.old).toBeVisible();
  await lab.type("Noise", "2");
  await expect(lab.old).toHaveCount(0);
  expect(await release()).toBeGreaterThan(3);
  await expect(lab.fingerprint).toHaveText(fingerprint);
});

test("a method whose first step never ends holds back no other", async ({ lab, page }) => {
  const methods = `method = [{ name = "spider-sfo+" }, { name = "sgd" }]`;
  await page.goto(
    lab.address + link(`epsilon = 0.1\nbudget = 1e15\nmax_work = 1e12\nproblem.name = "rosenbrock"\n${methods}`),
  );
  await expect(page.locator(".finish p")).toHaveText("Computing: 1 of 2 runs done");
  await lab.scrub(1000);
  await expect(lab.row("SGD")).toContainText("reached");
  await expect(lab.row("SPIDER-SFO⁺")).toContainText("unfinished");
});

test("a link that waits for its file shows, shares and embeds only itself", async ({ lab, page }, info) => {
  writeFileSync(info.outputPath("t.csv"), ROWS);
  const file = JSON.stringify(info.outputPath("t.csv"));
  const waiting = link(
    `title = "Homework 3"\nproblem = { name = "data", file = ${file}, carry = false }\nmethod = [{ name = "gd" }]`,
  );
  for (const query of ["?embed=paths", ""]) {
    await page.goto(lab.address + query + waiting);
    await expect(page.getByRole("region", { name: "Data" })).toContainText(/Homework 3.*the file/s);
    await expect(page.locator("canvas, .results")).toHaveCount(0);
    await expect(page).toHaveTitle(/^Homework 3/);
  }
  await lab.button("Share").click();
  await expect(lab.field("Link")).toHaveValue(lab.address + waiting);
  await lab.button("Close").click();
  await lab.drop("t.csv", ROWS);
  await expect(page.locator(".caption")).toContainText("Homework 3");
});

test("adding and removing methods keeps the finish line and the others' colours", async ({ lab, page }) => {
  await lab.openScene("second-order");
  const swatches = () => page.locator(".methods .swatch").evaluateAll((all) => all.map((swatch) => swatch.outerHTML));
  const before = await swatches();
  await lab.button("+ Add a method").click();
  await page.getByRole("dialog").getByRole("button", { name: "SGD", exact: true }).dblclick();
  await lab.button("Remove Perturbed GD").click();
  await page.reload();
  await lab.finished();
  expect((await swatches()).slice(0, -1)).toEqual(before.toSpliced(1, 1));
  expect(await lab.toml()).toContain(`until = "second-order"`);
});

test("a field shows the value in force, or else why not", async ({ lab, page }) => {
  await lab.open();
  const beside = (key) => page.locator(`[data-key=${key}]`).getByRole("alert");
  await lab.type("Noise", "");
  await expect(lab.field("Noise")).toHaveValue("8");
  await lab.type("Target", "abc");
  await expect(beside("epsilon")).toHaveText('Target must be a number from 1e-16 to 1e6, not "abc".');
  await lab.type("Budget", "1e9");
  await expect(lab.alert).toHaveCount(0);
  await expect(lab.field("Target")).toHaveValue("0.04");
  await lab.type("Budget", "abc");
  await lab.button("Reset Budget").click();
  await expect(lab.field("Budget")).toHaveValue("1e9");
  await lab.type("Seed", "-1");
  await lab.field("Seed").press("Escape");
  await expect(lab.field("Seed")).toHaveValue("1");
  await expect(lab.alert).toHaveCount(0);
});

test("no label or control claims what is not so", async ({ lab, page }) => {
  const visit = (fragment) => page.goto("about:blank").then(() => page.goto(lab.address + fragment));
  await visit("#lessons/theorem");
  await expect(page.locator(".outcome")).toContainText("Not measured yet");
  await lab.open();
  await expect(page.getByLabel("Clock", { exact: true })).not.toContainText("epochs");
  await lab.button("Finite sum").click();
  await expect(page.getByLabel("Clock", { exact: true })).toContainText("epochs");
  await visit(link(scene("cost-n")));
  await expect(lab.field("Target")).toBeVisible();
  await expect(lab.button("Online")).toHaveCount(0);
  await visit(link(scene("cost-blocks")));
  await expect(lab.field("Links")).toBeVisible();
  await expect(lab.field("Target").or(lab.field("Components")).or(lab.button("Blocks"))).toHaveCount(0);
  await visit("#lessons/losing/tuning");
  await lab.button("Run").click();
  await page.locator(".lesson").getByLabel("Preset", { exact: true }).selectOption("tuned");
  await expect(page.locator(".results")).toContainText("SPIDER-SFO, tuned");
  await expect(page.locator(".results")).not.toContainText("SPIDER, theory");
});

test("an edit to a sweep over n gives the command's curves", async ({ lab }) => {
  await lab.open(`epsilon = 0.2\nproblem.name = "saddle"\nmethod.name = "gd"\nsweep = { over = "n", points = 2 }`);
  await lab.page.getByLabel("To slider").fill("250");
  await expect(lab.field("To")).toHaveValue("450");
  await expect(lab.fingerprint).toHaveText(command("sweep", await lab.hash()).fingerprint);
});
