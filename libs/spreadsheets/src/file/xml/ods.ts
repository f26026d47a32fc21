import { phrases } from '#language';
import type { Archive } from '../archive.js';
import { decodeMarkup, type Reading } from '../decode.js';
import { tidyText, unreadable } from '../grid.js';
import { topRowsOf, type Workbook } from '../workbook.js';
import { OdsSheet } from './ods-sheet.js';
import { OdsStyles } from './ods-styles.js';
import { type Attributes, type Pieces, piecesOf } from './read-xml.js';
import { openTables } from './tables.js';

const file = phrases('sheetFile');

const MANIFEST = 'META-INF/manifest.xml';

async function readContent(
  path: string,
  pieces: () => Pieces,
  styles: OdsStyles,
  { options }: Reading,
): Promise<Workbook> {
  const heads: Attributes[] = [];
  let [isSpreadsheet, from1904] = [false, false];
  const tables = await openTables(
    {
      path,
      pieces,
      tableName: 'table:table',
      marks: /<\/t(?:(able:table-row>)|ext:p>(?<!<text:p><\/text:p>)\s*<\/table:table-cell>)/g,
      outline: {
        open(name, attributes) {
          if (name === 'table') heads.push(attributes);
          else if (name === 'spreadsheet') isSpreadsheet = true;
          else if (name === 'null-date')
            from1904 = attributes['table:date-value']?.startsWith('1904') ?? false;
          else styles.open(name, attributes);
        },
        text: (text) => styles.text(text),
        close: (name) => styles.close(name),
      },
      cellsInto: (builder) => new OdsSheet(builder, styles, from1904),
    },
    topRowsOf(options),
  );
  if (!isSpreadsheet) throw unreadable(file.notWorkbook);
  const sheets = tables.map((table, index) => ({
    ...table,
    name: tidyText(heads[index]['table:name'] ?? `Sheet${index + 1}`),
    isHidden: styles.isTableHidden(heads[index]['table:style-name']),
  }));
  return { format: 'ods', sheets, from1904 };
}

export async function openOds(archive: Archive, reading: Reading): Promise<Workbook> {
  if (archive.has(MANIFEST)) {
    await archive.readXml(MANIFEST, {
      open(name) {
        if (name === 'encryption-data') throw unreadable(file.protectedWorkbook);
      },
    });
  }
  const styles = new OdsStyles();
  if (archive.has('styles.xml')) await archive.readXml('styles.xml', styles);
  return readContent('content.xml', () => archive.pieces('content.xml'), styles, reading);
}

export async function openFlatOds(bytes: Buffer, reading: Reading): Promise<Workbook> {
  const { text, ...decoding } = decodeMarkup(bytes, reading);
  return { ...(await readContent('XML', () => piecesOf(text), new OdsStyles(), reading)), ...decoding };
}
