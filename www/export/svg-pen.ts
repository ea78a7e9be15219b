/** A pen that writes SVG, so that an export is drawn by the same code as the screen. */
import type { Pen, Size } from "../draw/pen";

const ANCHORS = { left: "start", start: "start", center: "middle", right: "end", end: "end" };
const TURN = 2 * Math.PI;

/** XML forbids most control characters and lone surrogates, even when escaped. */
const escaped = (text: string): string =>
  text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ")
    .replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);

const numbers = (...values: number[]): string =>
  values.map((value) => Number(value.toFixed(2))).join(" ");

type Attributes = Record<string, string | number | undefined>;

function element(name: string, attributes: Attributes, text = ""): string {
  const given = Object.entries(attributes).filter(([, value]) => value !== undefined);
  const written = given.map(([key, value]) => ` ${key}="${escaped(String(value))}"`).join("");
  return `<${name}${written}>${text}</${name}>`;
}

export class SvgPen implements Pen {
  fillStyle: Pen["fillStyle"] = "#000";
  strokeStyle: Pen["strokeStyle"] = "#000";
  globalAlpha = 1;
  lineWidth = 1;
  lineCap: CanvasLineCap = "butt";
  lineJoin: CanvasLineJoin = "miter";
  font = "400 10px sans-serif";
  textAlign: CanvasTextAlign = "start";
  textBaseline: CanvasTextBaseline = "alphabetic";
  dash: number[] = [];
  #path = "";
  #elements: string[] = [];
  #saved: object[] = [];

  beginPath(): void {
    this.#path = "";
  }

  moveTo(x: number, y: number): void {
    this.#path += `M${numbers(x, y)}`;
  }

  lineTo(x: number, y: number): void {
    this.#path += `${this.#path ? "L" : "M"}${numbers(x, y)}`;
  }

  closePath(): void {
    if (this.#path) this.#path += "Z";
  }

  arc(x: number, y: number, radius: number, from: number, to: number, backwards = false): void {
    const span = backwards ? from - to : to - from;
    const sweep = (backwards ? -1 : 1) * (span >= TURN ? TURN : ((span % TURN) + TURN) % TURN);
    const at = (angle: number) =>
      [x + radius * Math.cos(angle), y + radius * Math.sin(angle)] as const;
    this.lineTo(...at(from));
    // In two halves, because one SVG arc cannot be a whole circle.
    for (const share of [0.5, 1]) {
      this.#path += `A${numbers(radius, radius, 0, 0, Number(!backwards), ...at(from + share * sweep))}`;
    }
  }

  rect(x: number, y: number, width: number, height: number): void {
    this.#path += `M${numbers(x, y)}h${numbers(width)}v${numbers(height)}h${numbers(-width)}Z`;
  }

  roundRect(x: number, y: number, width: number, height: number, radii?: unknown): void {
    const [w, h] = [Math.abs(width), Math.abs(height)];
    const r = Math.min(typeof radii === "number" ? radii : 0, w / 2, h / 2);
    const corner = (dx: number, dy: number) => `a${numbers(r, r, 0, 0, 1, dx, dy)}`;
    this.moveTo(Math.min(x, x + width) + r, Math.min(y, y + height));
    this.#path += `h${numbers(w - 2 * r)}${corner(r, r)}v${numbers(h - 2 * r)}${corner(-r, r)}`;
    this.#path += `h${numbers(2 * r - w)}${corner(-r, -r)}v${numbers(2 * r - h)}${corner(r, -r)}Z`;
  }

  setLineDash(dash: Iterable<number>): void {
    this.dash = [...dash];
  }

  save(): void {
    this.#saved.push({ ...this });
  }

  restore(): void {
    Object.assign(this, this.#saved.pop());
  }

  fill(): void {
    if (this.#path) this.#add("path", { d: this.#path, fill: String(this.fillStyle) });
  }

  stroke(): void {
    if (this.#path) this.#add("path", { d: this.#path, ...this.#outline() });
  }

  fillText(text: string, x: number, y: number): void {
    this.#text(text, x, y, { fill: String(this.fillStyle) });
  }

  strokeText(text: string, x: number, y: number): void {
    this.#text(text, x, y, this.#outline());
  }

  /** The whole document. */
  finish({ width, height }: Size, title: string): string {
    const root = {
      xmlns: "http://www.w3.org/2000/svg",
      viewBox: numbers(0, 0, width, height),
      width,
      height,
    };
    return `${element("svg", root, ["", element("title", {}, escaped(title)), ...this.#elements, ""].join("\n"))}\n`;
  }

  #outline(): Attributes {
    return {
      fill: "none",
      stroke: String(this.strokeStyle),
      "stroke-width": numbers(this.lineWidth),
      "stroke-linecap": this.lineCap,
      "stroke-linejoin": this.lineJoin,
      "stroke-dasharray": numbers(...this.dash) || undefined,
    };
  }

  #text(text: string, x: number, y: number, paint: Attributes): void {
    const [, weight, size = "10", family] = this.font.match(/^(\S+) ([\d.]+)px (.*)$/) ?? [];
    // Drawing programs ignore dominant-baseline, so the text is lowered by hand.
    const drop = this.textBaseline === "middle" ? 0.35 * Number(size) : 0;
    const type = { "font-family": family, "font-size": size, "font-weight": weight };
    const place = { x: numbers(x), y: numbers(y + drop), "text-anchor": ANCHORS[this.textAlign] };
    this.#add("text", { ...place, ...type, ...paint }, escaped(text));
  }

  #add(name: string, attributes: Attributes, text?: string): void {
    const opacity = this.globalAlpha < 1 ? this.globalAlpha : undefined;
    this.#elements.push(element(name, { ...attributes, opacity }, text));
  }
}
