import { phrases } from '#language';
import { damaged } from '../damage.js';
import type { Row } from '../grid.js';
import { SheetBuilder } from '../sheet-builder.js';
import { checkSheetCount, checkTops, type Worksheet } from '../workbook.js';
import { LONGEST_VALUE, type Pieces, readXml, type XmlListener, XmlReader } from './read-xml.js';
import { RoughCount } from './rough-count.js';

const file = phrases('sheetFile');

/** One XML document that holds all the sheets of a workbook. */
export interface TableDocument {
  path: string;
  pieces(): Pieces;
  /** A pattern for the name of a table's element. */
  tableName: string;
  /** See `RoughCount`. */
  marks: RegExp;
  /** Hears all that is around the tables, and each table as an empty element. */
  outline: XmlListener;
  cellsInto(builder: SheetBuilder): XmlListener;
}

interface Section {
  text: string;
  /** The index of the table that it is part of. */
  table?: number;
  /** Whether it is that table's own start or end tag. */
  isEdge?: boolean;
}

/** Finds the tables by their tags alone, which is many times quicker than parsing what is in them. */
async function* sectionsOf({ path, pieces, tableName }: TableDocument): AsyncGenerator<Section> {
  const tags = new RegExp(`<(/?)${tableName}(?=[\\s/>])(?:"[^"<]*"|'[^'<]*'|[^"'<>])*>`, 'g');
  let [depth, table, rest] = [0, -1, ''];
  for await (const piece of pieces()) {
    const whole = rest + piece;
    let start = 0;
    for (const { 0: tag, 1: isEnd, index } of whole.matchAll(tags)) {
      const before = depth;
      depth += isEnd ? -1 : Number(!tag.endsWith('/>'));
      if (before > 0 && depth > 0) continue;
      yield { text: whole.slice(start, index), table: before > 0 ? table : undefined };
      if (before <= 0) checkSheetCount(++table + 1);
      yield { text: tag, table, isEdge: true };
      start = index + tag.length;
    }
    // The last tag may end in the next piece.
    const end = Math.max(start, whole.lastIndexOf('<'));
    yield { text: whole.slice(start, end), table: depth > 0 ? table : undefined };
    rest = whole.slice(end);
    if (rest.length > LONGEST_VALUE) throw damaged(file.partValueTooLong({ path }));
  }
  yield { text: rest };
}

async function* piecesOfTable(document: TableDocument, wanted: number): AsyncGenerator<string> {
  for await (const { text, table } of sectionsOf(document)) if (table === wanted) yield text;
}

/** Reads the outline, and of each table only the top. The result has an entry for each table that the outline heard. */
export async function openTables(
  document: TableDocument,
  topRows: number,
): Promise<Pick<Worksheet, 'top' | 'read'>[]> {
  const { path } = document;
  const outline = new XmlReader(path, document.outline);
  const tables: { builder: SheetBuilder; reader: XmlReader; count: RoughCount }[] = [];
  const tops = (): Row[][] => tables.map(({ builder }) => builder.finish());
  for await (const { text, table, isEdge } of sectionsOf(document)) {
    if (table === undefined || isEdge) outline.write(text);
    if (table === undefined) continue;
    if (table === tables.length) {
      checkTops(tops());
      const builder = new SheetBuilder(topRows);
      const reader = new XmlReader(path, document.cellsInto(builder));
      tables.push({ builder, reader, count: new RoughCount(document.marks) });
    }
    const { builder, reader, count } = tables[table];
    count.add(text);
    if (!builder.isDone) reader.write(text);
  }
  outline.close();
  return tops().map((top, index) => ({
    top,
    read(into) {
      tables[index].count.check();
      return readXml(piecesOfTable(document, index), path, document.cellsInto(into));
    },
  }));
}
