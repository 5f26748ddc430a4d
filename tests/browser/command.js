// The spider-lab command, as built for release.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const PROGRAM = fileURLToPath(new URL("../../target/release/spider-lab", import.meta.url));

/** Runs a command on an experiment's text or link, and returns its JSON. */
export function command(verb, experiment, ...flags) {
  const folder = mkdtempSync(join(tmpdir(), "spider-lab-"));
  try {
    const source = experiment && !experiment.startsWith("#v") ? join(folder, "experiment.toml") : experiment;
    if (source !== experiment) writeFileSync(source, experiment);
    const words = [verb, source, "--json", ...flags].filter(Boolean);
    return JSON.parse(execFileSync(PROGRAM, words, { maxBuffer: 1 << 28 }));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export const link = (experiment) => (experiment.startsWith("#") ? experiment : command("link", experiment).link);

/** The text of a ready scene. */
export const scene = (name) => readFileSync(new URL(`../../static/scenes/${name}.toml`, import.meta.url), "utf8");

export const MARKUP = '</script><img src=x onerror=alert(1)> & "ε" \\input{a} 50% =1+1 | *字*';

/** A quick race whose title, note and one label are markup. */
export const HOSTILE = `title = '${MARKUP}'\nnote = '${MARKUP}'\nepsilon = 0.1\nproblem = { name = "double-well", n = 64 }
method = [{ name = "spider-sfo" }, { name = "sgd", label = '=${MARKUP}' }]`;
