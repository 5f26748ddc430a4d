// Legal experiments at the limits, for the test of their memory and the benchmark of their tasks.

import { link } from "./command.js";

const methods = (count, name) => `method = [${Array(count).fill(`{ name = "${name}" }`)}]`;
const CHAIN = `problem = { name = "chain", n = 1000, links = 100 }`;

/** About 50 MB: 250,000 rows of 21 features. */
function largeTable() {
  const row = (_, i) => [...Array.from({ length: 21 }, (_, j) => Math.sin(i * (j + 1.3)).toFixed(6)), i % 2].join();
  return Array.from({ length: 250_000 }, row).join("\n");
}

/** Each experiment, and the data file that it needs. */
export const HEAVY = {
  "a sweep over a million components": [
    `problem = { name = "saddle", dim = 10 }\n${methods(2, "sgd")}\nsweep = { over = "n", from = 5e5, to = 1e6, points = 50 }`,
  ],
  "a sweep of 400,000 runs": [
    `max_steps = 1\nproblem.name = "saddle"\n${methods(40, "sgd")}\nsweep = { points = 50, seeds = 200 }`,
  ],
  "four methods in 100,000 dimensions": [`${CHAIN}\n${methods(4, "spider-sfo")}`],
  "8,000 runs in 100,000 dimensions": [`max_steps = 0\nseeds = 200\n${CHAIN}\n${methods(40, "spider-sfo")}`],
  "1,400 runs in 10,000 dimensions": [
    `max_steps = 1\nseeds = 200\nproblem = { name = "saddle", dim = 10000 }\n${methods(7, "spider-sfo")}`,
  ],
  "600 runs on 100,000 features": [
    `max_steps = 1\nseeds = 200\nproblem = { name = "data", file = "rows" }\n${methods(3, "spider-sfo")}`,
    () => "1 1:1 100000:1\n0 2:1\n1 3:1\n0 4:2\n",
  ],
  "a table of 50 MB": [`problem = { name = "data", file = "rows" }\n${methods(4, "sgd")}`, largeTable],
};

/** Opens one of them. `dataPath` is where its data has been written. */
export async function openHeavy(page, address, experiment, dataPath) {
  await page.goto(address + link(experiment.replace('"rows"', JSON.stringify(dataPath))));
  if (dataPath) await page.getByLabel("Pick a data file").setInputFiles(dataPath);
  await page.getByRole("figure").first().waitFor({ timeout: 120_000 });
}
