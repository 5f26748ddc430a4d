// Finds the functions that the opening race does without. Run by scripts/profile.

import { chromium } from "@playwright/test";
import { readFileSync, writeFileSync } from "node:fs";
import { launchOptions } from "./chromium.js";
import { serve } from "./server.js";

const at = (path) => new URL(`../../${path}`, import.meta.url);
const digests = readFileSync(at("target/split/functions.txt"), "utf8").trim().split("\n");
const unused = new Set(digests);
const [host, browser] = [await serve(), await chromium.launch(launchOptions)];

/** For each function, when it first ran, or 0. */
function firstCalls() {
  const { memory, __write_profile: write } = globalThis.watched.exports;
  const start = memory.grow(4) * 65536;
  const length = write(start, 4 * 65536);
  return [...new Uint32Array(memory.buffer.slice(start + 8, start + length))];
}

const visits = [
  { viewport: { width: 1280, height: 720 }, cores: 2, seconds: 18 },
  {
    viewport: { width: 375, height: 700 },
    colorScheme: "dark",
    deviceScaleFactor: 3,
    cores: 1,
    seconds: 3,
    slowness: 6,
  },
  { viewport: { width: 1920, height: 1080 }, reducedMotion: "reduce", cores: 8, seconds: 2 },
];
for (const { cores, seconds, slowness = 1, ...options } of visits) {
  const page = await browser.newPage(options);
  await page.addInitScript((value) => Object.defineProperty(navigator, "hardwareConcurrency", { value }), cores);
  await page.route("**/*-first.wasm", (route) =>
    route.fulfill({ body: readFileSync(at("target/split/watched.wasm")) }),
  );
  await page.route("**/spider-lab-page*.js", async (route) => {
    const body = (await (await route.fetch()).text()).replace(
      "instantiateFirstPart(",
      "globalThis.watched = new WebAssembly.Instance(",
    );
    await route.fulfill({ body, contentType: "text/javascript" });
  });
  await (await page.context().newCDPSession(page)).send("Emulation.setCPUThrottlingRate", { rate: slowness });
  await page.goto(host.address);
  await page.locator(".fingerprint code").waitFor({ timeout: 120_000 });
  await page.setViewportSize({ ...options.viewport, width: options.viewport.width + 30 });
  await page.waitForTimeout(1000 * seconds);
  // The events that fetch the rest reach the page's own listeners first.
  await page.route("**/*-rest.wasm", () => {});
  await page.mouse.move(5, 5);
  await page.mouse.down();
  await page.mouse.wheel(0, 1);
  await page.keyboard.press("Shift");
  for (const thread of [page, ...page.workers()]) {
    (await thread.evaluate(firstCalls)).forEach((time, index) => time && unused.delete(digests[index]));
  }
  await page.close();
}
writeFileSync(at("src/site/unused-at-first.txt"), `${[...unused].sort().join("\n")}\n`);
console.log(`The opening race does without ${unused.size} of ${digests.length} functions.`);

await browser.close();
host.close();
