// Cuts the linked core down to what the page needs for its first tour; see www/core/load.ts.
// A second compilation would do the same, and double the time of a build.
import binaryen from "binaryen";

const LEFT_OUT_EXPORTS = /^(readFiles|previewFiles|model_write|timeline_\w+)$/;

/**
 * The other methods' searches, and what else of theirs is called through a pointer. Any pointer
 * may be followed, as far as the optimiser knows, so it would keep these and all that they call.
 */
const LEFT_OUT_FUNCTIONS = [
  /^loadline\W.*methods::(?!auto::)\w+::search::\W+closure[^:]*(::h\w+)?$/,
  /^<loadline\W.*exact::sweep::Layers.*Sweep.*::advance/,
];

/** @param {Uint8Array} whole with its names still in it */
export function leanOf(whole) {
  const module = binaryen.readBinary(whole);
  for (const { name } of WebAssembly.Module.exports(new WebAssembly.Module(whole))) {
    if (LEFT_OUT_EXPORTS.test(name)) module.removeExport(name);
  }
  for (let index = 0; index < module.getNumFunctions(); index++) {
    const found = module.getFunctionByIndex(index);
    const { name } = binaryen.getFunctionInfo(found);
    if (!LEFT_OUT_FUNCTIONS.some((pattern) => pattern.test(name))) continue;
    // @ts-expect-error: Binaryen's declarations leave out its wrapper of functions.
    binaryen.Function.setBody(found, module.unreachable());
  }
  module.runPasses(["remove-unused-module-elements"]);
  return module.emitBinary();
}

/**
 * Nothing is optimised here: after LLVM, wasm-opt gains neither speed nor compressed size.
 * @param {Uint8Array} whole
 */
export const withoutNames = (whole) => binaryen.readBinary(whole).emitBinary();
