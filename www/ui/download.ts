/** Some browsers read the address only after the click has returned. */
const KEEP_MS = 60_000;

/** Hands the user a file. */
export function download(name: string, content: BlobPart, type: string): void {
  const link = document.createElement("a");
  link.download = name;
  link.href = URL.createObjectURL(new Blob([content], { type }));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_MS);
}
