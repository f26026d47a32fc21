/** One at a time, since a file may have millions. */
export function* linesOf(text: string): Generator<string, undefined> {
  const end = /\r\n?|\n/g;
  for (let start = 0; start < text.length; start = end.lastIndex) {
    const found = end.exec(text);
    yield text.slice(start, found?.index);
    if (!found) return;
  }
}
