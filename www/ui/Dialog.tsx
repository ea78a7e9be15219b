import { signal } from "@preact/signals";
import { X } from "lucide-preact";
import type { ComponentChildren, ComponentType, VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Button } from "./controls";

/** The one open dialog. Set it to a `<Dialog>` to show that. */
export const dialog = signal<VNode | null>(null);

/** Shows the dialog that a module exports by default: `openDialog(import("./Gallery"))`. */
export async function openDialog(module: Promise<{ default: ComponentType }>): Promise<void> {
  const { default: Shown } = await module;
  dialog.value = <Shown />;
}

export function closeDialog(): void {
  document.querySelector("dialog")?.close();
  dialog.value = null;
}

export function Dialog(props: { title: string; wide?: boolean; children: ComponentChildren }) {
  const element = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => element.current?.showModal(), []);
  return (
    <dialog
      ref={element}
      class={props.wide ? "dialog wide" : "dialog"}
      aria-label={props.title}
      closedby="any"
      onCancel={closeDialog}
    >
      <div class="dialog-head">
        <h2>{props.title}</h2>
        <Button icon={X} label="Close" onClick={closeDialog} />
      </div>
      <div class="dialog-body">{props.children}</div>
    </dialog>
  );
}
