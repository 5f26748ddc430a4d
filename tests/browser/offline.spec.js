// The one-file page, opened from disk, and the other browsers.

import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import puppeteer from "puppeteer-core";
import { command, HOSTILE, link, MARKUP, scene } from "./command.js";
import { dropping, expect, test } from "./lab.js";
import { withWebKit } from "./webkit.js";

const ONE_FILE = new URL("../../target/package/spider-lab.html", import.meta.url).href;

function launchFirefox() {
  const extraPrefsFirefox = { "ui.prefersReducedMotion": 1 };
  return puppeteer.launch({ browser: "firefox", executablePath: process.env.FIREFOX, extraPrefsFirefox });
}

/** Saves the page that is on screen, and opens the copy from disk. */
async function saveAndOpen(lab, path) {
  await lab.button("Export").click();
  writeFileSync(path, (await lab.download("Offline page")).bytes);
  await lab.page.goto(`file://${path}`);
  await expect(lab.replay).toHaveText("Reproduced exactly");
}

test("the one-file page runs from disk with no network, and saves itself", async ({ lab, page, context }, info) => {
  await context.setOffline(true);
  await page.goto(ONE_FILE + link(scene("data")));
  await expect(lab.fingerprint).toHaveText(command("run", scene("data")).fingerprint);
  await page.goto(ONE_FILE + link(HOSTILE));
  await expect(lab.fingerprint).toHaveText(command("run", HOSTILE).fingerprint);
  await saveAndOpen(lab, info.outputPath("saved.html"));
  await expect(lab.fingerprint).toHaveText(command("run", HOSTILE).fingerprint);
  await expect(page.locator(".caption strong")).toHaveText(MARKUP);
  await expect(page).toHaveTitle(`${MARKUP} · SPIDER Lab`);
  await expect(page.locator("img")).toHaveCount(0);
  await lab.button("Lessons").click();
  await expect(page.locator(".syllabus li")).toHaveCount(13);
});

test("a page saved from the site holds its data, and opens in the site and the command too", async ({
  lab,
  page,
}, info) => {
  await lab.open(HOSTILE);
  await lab.drop("t.csv", "a,b,</script>\n1,2,0\n3,1,1\n-1,2,1\n");
  await expect(page.getByRole("group", { name: "The data" })).toContainText("3 rows");
  await lab.finished();
  const [fingerprint, path] = [await lab.fingerprint.innerText(), info.outputPath("saved.html")];
  await saveAndOpen(lab, path);
  await page.reload();
  await expect(lab.fingerprint).toHaveText(fingerprint);
  expect(command("run", readFileSync(path, "utf8")).fingerprint).toBe(fingerprint);
  await lab.open();
  await lab.drop("saved.html", readFileSync(path));
  await expect(lab.fingerprint).toHaveText(fingerprint);
});

test("the stored page still runs by itself", async ({ lab, page }) => {
  await page.goto(new URL("../fixtures/saved-v1.html", import.meta.url).href);
  await expect(lab.replay).toHaveText("Reproduced exactly");
});

/** Links with the command's fingerprints, which between them use every method and every kind of arithmetic. */
function stampedLinks() {
  const methods = command("list").methods.map((name) => `{ name = "${name}" }`);
  const every = (problem) => `seeds = 2\nmax_work = 5000\nproblem = { ${problem} }\nmethod = [${methods}]`;
  const examples = fileURLToPath(new URL("../reference/examples/", import.meta.url));
  const typed = readdirSync(examples)
    .filter((name) => name.endsWith(".py"))
    .map((name) => `{ name = "own", file = ${JSON.stringify(examples + name)} }`);
  return [
    command("run", every(`name = "formula", formula = "ln(1 + x^2) + atan(xy) + erf(y)^2 + cosh(y/3)", n = 40`)).link,
    command("run", every(`name = "data", dataset = "breast-cancer", standardize = true`)).link,
    command("run", scene("hidden-saddle")).link,
    command("run", `max_work = 5000\nproblem = { name = "valley", dim = 5, n = 40 }\nmethod = [${typed}]`).link,
    command("sweep", scene("cost-double-well")).link,
  ];
}

const stored = (name) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url), "utf8");

/** Each line has a name, a command and the fingerprint that the Rust tests hold it to. A link's then has the link. */
const [LINKS, FILES] = ["links-v1.txt", "files.txt"].map((name) =>
  stored(name)
    .trim()
    .split("\n")
    .map((line) => line.split(" ")),
);

/** Opens every stored link, file and page in the lab. `read` gives the value of an expression there. */
async function replayStored(read) {
  const expression = "document.querySelector('.fingerprint code')?.textContent";
  const shown = (message) => expect.poll(() => read(expression), { message, timeout: 120_000, intervals: [250] });
  const open = (link) => read(`(location.hash = "${link.trim()}")`);
  const dropStored = (name) => read(dropping(name, stored(name)));
  const replayLink = ([name, , fingerprint, link]) => open(link).then(() => shown(name).toBe(fingerprint));
  for (const line of LINKS) await replayLink(line);
  for (const [name, , fingerprint] of FILES) {
    // Twins have one fingerprint, so another comes between them. A file finds the data of the page before it.
    await replayLink(LINKS[0]);
    await (name.endsWith(".link") ? open(stored(name)) : dropStored(name));
    await shown(name).toBe(fingerprint);
  }
}

test("every stored link, file and page gives its fingerprint in Chromium and in Firefox", async ({ lab, page }) => {
  test.setTimeout(600_000);
  const firefox = await launchFirefox();
  try {
    for (const tab of [page, await firefox.newPage()]) {
      await tab.goto(lab.address);
      await replayStored((expression) => tab.evaluate(expression));
    }
  } finally {
    await firefox.close();
  }
});

test("Firefox and Chromium give the command's fingerprints, on one worker or several", async ({ lab, page }) => {
  const links = stampedLinks();
  const firefox = await launchFirefox();
  try {
    for (const count of [1, 3]) {
      const tab = await firefox.newPage();
      const setCores = (value) =>
        Object.defineProperty(navigator, "hardwareConcurrency", { value, configurable: true });
      await Promise.all([tab.evaluateOnNewDocument(setCores, count), page.addInitScript(setCores, count)]);
      for (const address of [...links.map((each) => lab.address + each), ONE_FILE + links[3]]) {
        await Promise.all([tab, page].map((each) => each.goto("about:blank").then(() => each.goto(address))));
        const verdict = await tab.waitForSelector(".replay:not(:empty)", { timeout: 120_000 });
        expect(await verdict.evaluate((element) => element.textContent)).toBe("Reproduced exactly");
        await expect(lab.replay).toHaveText("Reproduced exactly");
      }
      await tab.close();
    }
  } finally {
    await firefox.close();
  }
});

test("WebKit gives the command's fingerprints too, and draws", async ({ lab }) => {
  test.skip(!process.env.WEBKIT, "WebKitGTK is not installed.");
  test.setTimeout(900_000);
  const links = stampedLinks();
  await withWebKit(async ({ open, run }) => {
    for (const address of [...links.map((each) => lab.address + each), ONE_FILE + links[3]]) {
      await open(address);
      const verdict = () => run("return document.querySelector('.replay')?.textContent");
      await expect.poll(verdict, { timeout: 300_000 }).toBe("Reproduced exactly");
      const pixels =
        "document.querySelector('.chart:not([data-id=value]) canvas').getContext('2d').getImageData(0, 0, 99, 99).data";
      await expect.poll(() => run(`return ${pixels}.some(Boolean)`)).toBe(true);
    }
    await replayStored((expression) => run(`return ${expression}`));
  });
});
