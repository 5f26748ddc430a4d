import jsQR from "jsqr";
import { command, HOSTILE, link, MARKUP, scene } from "./command.js";
import { BLUE, expect, test } from "./lab.js";

test.use({ permissions: ["clipboard-read", "clipboard-write"] });
const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());

async function reopen(lab, address) {
  await lab.page.goto("about:blank");
  await lab.page.goto(address);
  await lab.finished();
}

test("Share copies the words, the view, the camera and the moment, and the replay is exact", async ({ lab, page }) => {
  await lab.openScene("saddle");
  await expect(lab.replay).toBeEmpty();
  await lab.button("Overlay").click();
  await lab.button("Zoom out").click();
  await page.locator(".pad").press("ArrowLeft");
  await lab.scrub(620);
  await lab.button("Share").click();
  await expect(page.getByText("✓ Copied")).toBeVisible();
  expect(await clipboard(page)).toBe(await lab.field("Link").inputValue());
  await lab.field("Title").fill("Off the ridge");
  await lab.field("Note").fill("Watch SVRG.");
  await lab.button("Copy").click();
  await lab.button("Close").click();
  const seen = async () => [
    await page.locator(".reading").innerText(),
    await page.locator(".results").innerText(),
    await page.locator(".start").boundingBox(),
  ];
  const [address, before] = [await clipboard(page), await seen()];
  expect(address.length).toBeLessThan(500);
  await reopen(lab, `${address}).`);
  await expect(lab.replay).toHaveText("Reproduced exactly");
  await expect(page.locator(".caption")).toContainText("Off the ridge Watch SVRG.");
  await expect.poll(seen).toEqual(before);
  expect(command("run", address.slice(address.indexOf("#"))).reproduced.exactly).toBe(true);
  await lab.type("Target", "0.06");
  await expect(lab.replay).toBeEmpty();
});

test("the 3-D camera, a sweep and the theorems replay too", async ({ lab, page }) => {
  await lab.openScene("saddle-3d");
  await page.locator(".pad").press("ArrowLeft");
  await expect.poll(async () => command("toml", await lab.hash()).toml).toMatch(/orbit = \[-0\.1\d*, 0\.78, 1\]/);
  for (const [verb, experiment] of [
    ["sweep", scene("cost-double-well")],
    ["check", `view.claim = "Lemma 1"\n${HOSTILE.replace("0.1", "0.5")}`],
  ]) {
    await lab.open(command(verb, experiment).link);
    await expect(lab.replay).toHaveText("Reproduced exactly");
  }
});

test("a result that differs says why", async ({ lab, page }) => {
  await lab.open(`${HOSTILE}\nresult = { fingerprint = "0123456789abcdef", engine = 77 }`);
  await expect(lab.replay).toContainText(/differs from the original \(0123456789abcdef\).*engine revision 77/);
  const table = "a,b,y\n1,2,0\n3,1,1\n-1,2,1\n";
  await lab.drop("t.csv", table);
  await expect(page.getByRole("group", { name: "The data" })).toBeVisible();
  await lab.finished();
  await lab.button("Share").click();
  await page.getByLabel("Put the table in links").uncheck();
  await page.goto(await lab.field("Link").inputValue());
  await page.reload();
  await expect(page.getByRole("region", { name: "Data" })).toContainText('the file "t.csv"');
  await lab.drop("t.csv", `${table}2,2,0\n`);
  await lab.button("Use this file anyway").click();
  await expect(lab.replay).toContainText("another data file");
});

test("the QR code reads as the link", async ({ lab, page }) => {
  await lab.open();
  await lab.button("Share").click();
  const address = await lab.field("Link").inputValue();
  await lab.button("QR code").click();
  const pixels = await page.locator(".qr").evaluate(async (box) => {
    const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(box.innerHTML)}` });
    await image.decode();
    const context = new OffscreenCanvas(400, 400).getContext("2d");
    context.drawImage(image, 0, 0, 400, 400);
    return [...context.getImageData(0, 0, 400, 400).data];
  });
  expect(jsQR(Uint8ClampedArray.from(pixels), 400, 400).data).toBe(address);
});

test("undo takes back a whole drag, and Back, Forward and reload keep their places", async ({ lab, page }) => {
  await lab.open();
  await expect(lab.button("Undo")).toBeDisabled();
  await page.getByLabel("Noise slider").evaluate((slider) => {
    for (slider.value of [300, 250, 200]) slider.dispatchEvent(new Event("input", { bubbles: true }));
  });
  await expect(lab.field("Noise")).not.toHaveValue("8");
  const noise = await lab.field("Noise").inputValue();
  await lab.button("Remove SVRG").click();
  await page.keyboard.press("Control+z");
  await expect(lab.row("SVRG")).toBeVisible();
  await lab.button("Undo").click();
  await expect(lab.field("Noise")).toHaveValue("8");
  await lab.button("Redo").click();
  await expect(lab.field("Noise")).toHaveValue(noise);
  await lab.settledHash();
  await page.getByLabel("Scene", { exact: true }).selectOption("saddle");
  await page.goBack();
  await expect(lab.field("Noise")).toHaveValue(noise);
  await page.goForward();
  await page.reload();
  await expect(page.locator(".caption")).toContainText("stops on the saddle");
});

test("a heavy link is cancelled at once, and a bad one changes nothing", async ({ lab, page }) => {
  const heavy = `until = "budget"\nbudget = 1e15\nmax_work = 1e12\nseeds = 200\nproblem = { name = "valley", dim = 1000 }\nmethod = [{ name = "sgd", batch = 1 }]`;
  await page.goto(lab.address + link(heavy));
  await lab.button("Cancel").click();
  await expect(page.getByText("On hold: 0 of 200 runs done")).toBeVisible();
  await page.evaluate((newer) => (location.hash = newer), link(HOSTILE).replace("v1", "v2"));
  await expect(lab.alert).toContainText("from a newer SPIDER Lab");
  await expect(lab.field("Seeds at once")).toHaveValue("200");
  await page.getByLabel("Scene", { exact: true }).selectOption("valley");
  await expect(lab.fingerprint).toHaveText(command("run", scene("valley")).fingerprint);
});

test("a race that is cancelled before it has any path does not show the last one's", async ({ lab, page }) => {
  await lab.open();
  await page.getByLabel("Noise slider").evaluate((slider) => {
    Object.assign(slider, { value: 300 }).dispatchEvent(new Event("input", { bubbles: true }));
    document.querySelector(".halt").click();
  });
  await expect(lab.row("SVRG")).toContainText("waiting");
  await lab.button("Resume").click();
  await lab.finished();
});

test("an assignment shows its task and its controls, and the full lab is one click away", async ({ lab, page }) => {
  await lab.open();
  await lab.button("Share").click();
  await lab.button("Assignment").click();
  await lab.field("The task").fill(`Beat SPIDER. ${MARKUP}`);
  await page.getByLabel("Show only some of the controls").check();
  await page.locator(".choices summary", { hasText: /^SGD$/ }).click();
  await page.locator(".choices").getByLabel("Batch", { exact: true }).check();
  await reopen(lab, await lab.field("Link").inputValue());
  await expect(page.locator(".task")).toContainText("Beat SPIDER. </script><img src=x onerror=alert(1)>");
  await expect(page.locator(".controls input[type=text]")).toHaveCount(2);
  await lab.type("Batch", "2048");
  await lab.button("Show the full lab").click();
  await expect(lab.field("Noise")).toBeVisible();
  const answer = command("toml", await lab.settledHash()).toml;
  expect(answer).toMatch(/Beat SPIDER.*batch = 2048.*controls = "seed 4.batch"/s);
});

test("embedded pictures fill their frames, and one out of sight rests", async ({ lab, page }) => {
  await lab.open();
  await lab.button("Share").click();
  await lab.button("Embed").click();
  const paths = await lab.field("Snippet").inputValue();
  await page.getByRole("dialog").getByRole("combobox").selectOption("gradient");
  const chart = await lab.field("Snippet").inputValue();
  const body = `<link rel="icon" href="data:,"><div style="width: 600px; height: 4000px">${paths}${chart}</div>`;
  await page.route(`${lab.address}course`, (route) => route.fulfill({ body, contentType: "text/html" }));
  await page.goto(`${lab.address}course`);
  const [first, second] = [0, 1].map((index) => page.locator("iframe").nth(index).contentFrame());
  await lab.expectPainted(first.locator(".lane canvas").nth(1), BLUE.landscape);
  await lab.expectPainted(second.locator(".solo canvas"), BLUE.light);
  await expect(first.locator(".controls, .results, .panel, .top").filter({ visible: true })).toHaveCount(0);
  await expect(second.locator("canvas").filter({ visible: true })).toHaveCount(1);
  await expect(second.locator(".solo .plot")).toHaveAccessibleName(/SVRG/);
  await expect(second.getByRole("link", { name: /Open in SPIDER Lab/ })).toBeInViewport();
  await page.mouse.wheel(0, 2500);
  await expect.poll(() => page.workers().length).toBe(0);
  const resting = await first.locator(".reading").innerText();
  await page.waitForTimeout(400);
  await expect(first.locator(".reading")).toHaveText(resting);
  await page.evaluate(() => scrollTo(0, 0));
  await expect(first.locator(".reading")).not.toHaveText(resting);
});

test("the ways to share follow the view behind the dialog", async ({ lab, page }) => {
  await page.goto(`${lab.address}#lessons/theorem/telescope`);
  await expect(page.locator(".lesson h3")).toBeVisible();
  await page.goto(`${lab.address}#lab`);
  await lab.finished();
  await lab.button("Share").click();
  await lab.button("Embed").click();
  await expect(lab.field("Snippet")).toBeVisible();
  await page.goBack();
  await expect(page.getByRole("group", { name: "How to share" }).getByRole("button")).toHaveText(["Link", "QR code"]);
  await expect(lab.field("Link")).toHaveValue(/#lessons/);
  await page.goForward();
  await expect(lab.field("Snippet")).toBeVisible();
});
