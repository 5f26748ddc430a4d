// Starts the page. One WebAssembly module serves the page and its workers: it is downloaded and compiled once, and
// each worker is made from a Blob and handed it. So a worker needs no network and can never be from another build.
/* global addressOf, bytesOf, read, save, copy, keepOwnSource, isOutdated, wasm_bindgen */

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

/**
 * An error that went up through the module may have left the page's state half changed, so the page must be reloaded.
 * @param {unknown} error
 * @returns {void}
 */
function giveUpOn(error) {
  if (!(error instanceof WebAssembly.RuntimeError) || document.querySelector(".interruption")) return;
  const textContent = "The lab has met a fault. Your experiment is in the address.";
  const dialog = Object.assign(document.createElement("dialog"), { className: "interruption", ariaLabel: "Trouble" });
  dialog.append(
    Object.assign(document.createElement("p"), { role: "alert", textContent }),
    Object.assign(document.createElement("button"), {
      className: "primary",
      textContent: "Reload",
      onclick: () => dialog.close(),
    }),
  );
  dialog.onclose = () => location.reload();
  document.body.appendChild(dialog).showModal();
}

/**
 * A worker that the browser ends raises no error. So each holds a lock, and the page is told when that comes free.
 * Workers get this function as text.
 * @returns {void}
 */
function holdLock() {
  const lock = `spider-lab-${Math.random()}`;
  navigator.locks?.request(lock, () => new Promise(() => postMessage({ lock }))).catch(() => {});
}

/** @returns {Promise<void>} */
async function boot() {
  keepOwnSource();
  if (typeof WebAssembly === "undefined") {
    return say(
      "alert",
      "This browser has no WebAssembly, or has it turned off. Any current one will run the lab, and the spider-lab command opens its links too.",
    );
  }
  say("status", "Loading the lab…");
  const engine = /** @type {HTMLScriptElement} */ (document.getElementById("engine"));
  // Not compileStreaming, which fails on hosts that send the wrong media type.
  const [glue, module] = await Promise.all([
    bytesOf(engine.src),
    bytesOf(engine.dataset.wasm ?? "").then(WebAssembly.compile),
  ]);
  const src = URL.createObjectURL(new Blob([glue], { type: "text/javascript" }));
  await new Promise((onload, onerror) =>
    document.head.append(Object.assign(document.createElement("script"), { src, onload, onerror })),
  );
  // The module starts synchronously and takes over `onmessage`, so no later message can be lost.
  const starter = `;(${holdLock})();
    onmessage = ({ data }) => wasm_bindgen.initSync({ module: data.module });`;
  const workerAddress = URL.createObjectURL(new Blob([glue, starter], { type: "text/javascript" }));
  /** @returns {Worker} */
  function startWorker() {
    const worker = new Worker(workerAddress);
    worker.postMessage({ module });
    worker.addEventListener("message", ({ data }) => {
      if (data.lock) navigator.locks.request(data.lock, () => worker.dispatchEvent(new Event("error")));
    });
    return worker;
  }
  Object.assign(globalThis, {
    spiderHost: { startWorker, read, isOutdated, addressOf, save, copy, watchSight, fillScreen },
  });
  addEventListener("error", ({ error }) => giveUpOn(error));
  addEventListener("unhandledrejection", ({ reason }) => giveUpOn(reason));
  // @ts-expect-error: the engine's script declares it.
  await wasm_bindgen({ module_or_path: module });
  document.getElementById("splash")?.remove();
}

addEventListener("DOMContentLoaded", () =>
  boot().catch((error) => say("alert", `The lab could not start: ${error.message}. Reload to try again.`)),
);
