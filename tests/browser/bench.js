// Times the page in Chromium. Run by scripts/bench.

import { chromium } from "@playwright/test";
import { readdirSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { launchOptions } from "./chromium.js";
import { command, link, scene } from "./command.js";
import { serve } from "./server.js";

const host = await serve();
const browser = await chromium.launch(launchOptions);

/** Opens a scene and returns the page with the seconds until its work was done. */
async function finish(name) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  const began = performance.now();
  await page.goto(host.address + link(scene(name)));
  await page.locator(".fingerprint code").waitFor({ timeout: 600_000 });
  return { page, seconds: (performance.now() - began) / 1000 };
}

/** Frames a second and the longest frame, over five seconds of playback. */
async function playback(name) {
  const { page, seconds } = await finish(name);
  await page.waitForTimeout(1500);
  await page.getByLabel("Moment").fill("300");
  await page.getByRole("button", { name: "Play", exact: true }).click();
  const gaps = await page.evaluate(async () => {
    const times = [await new Promise(requestAnimationFrame)];
    while (times.at(-1) - times[0] < 5000) times.push(await new Promise(requestAnimationFrame));
    return times.slice(1).map((time, index) => time - times[index]);
  });
  await page.close();
  const rate = (gaps.length / 5).toFixed(0);
  console.log(
    `${name}: computed in ${seconds.toFixed(1)} s; ${rate} frames a second, longest ${Math.max(...gaps).toFixed(0)} ms`,
  );
}

const sweep = await finish("cost-long-slope");
await sweep.page.close();
const began = performance.now();
command("sweep", scene("cost-long-slope"));
const native = (performance.now() - began) / 1000;
const ratio = (sweep.seconds / native).toFixed(2);
console.log(
  `default sweep: ${sweep.seconds.toFixed(1)} s in Chromium, ${native.toFixed(1)} s in the command, ratio ${ratio}`,
);
for (const name of ["valley", "ten-thousand", "saddle-swarm"]) await playback(name);

const dist = new URL("../../dist/", import.meta.url);
const bytes = readdirSync(dist)
  .filter((name) => !/^\.|\.csv$/.test(name))
  .reduce((sum, name) => sum + gzipSync(readFileSync(new URL(name, dist))).length, 0);
console.log(`first view: ${(bytes / 1000).toFixed(0)} kB gzipped`);

await browser.close();
host.close();
