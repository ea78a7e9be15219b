/** The colours of styles/tokens.css, as plain data for drawing. */
export type Theme = "light" | "dark";

const TOKENS = [
  "paper",
  "surface",
  "ink",
  "muted",
  "line",
  "border",
  "route",
  "accent",
  "good",
  "bad",
  "onProduct",
  "highlight",
  "highlightSoft",
] as const;

const PRODUCT_TOKENS = 8;
const GOLDEN_ANGLE = 137.508;

export type Palette = Record<(typeof TOKENS)[number], string> & { products: string[] };

/** Reads either theme, whichever the page is in: an export may want the light one. */
export function readPalette(theme: Theme): Palette {
  const probe = document.createElement("div");
  probe.dataset.theme = theme;
  document.body.append(probe);
  const style = getComputedStyle(probe);
  const read = (name: string) =>
    style.getPropertyValue(`--${name.replace(/[A-Z]/g, "-$&").toLowerCase()}`).trim();
  const colors = Object.fromEntries(TOKENS.map((token) => [token, read(token)]));
  const products = Array.from({ length: PRODUCT_TOKENS }, (_, i) => read(`product-${i + 1}`));
  probe.remove();
  return { ...colors, products } as Palette;
}

export const productColor = (palette: Palette, product: number): string =>
  palette.products[product] ?? `hsl(${Math.round(product * GOLDEN_ANGLE) % 360}, 50%, 66%)`;
