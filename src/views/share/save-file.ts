const NAME_LENGTH = 80;

/** A file name from any text, safe on every system: `harris-texas-cases.csv`. */
export function fileNameOf(parts: readonly (string | undefined)[], extension: string): string {
  const slug = parts
    .filter(Boolean)
    .join('-')
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}]+/gu, '-');
  return `${slug.slice(0, NAME_LENGTH).replace(/^-|-$/g, '') || 'curvecast'}.${extension}`;
}

/** Hands the file to the browser's downloads. */
export function saveFile(name: string, content: Blob): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(content);
  link.download = name;
  link.click();
  // The browser may still be asking where to put it.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
