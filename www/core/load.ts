/**
 * The page starts on a lean build of the core, without the readers and writers of files, which are
 * nearly half of it. The whole is fetched when they are first needed, and has bindings of its own.
 */
import { errorMessage } from ".";
import leanUrl from "./pkg/lean.wasm?url";
import init from "./pkg/loadline";
import wholeUrl from "./pkg/loadline_bg.wasm?url";
import type * as Whole from "./pkg/whole";

let compiled: WebAssembly.Module | undefined;
let whole: typeof Whole | undefined;
let loadingWhole: Promise<void> | undefined;

async function compile(url: string): Promise<WebAssembly.Module> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  // Not compileStreaming, which fails on hosts that send the wrong media type.
  return WebAssembly.compile(await response.arrayBuffer());
}

/** Fetches and compiles the core, once for the page and all its workers. */
export async function loadCore(): Promise<void> {
  const module = await compile(leanUrl);
  await init({ module_or_path: module });
  compiled = module;
}

export function compiledCore(): WebAssembly.Module {
  if (!compiled) throw new Error("the solver has not been loaded");
  return compiled;
}

async function loadWhole(): Promise<void> {
  const [bindings, module] = await Promise.all([import("./pkg/whole"), compile(wholeUrl)]);
  await bindings.default({ module_or_path: module });
  whole = bindings;
}

/** Await this before `formats`. After a failure, the next call tries again. */
export function loadFormats(): Promise<void> {
  loadingWhole ??= loadWhole().catch((error) => {
    loadingWhole = undefined;
    throw new Error(
      `the part of the page that handles files did not load (${errorMessage(error)})`,
    );
  });
  return loadingWhole;
}

/** What the lean core lacks. Only this `Model` can `write`. */
export function formats(): Pick<typeof Whole, "readFiles" | "previewFiles" | "Model"> {
  if (!whole) throw new Error("the file formats have not been loaded");
  return whole;
}
