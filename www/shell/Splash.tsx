import { errorMessage } from "../core";
import { Button } from "../ui/controls";
import { Logo } from "./Toolbar";

/** What stands in for the page while the solver loads, or when it will not. */
export function Splash({ failure, retry }: { failure?: unknown; retry?(): void }) {
  return (
    <main class="splash">
      <Logo />
      <h1>Loadline</h1>
      {failure === undefined ? (
        <p>Loading the solver…</p>
      ) : (
        <>
          <p role="alert">
            The solver could not be loaded: {errorMessage(failure)}.{" "}
            {failure instanceof WebAssembly.CompileError
              ? "It needs WebAssembly with SIMD, which current browsers have."
              : "Check your connection; nothing has been lost."}
          </p>
          <Button kind="primary" onClick={retry}>
            Try again
          </Button>
        </>
      )}
    </main>
  );
}
