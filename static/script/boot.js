// Starts the page, or a worker. One WebAssembly module serves both: it is downloaded and compiled once, and each worker
// is handed it, so a worker can never be from another build.
/* global addressOf, bytesOf, read, typeText, save, copy, keepOwnSource, isOutdated */
/* global serveAsWorker, workerStarter, hasStarted, wasm_bindgen */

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

/** Where the reader last worked, in local storage. src/ui/address.rs writes it. */
const PLACE = "spider-lab-place";

/**
 * @template T
 * @param {(storage: Storage) => T} use
 * @returns {T | undefined} Nothing where the browser refuses storage.
 */
function withStorage(use) {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

/**
 * Hides the still front door from a reader who is on the way to something else.
 * @returns {void}
 */
function hideDoorUnlessWanted() {
  const isBound = document.getElementById("spider-lab-saved")?.textContent || /[?&]embed=/.test(location.search);
  const place = location.hash.length > 1 ? location.hash : isBound || withStorage((storage) => storage.getItem(PLACE));
  document.documentElement.classList.toggle("linked", Boolean(place) && place !== "#welcome");
}

/**
 * An error that went up through the module may have left the page's state half changed, so the page must be reloaded.
 * @param {unknown} error
 * @returns {void}
 */
function giveUpOn(error) {
  if (!(error instanceof WebAssembly.RuntimeError) || document.querySelector(".interruption")) return;
  // The bare address must not lead back into the same fault.
  withStorage((storage) => storage.removeItem(PLACE));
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
 * @param {HTMLScriptElement} script
 * @returns {Promise<void>}
 */
async function boot(script) {
  keepOwnSource();
  hideDoorUnlessWanted();
  if (typeof WebAssembly === "undefined") {
    return say(
      "alert",
      "This browser has no WebAssembly, or has it turned off. Any current one will run the lab, and the spider-lab command opens its links too.",
    );
  }
  say("status", "Loading the lab…");
  // The front door is sure to run two methods. A link may run nothing.
  const isDoor = !document.documentElement.classList.contains("linked");
  const start = workerStarter(script.src, isDoor ? Math.min(2, navigator.hardwareConcurrency) : 0);
  // Not compileStreaming, which fails on hosts that send the wrong media type.
  const module = await bytesOf(script.dataset.wasm ?? "").then(WebAssembly.compile);
  const startWorker = () => start(module);
  Object.assign(globalThis, {
    spiderHost: { startWorker, hasStarted, read, isOutdated, addressOf, save, copy, typeText, watchSight, fillScreen },
  });
  addEventListener("error", ({ error }) => giveUpOn(error));
  addEventListener("unhandledrejection", ({ reason }) => giveUpOn(reason));
  // @ts-expect-error: the engine's script declares it.
  await wasm_bindgen({ module_or_path: module });
  document.getElementById("splash")?.remove();
}

/**
 * @param {HTMLScriptElement} script
 * @returns {void}
 */
function startPage(script) {
  /** @param {string} reason */
  const giveUp = (reason) => say("alert", `The lab could not start: ${reason}`);
  hideDoorUnlessWanted();
  let refusal = "";
  addEventListener("securitypolicyviolation", ({ effectiveDirective, blockedURI }) => {
    const source = blockedURI === "wasm-eval" ? "'wasm-unsafe-eval'" : script.src ? "'self'" : "data:";
    refusal = `this site's content security policy must allow ${source} in ${effectiveDirective}.`;
  });
  addEventListener("DOMContentLoaded", () =>
    boot(script).catch((error) => {
      // A sandboxed frame can fetch nothing from a host that sends no CORS header, and the one-file page need not.
      if (origin === "null" && location.protocol.startsWith("http") && script.src && error instanceof TypeError) {
        return location.replace(new URL(`spider-lab.html${location.search}${location.hash}`, script.src));
      }
      // The browser reports a violation just after the failure that it causes.
      setTimeout(() => giveUp(refusal || `${error?.message ?? error}. Reload to try again.`), 100);
    }),
  );
}

// The browser tests read each module's memory through this.
// @ts-expect-error: wasm-bindgen's script declares it.
Object.assign(globalThis, { wasm_bindgen });
if (typeof document === "undefined") serveAsWorker();
else startPage(/** @type {HTMLScriptElement} */ (document.currentScript));
