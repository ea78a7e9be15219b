import init from "./pkg/loadline";
import wasmUrl from "./pkg/loadline_bg.wasm?url";

let compiled: WebAssembly.Module | undefined;

/** Fetches and compiles the core, once for the page and all its workers. */
export async function loadCore(): Promise<void> {
  const response = await fetch(wasmUrl);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  // Not compileStreaming, which fails on hosts that send the wrong media type.
  const module = await WebAssembly.compile(await response.arrayBuffer());
  await init({ module_or_path: module });
  compiled = module;
}

export function compiledCore(): WebAssembly.Module {
  if (!compiled) throw new Error("the solver has not been loaded");
  return compiled;
}
