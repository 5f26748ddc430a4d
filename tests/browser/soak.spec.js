// Random actions, from a seed. scripts/soak makes 10,000 of them; the tests make a few hundred.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { SOLUTION, TASK } from "./class.js";
import { command, link } from "./command.js";
import { STEPS } from "./course.js";
import { expect, test } from "./lab.js";

const [ACTIONS, SEED] = [Number(process.env.SOAK_ACTIONS ?? 300), Number(process.env.SOAK_SEED ?? 1)];
const CHECK_EVERY = 50;
const TABLE = "a,b,kind\n1,2,x\n3,1,y\n-1,2,y\n0,,x\n2,2,z\n";
const CODE = "def method(x, step=0.1):\n    while True:\n        x = x - step * grad(x, sample(8))\n        yield x\n";
const SCREENS = [
  [1280, 720],
  [1100, 800],
  [1400, 700],
  [375, 700],
];

let state = SEED;
const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
const pick = (list) => list[Math.floor(random() * list.length)];

/** Uses one of the elements that can be reached, in the page itself, which is many times quicker. Says what it did. */
function use([selector, which, how]) {
  const isReachable = (element) => element.checkVisibility({ visibilityProperty: true }) && !element.disabled;
  const elements = [...(document.querySelector("dialog[open]") ?? document).querySelectorAll(selector)].filter(
    isReachable,
  );
  const element = elements[Math.floor(which * elements.length)];
  const set = (value, kind) => Object.assign(element, { value }).dispatchEvent(new Event(kind, { bubbles: true }));
  const choose = (list) => list[Math.floor(how * list.length)];
  if (element?.type === "range") set(choose([element.min, element.max, how * element.max]), "input");
  else if (element?.type === "text") set(choose(["", "0", "-1", "1", "3", "1e-9", "1e9", "0.5, 0.5", "<b>"]), "change");
  else if (element?.tagName === "TEXTAREA") set(choose(["x^2 + y^2", "ln(x", "1/x + y", "x1 x2 x3"]), "input");
  else if (element?.tagName === "SELECT") set(choose([...element.options])?.value, "change");
  else element?.click();
  return `${element?.ariaLabel ?? element?.textContent.slice(0, 30)} = ${element?.value}`;
}

/** Spoils a method's or a lesson's text as an editor would: a line goes, comes twice or is cut, or a number changes. */
function retype([selector, which, how]) {
  const box = document.querySelector("dialog[open]") ? null : document.querySelector(selector);
  if (!box) return;
  const lines = box.value.split("\n");
  const [at, line] = [Math.floor(which * lines.length), lines[Math.floor(which * lines.length)]];
  const others = [[], [line, line], [line.slice(0, line.length / 2)], [line.replace(/[\d.]+/, "2")], [`${line} `]];
  lines.splice(at, 1, ...others[Math.floor(how * others.length)]);
  box.value = lines.join("\n");
  box.dispatchEvent(new Event("input", { bubbles: true }));
  return line;
}

function actions(lab, page) {
  const goTo = (address) => page.evaluate((address) => (location.hash = address), address);
  const [task, answer] = [TASK, SOLUTION].map(link);
  const lesson = readFileSync(new URL("../fixtures/lesson-v1.md", import.meta.url));
  const mark = async () => {
    await goTo(task);
    await lab.drop("class.csv", `Name,Link\nA,${answer}\nB,${answer.slice(0, 99)}\nC,${task}\n`);
  };
  const on = (selector) => () => page.evaluate(use, [selector, random(), random()]);
  const drag = (selector) => async () => {
    const box = await page.evaluate(
      (selector) => document.querySelector(selector)?.getBoundingClientRect().toJSON(),
      selector,
    );
    if (!box?.width) return;
    await page.mouse.move(box.x + box.width / 2, box.y + box.height / 2);
    await page.mouse.down();
    await page.mouse.move(box.x + 400 * (random() - 0.4), box.y + 200 * (random() - 0.4), { steps: 2 });
    await page.mouse.up();
    await page.mouse.wheel(0, pick([-400, 400]));
  };
  // A window that fills the screen cannot be resized.
  const resize = ([width, height]) =>
    expect(async () => {
      await page.evaluate(() => document.fullscreenElement && document.exitFullscreen());
      await page.setViewportSize({ width, height });
    }).toPass({ timeout: 30_000 });
  const weighted = {
    scene: [4, on(".scene select")],
    view: [2, on(".top nav button")],
    slider: [7, on("input[type=range]")],
    field: [3, on("input[type=text], textarea:not([readonly])")],
    menu: [2, on("select")],
    switch: [6, on(".segmented button, input[type=checkbox], input[type=radio], summary")],
    button: [8, on("button, a[href^='#']")],
    inDialog: [4, on(".sheet-body button, .families button, .foot button")],
    close: [7, () => page.evaluate(() => document.querySelector("dialog[open]")?.close())],
    scrub: [1, on(".playback input")],
    step: [3, on("[aria-label='Step forward']")],
    cancel: [1, on(".halt")],
    export: [1, () => page.keyboard.press("e")],
    start: [1, drag(".start")],
    pan: [1, drag(".pad")],
    key: [1, () => page.keyboard.press(pick(["Control+z", "Control+y", " ", "ArrowRight", "PageDown", "Escape"]))],
    resize: [1, () => resize(pick(SCREENS))],
    history: [
      2,
      () =>
        page.evaluate(
          (way) => (way > 0 ? navigation.canGoForward : navigation.canGoBack) && history.go(way),
          pick([-1, -1, 1]),
        ),
    ],
    lesson: [1, () => goTo(pick([...STEPS.map((step) => step.address), "#lessons/article/paper"]))],
    code: [2, () => page.evaluate(retype, [".source textarea", random(), random()])],
    draft: [2, () => page.evaluate(retype, [".writer textarea", random(), random()])],
    file: [
      1,
      () =>
        pick([() => lab.drop("a.md", lesson), () => lab.drop("a.csv", TABLE), () => lab.drop("a.py", CODE), mark])(),
    ],
    tune: [1, on("[aria-label='Presets'] button, .tuning button")],
  };
  return Object.entries(weighted).flatMap(([name, [weight, act]]) => Array(weight).fill([name, act]));
}

/** The experiment in the address, less its view and its result, with the command that runs it. */
function workOf(toml) {
  const verb = toml.includes("[sweep]") ? "sweep" : toml.includes("\nclaim =") ? "check" : "run";
  return `${verb}\n${toml
    .replace(/^\[(view|result)\]\n(.+\n)*/gm, "")
    .replace(/^(title|note) = .*\n/gm, "")
    .trim()}`;
}

/** What is on screen, taken in one instant. The end of a press has the page write its address. */
async function look() {
  dispatchEvent(new PointerEvent("pointerup"));
  await new Promise((resolve) => setTimeout(resolve));
  dispatchEvent(new PointerEvent("pointerup"));
  const texts = (selector) => [...document.querySelectorAll(selector)].map((element) => element.textContent.trim());
  const boxes = [...document.querySelectorAll(".field:not([hidden]) input[type=text]")];
  const isRefused = (box) => box.closest(".field").querySelector(".refusal") !== null;
  return {
    hash: location.hash,
    isOld: Boolean(document.querySelector("main.old")),
    isMistaken: Boolean(document.querySelector("main.mistaken")),
    isAwaiting: Boolean(document.querySelector(".intake")),
    fingerprint: texts(".fingerprint code")[0],
    methods: texts(".methods > li > details > summary"),
    rows: texts(".results tbody th"),
    unexplained: boxes.filter((box) => Boolean(box.ariaInvalid) !== isRefused(box)).map((box) => box.name),
    fields: boxes
      .filter((box) => /^(epsilon|sigma|seed|points)$/.test(box.name) && !isRefused(box))
      .map((box) => [box.name, box.value]),
    button: texts(".playback .primary")[0],
    reading: texts(".playback .reading")[0],
  };
}

/** The command's answer for an address. One that does not carry the dropped table is given it. */
function ask(verb, hash) {
  try {
    return command(verb, hash);
  } catch (error) {
    if (!String(error.stderr).includes("--data")) throw error;
    const file = test.info().outputPath("a.csv");
    writeFileSync(file, TABLE);
    return command(verb, hash, "--data", file);
  }
}

const [files, fingerprints] = [new Map(), new Map()];
const tomlOf = (hash) => files.get(hash) ?? files.set(hash, ask("toml", hash).toml).get(hash);
const valueIn = (toml, key) => Number(toml.match(new RegExp(`^${key} = (.*)`, "m"))?.[1].replaceAll("_", ""));
const SIZES = { thousand: 1e3, million: 1e6, billion: 1e9, trillion: 1e12 };

/**
 * Results belong to the settings on screen, and the playhead does what it says. Returns the paused moment, if any.
 * It does not use `expect`, each call of which makes every later one slower.
 */
async function holdRules(page, trail) {
  const [now, why] = [await page.evaluate(look), trail.slice(-6).join("\n")];
  assert.deepEqual(now.unexplained, [], why);
  // Beside a text with a mistake, the last good race stays whole.
  if (now.isOld && !now.isMistaken) assert.equal(now.fingerprint, undefined, why);
  if (!now.isOld && now.methods.length && now.rows.length) assert.deepEqual(now.rows.sort(), now.methods.sort(), why);
  if (!now.hash.startsWith("#v") || now.isAwaiting) return;
  const toml = tomlOf(now.hash);
  for (const [key, text] of now.fields)
    assert.equal(Number(text), valueIn(toml, key), `${key} = ${text} after\n${why}`);
  if (now.fingerprint) {
    const [work, verb] = [workOf(toml), workOf(toml).split("\n")[0]];
    if (!fingerprints.has(work)) fingerprints.set(work, ask(verb, now.hash).fingerprint);
    assert.equal(now.fingerprint, fingerprints.get(work), `${why}\n${toml}`);
  }
  if (now.button !== "Play") return;
  const [, digits, size] = now.reading.match(/^(?:step )?([\d,.]+)(?: (\w+ion|thousand))?(?: calls)?$/) ?? [];
  const [shown, linked] = [Number(digits?.replaceAll(",", "")) * (SIZES[size] ?? 1), valueIn(toml, "moment")];
  if (digits) assert(Math.abs(shown - linked) <= 1 + 0.01 * linked, `${now.reading}, not ${linked}, after\n${why}`);
  return linked;
}

/** Gives the work a moment to end, and checks that no chart is blank. */
async function check(lab, page) {
  await expect(page.locator(".interruption")).toHaveCount(0);
  await lab.fingerprint.waitFor({ state: "attached", timeout: 1500 }).catch(() => {});
  const blanks = () =>
    [...document.querySelectorAll(".chart canvas")]
      .filter((canvas) => canvas.clientWidth && canvas.clientHeight)
      .filter((canvas) => !canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean))
      .length;
  await expect.poll(() => page.evaluate(blanks)).toBe(0);
}

/** What the page holds once it is back at the opening race. */
async function weigh(lab, page, home) {
  await page.evaluate((home) => {
    document.querySelector("dialog[open]")?.close();
    document.querySelector("[aria-label='Close the editor']")?.click();
    location.hash = home;
  }, home);
  await expect(lab.replay).toHaveText("Reproduced exactly");
  const browser = await page.context().newCDPSession(page);
  // One collection can leave thousands of a closed view's nodes for the next. A leak outlives them all.
  let [nodes, before] = [Infinity, Infinity];
  do {
    await browser.send("HeapProfiler.collectGarbage");
    [before, nodes] = [nodes, (await browser.send("Memory.getDOMCounters")).nodes];
  } while (nodes < before);
  const { usedSize } = await browser.send("Runtime.getHeapUsage");
  await browser.detach();
  const [own, ...workers] = await lab.memory();
  return {
    heap: Math.round(usedSize / 1e6),
    nodes,
    module: Math.round(own),
    workers: workers.length,
    inWorkers: Math.round(Math.max(0, ...workers)),
  };
}

test(`${ACTIONS} random actions leave no fault, blank chart, stale result or leak`, async ({ lab, page }) => {
  test.setTimeout(120_000 + 1000 * ACTIONS);
  page.on("download", (download) => download.delete().catch(() => {}));
  await page.addInitScript(() => Object.defineProperty(navigator, "hardwareConcurrency", { value: 2 }));
  await lab.open();
  const [home, all, weights, trail] = [await lab.settledHash(), actions(lab, page), [], []];
  page.on("pageerror", (error) => console.log(error.stack, "after", trail.slice(-12)));
  let moment;
  for (let done = 1; done <= ACTIONS; done++) {
    const [name, act] = pick(all);
    trail.push(`${name}: ${await act()}`);
    if (done % CHECK_EVERY === 0) await check(lab, page);
    const before = moment;
    moment = await holdRules(page, trail);
    if (name === "step" && moment < before)
      throw new Error(`Stepping on went from ${before} back to ${moment}, after\n${trail.slice(-6).join("\n")}`);
    if (done % (ACTIONS / Math.min(10, ACTIONS / CHECK_EVERY)) === 0) {
      weights.push(await weigh(lab, page, home));
      moment = undefined;
      console.log(`After ${done} actions: ${JSON.stringify(weights.at(-1))}`);
    }
  }
  console.log(`${fingerprints.size} results were compared with the command's.`);
  const most = (key, list) => Math.max(...list.map((weight) => weight[key]));
  const [early, late] = [weights.slice(0, weights.length / 2), weights.slice(weights.length / 2)];
  expect(most("workers", weights)).toBeLessThanOrEqual(2);
  // A module's memory never shrinks, so one heavy experiment is a step and no leak.
  for (const [key, room] of Object.entries({ heap: 10, nodes: 3000, module: 100, inWorkers: 200 })) {
    expect(most(key, late), key).toBeLessThan(1.25 * most(key, early) + room);
  }
});
