import type { ImportKind } from '#contracts';
import { isDateHeader, sizeNamed } from '../columns/grid-headers.js';
import { keyOf } from '../columns/vocabulary.js';
import { shortDigest } from '../digest.js';

/** Files of one layout have the same headers, in any sequence. Dates and sizes come and go, and are left out. */
export function layoutIdOf(kind: ImportKind, headers: readonly string[]): string {
  const lasting = headers.filter((header) => header && !sizeNamed(header) && !isDateHeader(header));
  return shortDigest([kind, lasting.map((header) => keyOf(header.slice(0, 200))).sort()]);
}
