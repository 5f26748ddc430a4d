// Starts workers. Each runs this same script, and is handed the page's compiled module.
/* global spiderLab, wasm_bindgen */
/* exported serveAsWorker, workerStarter, hasStarted */

const NO_WORKERS =
  "The lab cannot start web workers, which every run needs. This site's content security policy may forbid them: " +
  "it must allow worker-src 'self', or blob: for the one-file page. Otherwise the browser has them turned off, or is offline.";

/** @type {WeakSet<Worker>} */
const started = new WeakSet();

/**
 * Whether a worker got as far as running its script. One that did not has lost no work.
 * @param {Worker} worker
 * @returns {boolean}
 */
function hasStarted(worker) {
  return started.has(worker);
}

/** @returns {void} */
function serveAsWorker() {
  postMessage({ hasStarted: true });
  // A worker that the browser ends raises no error. So each holds a lock, and the page is told when that comes free.
  const lock = `spider-lab-${Math.random()}`;
  navigator.locks?.request(lock, () => new Promise(() => postMessage({ lock }))).catch(() => {});
  // The module starts synchronously and takes over `onmessage`, so no later message can be lost.
  // @ts-expect-error: wasm-bindgen's script declares it.
  onmessage = ({ data }) => wasm_bindgen.initSync({ module: data.module });
}

/**
 * A strict policy allows a worker only from the script's own address. A sandboxed frame, the one-file page, a lost
 * network and a host with a newer build allow one only from a Blob. So an address that fails gives way to the next.
 * @param {string} ownAddress Empty for an inline script.
 * @param {number} early So many are started at once, to be ready when the module has come.
 * @returns {(module: WebAssembly.Module) => Worker} Throws a message if every address has just failed.
 */
function workerStarter(ownAddress, early) {
  // @ts-expect-error: src/site/mod.rs puts this function around the whole script.
  const blob = URL.createObjectURL(new Blob([`(${spiderLab})()`], { type: "text/javascript" }));
  const addresses = ownAddress.startsWith(`${origin}/`) ? [ownAddress, blob] : [blob];
  const failed = new Set();
  /** @type {Set<Worker>} */
  const spares = new Set();
  /** @returns {Worker | undefined} */
  function start() {
    const usable = addresses.filter((address) => !failed.has(address));
    const address = usable.at(navigator.onLine ? 0 : -1);
    if (!address) return undefined;
    try {
      const worker = new Worker(address);
      worker.addEventListener("error", () => started.has(worker) || failed.add(address));
      worker.addEventListener("message", ({ data }) => {
        started.add(worker);
        if (data.lock) navigator.locks.request(data.lock, () => worker.dispatchEvent(new Event("error")));
      });
      worker.addEventListener("error", () => spares.delete(worker));
      return worker;
    } catch {
      failed.add(address);
      return start();
    }
  }
  Array.from({ length: early }, start).forEach((worker) => worker && spares.add(worker));
  return (module) => {
    const [worker = start()] = spares;
    if (!worker) {
      setTimeout(() => failed.clear(), 1000);
      throw NO_WORKERS;
    }
    spares.delete(worker);
    worker.postMessage({ module });
    return worker;
  };
}
