// The module comes in two parts: what the opening race runs, and the rest. src/site/split.rs makes them.
/* exported joinParts */

/**
 * Sets up `instantiateFirstPart`, which the engine's script calls. Workers get this function as text, so it uses
 * nothing from outside itself.
 * @param {string} address Where the rest is.
 * @returns {(rest: WebAssembly.Module) => void} Takes the rest, whenever it has arrived.
 */
function joinParts(address) {
  /** @type {{ first?: WebAssembly.Instance, rest?: WebAssembly.Module, joined?: WebAssembly.Instance }} */
  const parts = {};
  function join() {
    if (parts.first && parts.rest)
      parts.joined ??= new WebAssembly.Instance(parts.rest, { primary: parts.first.exports });
  }
  /**
   * A function of the rest was called before it came. Rust cannot wait, so this blocks until it is here.
   * @param {number} slot
   * @param {unknown[]} values
   * @returns {unknown}
   */
  function callEarly(slot, values) {
    console.debug(`Slot ${slot} was needed before the rest of the module had arrived.`);
    const request = new XMLHttpRequest();
    request.open("GET", address, false);
    request.overrideMimeType("text/plain; charset=x-user-defined");
    try {
      request.send();
      parts.rest = new WebAssembly.Module(Uint8Array.from(request.responseText, (letter) => letter.charCodeAt(0)));
    } catch (cause) {
      throw new WebAssembly.RuntimeError(`The rest of the module could not be fetched: ${cause}`);
    }
    const tables = Object.values(parts.first?.exports ?? {}).filter((value) => value instanceof WebAssembly.Table);
    const inSlot = () => tables.map((table) => (slot < table.length ? table.get(slot) : null));
    const before = inSlot();
    join();
    return inSlot().find((now, index) => now !== before[index])(...values);
  }
  /**
   * @param {WebAssembly.Module} first
   * @param {WebAssembly.Imports} imports
   * @returns {WebAssembly.Instance}
   */
  function instantiateFirstPart(first, imports) {
    for (const { module, name } of WebAssembly.Module.imports(first)) {
      if (module.startsWith("placeholder")) {
        (imports[module] ??= {})[name] = (/** @type {unknown[]} */ ...values) => callEarly(Number(name), values);
      }
    }
    parts.first = new WebAssembly.Instance(first, imports);
    join();
    return parts.first;
  }
  Object.assign(globalThis, { instantiateFirstPart });
  return (rest) => {
    parts.rest = rest;
    join();
  };
}
