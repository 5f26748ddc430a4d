// Starts the page. One WebAssembly module serves the page and its workers: it is downloaded and compiled once, and
// each worker is made from a Blob and handed it. So a worker needs no network and can never be from another build.
/* global addressOf, bytesOf, read, save, copy, keepOwnSource, wasm_bindgen */

/**
 * @param {(isInSight: boolean) => void} listener
 * @returns {void}
 */
function watchSight(listener) {
  const observer = new IntersectionObserver((entries) => listener(entries[entries.length - 1].isIntersecting));
  observer.observe(document.documentElement);
}

/**
 * @param {boolean} isWanted
 * @returns {void}
 */
function fillScreen(isWanted) {
  if (isWanted === Boolean(document.fullscreenElement)) return;
  (isWanted ? document.documentElement.requestFullscreen?.() : document.exitFullscreen())?.catch(() => {});
}

/**
 * @param {"status" | "alert"} role
 * @param {string} textContent
 * @returns {void}
 */
function say(role, textContent) {
  Object.assign(document.getElementById("splash-status") ?? {}, { role, textContent });
}

/** @returns {Promise<void>} */
async function boot() {
  keepOwnSource();
  if (typeof WebAssembly === "undefined") {
    return say("alert", "This browser has no WebAssembly, or has it turned off. Any current one will run the lab, and the spider-lab command opens its links too.");
  }
  say("status", "Loading the lab…");
  const engine = /** @type {HTMLScriptElement} */ (document.getElementById("engine"));
  // Not compileStreaming, which fails on hosts that send the wrong media type.
  const [glue, module] = await Promise.all([
    bytesOf(engine.src),
    bytesOf(engine.dataset.wasm ?? "").then(WebAssembly.compile),
  ]);
  // The module starts synchronously and takes over `onmessage`, so no later message can be lost.
  const starter = ";onmessage = (event) => wasm_bindgen.initSync({ module: event.data });";
  const workerAddress = URL.createObjectURL(new Blob([glue, starter], { type: "text/javascript" }));
  /** @returns {Worker} */
  function startWorker() {
    const worker = new Worker(workerAddress);
    worker.postMessage(module);
    return worker;
  }
  Object.assign(globalThis, { spiderHost: { startWorker, read, addressOf, save, copy, watchSight, fillScreen } });
  // @ts-expect-error: the engine's script declares it.
  await wasm_bindgen({ module_or_path: module });
  document.getElementById("splash")?.remove();
}

addEventListener("DOMContentLoaded", () =>
  boot().catch((error) => say("alert", `The lab could not start: ${error.message}. Reload to try again.`)),
);
