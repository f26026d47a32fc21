import type { ImportKind, Layout, ReadOptions } from '#contracts';
import { type OpenedFile, textOf } from '../file/grid.js';
import { openFile } from '../file/open-file.js';
import { layoutIdOf } from './layout-id.js';

function layoutIn({ grids }: OpenedFile, kind: ImportKind, layouts: readonly Layout[]): Layout | undefined {
  if (layouts.length === 0) return undefined;
  const ids = new Set(
    grids.flatMap(({ top }) => top.map(({ cells }) => layoutIdOf(kind, cells.map(textOf)))),
  );
  return layouts.find(({ id }) => ids.has(id));
}

/** Opens a file, and finds the remembered layout that one of its first rows has. */
export async function openRemembering(
  kind: ImportKind,
  bytes: Buffer,
  options: ReadOptions,
  locale: string | undefined,
  layouts: readonly Layout[],
): Promise<{ file: OpenedFile; layout: Layout | undefined }> {
  const file = await openFile(bytes, options, locale);
  const isGuessed = !options.encoding && file.encoding !== null && !/^utf/i.test(file.encoding);
  // Headers are the same as before only in the encoding that they were read in.
  for (const encoding of new Set(isGuessed ? layouts.flatMap(({ answers }) => answers.encoding ?? []) : [])) {
    const decoded = await openFile(bytes, { ...options, encoding }, locale).catch(() => undefined);
    const layout = decoded && layoutIn(decoded, kind, layouts);
    if (decoded && layout?.answers.encoding === encoding) return { file: decoded, layout };
  }
  return { file, layout: layoutIn(file, kind, layouts) };
}
