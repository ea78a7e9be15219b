/** Each slot's colour. A race draws no products, so it borrows theirs, which suit all eyes. */
import type { Palette } from "../draw/palette";
import { palette } from "../state/appearance";

const PRODUCT_OF_SLOT = [1, 0, 2, 3];

export const slotColor = ({ products }: Palette, slot: number): string =>
  products[PRODUCT_OF_SLOT[slot]];

export const Swatch = ({ slot }: { slot: number }) => (
  <span class="swatch" style={{ "--product": slotColor(palette.value, slot) }} />
);
