import { effect, type Signal, useSignal } from "@preact/signals";
import type { RefObject } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Pen, Size } from "../draw/pen";
import { pixelRatio } from "../state/appearance";

export const NO_SIZE: Size = { width: 0, height: 0 };

/** Keeps `size` equal to an element's size in CSS pixels. */
export function useSize(element: RefObject<HTMLElement | null>, size: Signal<Size>): void {
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => {
      size.value = { width: contentRect.width, height: contentRect.height };
    });
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, [element, size]);
}

/** Paints now, then once in any frame in which a signal that the last painting read has changed. */
function paintOnChange(paint: () => void): () => void {
  let frame = 0;
  let unsubscribe = () => {};
  const repaint = () => {
    let isPainted = false;
    unsubscribe();
    unsubscribe = effect(() => {
      if (isPainted) frame = requestAnimationFrame(repaint);
      else paint();
      isPainted = true;
    });
  };
  repaint();
  return () => {
    cancelAnimationFrame(frame);
    unsubscribe();
  };
}

interface Props {
  /** Draws in CSS pixels on a cleared canvas. It runs again whenever a signal it read changes. */
  paint(pen: Pen, size: Size): void;
}

/** A canvas that fills its positioned parent, which says what it shows to screen readers. */
export function Canvas({ paint }: Props) {
  const element = useRef<HTMLCanvasElement>(null);
  const size = useSignal(NO_SIZE);
  useSize(element, size);
  useLayoutEffect(() => {
    const canvas = element.current;
    const context = canvas?.getContext("2d");
    if (!canvas || !context) return;
    return paintOnChange(() => {
      const { width, height } = size.value;
      const [across, down] = [width, height].map((side) => Math.round(side * pixelRatio.value));
      if (across === 0 || down === 0) return;
      if (canvas.width !== across || canvas.height !== down) {
        [canvas.width, canvas.height] = [across, down];
      }
      context.setTransform(across / width, 0, 0, down / height, 0, 0);
      context.clearRect(0, 0, width, height);
      paint(context, size.value);
    });
  }, [paint, size]);
  return <canvas ref={element} class="canvas" />;
}
