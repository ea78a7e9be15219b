import { computed, effect, signal } from "@preact/signals";
import { readPalette, type Theme } from "../draw/palette";

const prefersDark = matchMedia("(prefers-color-scheme: dark)");
const systemTheme = (): Theme => (prefersDark.matches ? "dark" : "light");

export const theme = signal(systemTheme());
prefersDark.addEventListener("change", () => {
  theme.value = systemTheme();
});
effect(() => {
  document.documentElement.dataset.theme = theme.value;
});

const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");
export const prefersStillness = signal(reducedMotion.matches);
reducedMotion.addEventListener("change", () => {
  prefersStillness.value = reducedMotion.matches;
});

const fontLoads = signal(0);
document.fonts.addEventListener("loadingdone", () => fontLoads.value++);

/** The colours for drawing. It also changes when a font arrives, so that canvases repaint. */
export const palette = computed(() => {
  fontLoads.value;
  return readPalette(theme.value);
});

/** How large marks and type are drawn on the map and the charts; 1 suits a laptop. */
export const markScale = signal(1);

export const pixelRatio = signal(devicePixelRatio);
(function followPixelRatio() {
  pixelRatio.value = devicePixelRatio;
  const resolution = matchMedia(`(resolution: ${devicePixelRatio}dppx)`);
  resolution.addEventListener("change", followPixelRatio, { once: true });
})();
