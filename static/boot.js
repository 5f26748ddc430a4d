// Starts the page. One WebAssembly module serves the page and its workers: it is downloaded and compiled once, and
// each worker is made from a Blob and handed it. So a worker needs no network and can never be from another build.

/**
 * @param {string} address
 * @returns {Promise<Response>}
 */
async function download(address) {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`${address} gave status ${response.status}`);
  return response;
}

/**
 * Reads a user's file, or an address of this site.
 * @param {Blob | string} source
 * @param {(bytes: Uint8Array) => void} done
 * @param {() => void} failed
 * @returns {void}
 */
function readSpiderBytes(source, done, failed) {
  const body = typeof source === "string" ? download(source) : Promise.resolve(source);
  body
    .then((body) => body.arrayBuffer())
    .then(
      (buffer) => done(new Uint8Array(buffer)),
      () => failed(),
    );
}

/** @returns {Promise<void>} */
async function boot() {
  if (typeof WebAssembly === "undefined") throw new Error("this browser has no WebAssembly");
  const engine = /** @type {HTMLScriptElement} */ (document.getElementById("engine"));
  const [glue, module] = await Promise.all([
    download(engine.src).then((response) => response.text()),
    // Not compileStreaming, which fails on hosts that send the wrong media type.
    download(engine.dataset.wasm ?? "").then(async (response) => WebAssembly.compile(await response.arrayBuffer())),
  ]);
  // The module starts synchronously and takes over `onmessage`, so no later message can be lost.
  const starter = ";onmessage = (event) => wasm_bindgen.initSync({ module: event.data });";
  const workerAddress = URL.createObjectURL(new Blob([glue, starter], { type: "text/javascript" }));
  /** @returns {Worker} */
  function startSpiderWorker() {
    const worker = new Worker(workerAddress);
    worker.postMessage(module);
    return worker;
  }
  Object.assign(globalThis, { startSpiderWorker, readSpiderBytes });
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
