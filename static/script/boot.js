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

/** @returns {Promise<void>} */
async function boot() {
  if (typeof WebAssembly === "undefined") throw new Error("this browser has no WebAssembly");
  keepOwnSource();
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
  Object.assign(globalThis, { spiderHost: { startWorker, read, addressOf, save, copy, watchSight } });
  // @ts-expect-error: the engine's script declares it.
  await wasm_bindgen({ module_or_path: module });
  document.getElementById("splash")?.remove();
}

addEventListener("DOMContentLoaded", () =>
  boot().catch((error) => {
    const status = /** @type {HTMLElement} */ (document.getElementById("splash-status"));
    status.role = "alert";
    status.textContent = `The lab could not start: ${error.message}. Reload to try again.`;
  }),
);
