const KEEP_MS = 60_000;

/** Saves a file that was fetched with a token, which a plain link could not send. */
export function download(content: Blob, name: string): void {
  const link = Object.assign(document.createElement('a'), {
    href: URL.createObjectURL(content),
    download: name,
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_MS);
}
