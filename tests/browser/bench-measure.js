// The measurements behind bench.js. Each drives the release build from outside, as a user would.

import { chromium } from "@playwright/test";
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { launchOptions } from "./chromium.js";
import { TASK } from "./class.js";
import { command, link, scene } from "./command.js";
import { HEAVY, openHeavy } from "./heavy.js";
import { serve } from "./server.js";

const RIDGE = 1e-4;
/** An epoch's time is the difference between runs of so many, so that reading the file does not count. */
const EPOCHS = [110, 330];
const OUR_STEPS = [10_000_000, 50_000_000];
/** fmin's history grows with every step, so a longer run would only be slower. */
const FMIN_STEPS = 1_000_000;
/** So small that neither side reaches the minimum and stops. */
const STEP_SIZE = 1e-7;
const TYPED_STEPS = [1_000_000, 5_000_000];
const TYPED_SVRG = fileURLToPath(new URL("../reference/examples/svrg.py", import.meta.url));
const SWEEP = "cost-long-slope";
/** No limit but the steps. Playback stands still, and no contours are surveyed, so that the run has a core to itself. */
const UNLIMITED = "until = 'budget'\nbudget = 1e15\nmax_work = 1e12\nview = { moment = 0, picture = 'coordinates' }";

let host, browser, folder;

/** Returns Chromium's version. */
export async function open() {
  [host, browser] = [await serve(), await chromium.launch(launchOptions)];
  folder = mkdtempSync(join(tmpdir(), "spider-lab-bench-"));
  return browser.version();
}

export async function close() {
  await browser.close();
  host.close();
  rmSync(folder, { recursive: true });
}

/** Lends `use` a new page, which notes the moment of each new fingerprint and of the frame that shows it. */
async function withPage(use, workers) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  await page.addInitScript((workers) => {
    if (workers) Object.defineProperty(navigator, "hardwareConcurrency", { value: workers });
    let known;
    // A timer set in a frame's callback fires only once that frame has been painted, and so does the next frame's
    // callback. Either can be late: during a drag, Chromium runs several frames ahead of a waiting timer.
    const oncePainted = (act) =>
      requestAnimationFrame(() => new Promise((go) => (setTimeout(go), requestAnimationFrame(go))).then(act));
    window.oncePainted = oncePainted;
    const look = () => {
      // The page says this only of new paths, and shows those once every method has one, or after 200 ms.
      if (!window.pathsAt && document.querySelector(".finish p")?.textContent.startsWith("Computing")) {
        window.pathsAt = Infinity;
        oncePainted(() => (window.pathsAt = performance.now()));
      }
      const fingerprint = document.querySelector(".fingerprint code")?.textContent;
      if (!fingerprint || fingerprint === known) return;
      known = fingerprint;
      oncePainted(() => window.onShown({ fingerprint, at: performance.now() }));
    };
    window.expectResult = () => {
      window.pathsAt = undefined;
      window.result = new Promise((resolve) => (window.onShown = resolve));
    };
    window.expectResult();
    new MutationObserver(look).observe(document, { subtree: true, childList: true, characterData: true });
  }, workers);
  try {
    return await use(page);
  } finally {
    await page.close();
  }
}

/** The next fingerprint, with the page's clock when it was on screen. */
async function result(page, seconds = 600) {
  const late = (seconds) => new Promise((_, fail) => setTimeout(fail, 1000 * seconds, new Error("No result came.")));
  return page.evaluate(`Promise.race([window.result, (${late})(${seconds})])`);
}

/** From asking for the page to its fingerprint. */
async function visit(page, fragment = "#lab") {
  await page.goto(host.address + fragment);
  const { fingerprint, at } = await result(page);
  return { fingerprint, seconds: at / 1000 };
}

function timed(...words) {
  const began = performance.now();
  return { ...command(...words), seconds: (performance.now() - began) / 1000 };
}

/** The longer run's result, with the seconds that each further unit took. */
async function marginal([fewer, more], run) {
  const [first, second] = [await run(fewer), await run(more)];
  return { ...second, seconds: (second.seconds - first.seconds) / (more - fewer) };
}

function svrg(file, epochs) {
  const problem = `problem = { name = 'data', file = ${JSON.stringify(file)}, l2 = ${RIDGE} }`;
  const { n } = command("eval", `${problem}\nmethod = [{ name = 'gd' }]`);
  const method = `method = [{ name = 'svrg', batch = 1, epoch = ${n}, step = 0.1 }]`;
  return `${UNLIMITED}\nmax_steps = ${epochs * n}\n${problem}\n${method}`;
}

export async function epochInCommand(file) {
  const flags = ["--jobs", "1", "--csv", join(folder, "trace.csv")];
  const { seconds, fingerprint, runs } = await marginal(EPOCHS, (epochs) => timed("run", svrg(file, epochs), ...flags));
  if (runs[0].outcome !== "budget") throw new Error(`SVRG's outcome on this file is "${runs[0].outcome}".`);
  return { seconds, fingerprint, loss: runs[0].value };
}

/** From picking the experiment's data file to its fingerprint. */
function trainInPage(experiment, file) {
  return withPage(async (page) => {
    await page.goto(host.address + link(experiment));
    await page.getByRole("region", { name: "Data" }).waitFor();
    await page.evaluate(() => addEventListener("change", (event) => (window.began = event.timeStamp), true));
    const input = page.getByRole("region", { name: "Data" }).getByLabel("Pick a data file");
    await page.evaluate(() => window.expectResult());
    await input.setInputFiles(file);
    const { fingerprint, at } = await result(page);
    return { fingerprint, seconds: (at - (await page.evaluate(() => window.began))) / 1000 };
  });
}

export const epochInPage = (file) => marginal(EPOCHS, (epochs) => trainInPage(svrg(file, epochs), file));

/** Runs a script on one thread, and returns the JSON that it prints last. */
function python(script, ...given) {
  const words = ["-B", fileURLToPath(new URL(script, import.meta.url)), ...given];
  const env = { ...process.env, OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1", MKL_NUM_THREADS: "1" };
  const printed = execFileSync(join(process.env.PEERS, "python/bin/python"), words.map(String), { env, stdio: "pipe" });
  return JSON.parse(String(printed).trim().split("\n").at(-1));
}

export const epochOfPeers = (file) => python("../../benches/peers.py", file, RIDGE, ...EPOCHS);

/** The example SVRG's race on a file. */
function typedSvrg(file, steps) {
  const problem = `problem = { name = 'data', file = ${JSON.stringify(file)} }`;
  const method = `method = [{ name = 'own', file = ${JSON.stringify(TYPED_SVRG)} }]`;
  return timed("run", `${UNLIMITED}\nmax_steps = ${steps}\n${problem}\n${method}`, "--jobs", "1");
}

export async function typedEpoch(file) {
  const { epoch } = typedSvrg(file, 0).runs[0].parameters;
  return (await marginal(EPOCHS, (epochs) => typedSvrg(file, epochs * epoch))).seconds;
}

export const typedEpochInNumpy = (file) =>
  python("../reference/time_epoch.py", file, TYPED_SVRG, typedSvrg(file, 0).constants.L, 2).seconds;

/** Nanoseconds of a step on the valley in the command, by a built-in method or by its text. */
export async function stepInCommand(name, isTyped) {
  const table = isTyped
    ? `name = 'own'\nstream = '${name}'\ncode = '''${command("code", "", name).code}'''`
    : `name = '${name}'`;
  const experiment = (steps) =>
    `${UNLIMITED.replace("1e15", "1e18")}\nmax_steps = ${steps}\nproblem.name = 'valley'\n[[method]]\n${table}` +
    (name === "spider-sfo" ? "\nstop = false" : "");
  const { seconds, runs } = await marginal(TYPED_STEPS, (steps) => timed("run", experiment(steps), "--jobs", "1"));
  if (runs[0].steps !== TYPED_STEPS[1]) throw new Error(`${name} ended after ${runs[0].steps} steps.`);
  return seconds * 1e9;
}

/** Nanoseconds of a step on Rosenbrock's function. */
export async function stepInPage() {
  const experiment = (steps) =>
    `${UNLIMITED}\nmax_steps = ${steps}\nproblem = { name = 'rosenbrock', noise = 'none' }\n` +
    `method = [{ name = 'gd', step = ${STEP_SIZE} }]`;
  return (await marginal(OUR_STEPS, (steps) => withPage((page) => visit(page, link(experiment(steps)))))).seconds * 1e9;
}

export function stepOfFmin(hasHistory) {
  const descend = ([hasHistory, steps, learnRate]) => {
    const rosenbrock = (point, gradient) => {
      const [x, gap] = [point[0], point[1] - point[0] * point[0]];
      gradient[0] = -400 * x * gap - 2 * (1 - x);
      gradient[1] = 200 * gap;
      return 100 * gap * gap + (1 - x) * (1 - x);
    };
    const time = (maxIterations) => {
      const began = performance.now();
      window.fmin.gradientDescent(rosenbrock, [-1.2, 1], { maxIterations, learnRate, history: hasHistory && [] });
      return ((performance.now() - began) * 1e6) / maxIterations;
    };
    // The first run lets the compiler warm up.
    time(steps / 10);
    return time(steps);
  };
  return withPage(async (page) => {
    await page.addScriptTag({ path: join(process.env.PEERS, "npm/node_modules/fmin/build/fmin.js") });
    return page.evaluate(descend, [hasHistory, FMIN_STEPS, STEP_SIZE]);
  });
}

export const sceneInPage = (name, workers) => withPage((page) => visit(page, link(scene(name))), workers);

export const sweepInPage = (workers) => sceneInPage(SWEEP, workers);

export const sweepInCommand = (jobs) => timed("sweep", scene(SWEEP), "--jobs", String(jobs));

/** For each of 20 moves of the held pointer on the opening race: milliseconds until a new path is painted for
 * every method, and until all are finished. */
export function drag(what) {
  return withPage(async (page) => {
    await visit(page);
    await page.waitForTimeout(1500);
    const control = what === "start" ? page.locator(".start") : page.getByRole("slider", { name: /^Noise/ });
    return moves(page, control.first());
  });
}

/** The same on the front door, whose picture is marked old until both paths are new. */
export function dragOnDoor() {
  const watch = () => {
    const live = document.querySelector(".live");
    new MutationObserver(() => {
      if (!live.matches(".old")) window.oncePainted(() => window.onShown({ at: performance.now() }));
    }).observe(live, { attributeFilter: ["class"] });
  };
  return withPage(async (page) => {
    await page.goto(host.address);
    await page.locator(".live.shown").waitFor();
    await page.evaluate(watch);
    return (await moves(page, page.locator(".start"))).map((delay) => delay.paths);
  });
}

/** Presses a control, and moves it twenty times. Each move waits for the last one's result. */
async function moves(page, control) {
  const { x, y, width, height } = await control.boundingBox();
  const [across, down, delays] = [x + width / 2, y + height / 2, []];
  await page.evaluate(() => addEventListener("pointermove", (event) => (window.began = event.timeStamp), true));
  await page.mouse.move(across, down);
  await page.mouse.down();
  // Pressing a slider moves it, and that race must not pass for the first move's.
  await page.waitForTimeout(1500);
  for (let move = 0; move < 20; move++) {
    await page.waitForTimeout(300);
    await page.evaluate(() => window.expectResult());
    await page.mouse.move(across + (move % 2 ? -1 : 1) * (10 + move), down);
    const { at } = await result(page, 10);
    const [began, pathsAt] = await page.evaluate(() => [window.began, window.pathsAt]);
    delays.push({ paths: Math.min(at, pathsAt ?? at) - began, finished: at - began });
  }
  return delays;
}

/** What `work` returns, and the milliseconds of the page's longest main-thread task meanwhile, from Chromium's trace. */
async function watchingTasks(page, work) {
  await browser.startTracing(page, { categories: ["toplevel", "blink.user_timing"] });
  await page.evaluate(() => void performance.mark("watched"));
  const outcome = await work();
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  const mark = traceEvents.find((event) => event.name === "watched");
  const isTask = ({ pid, tid, ts, dur }) => pid === mark.pid && tid === mark.tid && ts >= mark.ts && dur;
  return { outcome, longest: traceEvents.filter(isTask).reduce((most, task) => Math.max(most, task.dur), 0) / 1000 };
}

/** Five seconds of a scene's playback, or of the opening race's. Tracing slows frames, so they are counted apart. */
export function playback(name) {
  return withPage(async (page) => {
    const { seconds } = await visit(page, name && link(scene(name)));
    await page.waitForTimeout(1500);
    const play = async () => {
      await page.getByLabel("Moment").fill("300");
      await page.getByRole("button", { name: "Play", exact: true }).click();
    };
    const countFrames = () =>
      page.evaluate(async () => {
        const times = [await new Promise(requestAnimationFrame)];
        while (times.at(-1) - times[0] < 5000) times.push(await new Promise(requestAnimationFrame));
        return (1000 * (times.length - 1)) / (times.at(-1) - times[0]);
      });
    await play();
    const rate = await countFrames();
    await play();
    return { seconds, rate, longest: (await watchingTasks(page, countFrames)).longest };
  });
}

/** The longest main-thread task from when the default sweep's chart appears until its end. */
export function tasksInSweep() {
  return withPage(async (page) => {
    await page.goto(host.address + link(scene(SWEEP)));
    await page.getByRole("figure").first().waitFor();
    return (await watchingTasks(page, () => result(page))).longest;
  });
}

/** The longest main-thread task from opening one of the heavy experiments until ten seconds into its runs. */
export function tasksWhenHeavy(name) {
  const [experiment, makeData] = HEAVY[name];
  const path = makeData && join(folder, "rows");
  if (path) writeFileSync(path, makeData());
  return withPage(async (page) => {
    await page.goto(`${host.address}#lessons`);
    await page.getByRole("link", { name: "Begin" }).waitFor();
    const work = () => openHeavy(page, host.address, experiment, path).then(() => page.waitForTimeout(10_000));
    return (await watchingTasks(page, work)).longest;
  });
}

/** Every file that is asked for until five seconds after the opening race is computed, with nothing touched. */
export function firstView() {
  return withPage(async (page) => {
    const addresses = new Set();
    page.context().on("request", (request) => addresses.add(request.url()));
    await visit(page);
    await page.waitForTimeout(5000);
    const weigh = async (address) => ({
      name: address.slice(host.address.length) || "index.html",
      bytes: gzipSync(await (await fetch(address)).arrayBuffer()).length,
    });
    return Promise.all([...addresses].filter((address) => address.startsWith(host.address)).map(weigh));
  });
}

/** The seconds from picking a class's file to its last mark. */
export function markingInPage(csv) {
  return withPage(async (page) => {
    await page.goto(host.address + link(TASK));
    await page.locator(".fingerprint code").waitFor({ state: "attached" });
    const began = performance.now();
    await page
      .getByLabel("Mark a class")
      .setInputFiles({ name: "class.csv", mimeType: "text/csv", buffer: Buffer.from(csv) });
    await page.locator(".tally", { hasText: "answers:" }).waitFor({ timeout: 600_000 });
    return (performance.now() - began) / 1000;
  }, 2);
}

export function markingInCommand(csv) {
  const [file, began] = [join(folder, "class.csv"), performance.now()];
  writeFileSync(file, csv);
  command("grade", TASK, file, "--jobs", "2");
  return (performance.now() - began) / 1000;
}

const PASSES = [1000, 5000];
const digitsNetwork = (passes) =>
  `until = 'budget'\nepochs = ${passes}\nmax_work = 1e12\nview = { moment = 0, picture = 'coordinates' }
problem = { name = 'data', dataset = 'digits-10', hidden = [16], loss = 'softmax' }
method = [{ name = 'sgd', step = 0.1, batch = 32 }]`;

/** A pass of SGD over the digits network. */
export const passInCommand = () => marginal(PASSES, (passes) => timed("run", digitsNetwork(passes), "--jobs", "1"));

export const passInPage = () =>
  marginal(PASSES, (passes) => withPage((page) => visit(page, link(digitsNetwork(passes)))));

export const passOfPeers = () =>
  python("../../benches/network_peers.py", fileURLToPath(new URL("../../static/data/digits-10.gz", import.meta.url)));

/** Milliseconds from each of 20 keys in the editor to new paths. Each changes a digit of the method's step. */
export function keys() {
  return withPage(async (page) => {
    await visit(page, link(scene("beat-spider")));
    const [box, delays] = [page.getByRole("textbox", { name: "Code", exact: true }), []];
    await page.evaluate(() => addEventListener("keydown", (event) => (window.began = event.timeStamp), true));
    const at = (await box.inputValue()).search(/(?<=step=\d*\.\d+)\D/);
    await box.evaluate((box, at) => (box.focus(), box.setSelectionRange(at, at)), at);
    for (let key = 0; key < 20; key++) {
      await page.waitForTimeout(400);
      await page.evaluate(() => window.expectResult());
      await page.keyboard.press(key % 2 ? "Backspace" : "5");
      const { at } = await result(page, 20);
      const [began, pathsAt] = await page.evaluate(() => [window.began, window.pathsAt]);
      delays.push(Math.min(at, pathsAt ?? at) - began);
    }
    return delays;
  });
}

/** Seconds to the front door's picture, and to its live race, from a host that gzips, at 9 Mbit/s and 60 ms. */
export function coldLoad() {
  return withPage(async (page) => {
    const slow = await serve({ isGzipped: true });
    try {
      const network = await page.context().newCDPSession(page);
      await network.send("Network.enable");
      const speed = 9e6 / 8;
      await network.send("Network.emulateNetworkConditions", {
        offline: false,
        latency: 60,
        downloadThroughput: speed,
        uploadThroughput: speed,
      });
      // The host packs its files at the first request, which is not timed.
      await (
        await fetch(slow.address + (await (await fetch(slow.address)).text()).match(/[\w-]+\.wasm/)[0])
      ).arrayBuffer();
      await page.goto(slow.address, { waitUntil: "commit" });
      const live = await page.waitForFunction(() => document.querySelector(".live.shown") && performance.now());
      const picture = await page.evaluate(() => performance.getEntriesByName("first-contentful-paint")[0].startTime);
      return { picture: picture / 1000, live: (await live.jsonValue()) / 1000 };
    } finally {
      slow.close();
    }
  });
}

const TABLE_EPOCHS = [40, 120];

/** A table of 50 MB, made once. */
function largeTable() {
  const file = join(folder, "large.csv");
  const cell = (row, column) => (((row * 7919 + column * 104729) % 9973) / 997).toFixed(4);
  const line = (_, row) => `${Array.from({ length: 30 }, (_, column) => cell(row, column))},${row % 2}\n`;
  if (!existsSync(file)) writeFileSync(file, Array.from({ length: 235_000 }, line).join(""));
  return file;
}

const onLargeTable = (epochs) =>
  `epochs = ${epochs}\nview = { moment = 0, picture = 'coordinates' }\nmethod = [{ name = 'sgd', step = 1e-4, batch = 32 }]
problem = { name = 'data', file = ${JSON.stringify(largeTable())} }`;

/** The seconds of an epoch on that table. With no trace to write, the probe does nothing. */
export async function largeEpochInCommand(isTraced) {
  const flags = isTraced ? ["--csv", join(folder, "trace.csv")] : [];
  return marginal(TABLE_EPOCHS, (epochs) => timed("run", onLargeTable(epochs), "--jobs", "1", ...flags));
}

export const largeEpochInPage = () =>
  marginal(TABLE_EPOCHS, (epochs) => trainInPage(onLargeTable(epochs), largeTable()));
