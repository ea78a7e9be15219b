import { effect, signal } from "@preact/signals";

export interface Message {
  /** An error stays until it is dismissed; a notice leaves by itself. */
  kind: "notice" | "error";
  text: string;
  action?: { label: string; run(): void };
}

const MOST_SHOWN = 3;
const NOTICE_MS = 8000;

export const messages = signal<readonly Message[]>([]);

/** The latest sentence for screen readers alone. */
export const announcement = signal("");

export function dismiss(message: Message): void {
  messages.value = messages.peek().filter((other) => other !== message);
}

export function dismissErrors(): void {
  messages.value = messages.peek().filter(({ kind }) => kind !== "error");
}

function show(message: Message): void {
  const others = messages.peek().filter(({ text }) => text !== message.text);
  messages.value = [...others, message].slice(-MOST_SHOWN);
  if (message.kind === "notice") setTimeout(() => dismiss(message), NOTICE_MS);
}

export const notify = (text: string, action?: Message["action"]): void =>
  show({ kind: "notice", text, action });

export const showError = (text: string, action?: Message["action"]): void =>
  show({ kind: "error", text, action });

export function announce(text: string): void {
  announcement.value = text;
}

/** Announces a sentence whenever a signal that it reads changes, unless it is empty. */
export function keepAnnouncing(text: () => string | false): void {
  effect(() => {
    announcement.value = text() || announcement.peek();
  });
}
