import type { Archive } from '../archive.js';
import { builtInFormat, formatOfCode, type NumberFormat } from '../number-formats.js';
import type { Workbook, Worksheet } from '../workbook.js';
import { attribute } from './read-xml.js';
import { relationsOf, WorkbookParts } from './relations.js';
import { readSharedStrings, readWorksheet } from './xlsx-sheet.js';

/** The format of each cell style, by its index. */
async function readNumberFormats(archive: Archive, path: string): Promise<NumberFormat[]> {
  const customs = new Map<string | undefined, NumberFormat>();
  const formats: NumberFormat[] = [];
  let section = '';
  await archive.readXml(path, {
    open(name, { numFmtId, formatCode = '' }) {
      if (name === 'numFmts' || name === 'cellXfs') section = name;
      else if (name === 'numFmt' && section === 'numFmts') customs.set(numFmtId, formatOfCode(formatCode));
      else if (name === 'xf' && section === 'cellXfs')
        formats.push(customs.get(numFmtId) ?? builtInFormat(Number(numFmtId)));
    },
    close(name) {
      if (name === section) section = '';
    },
  });
  return formats;
}

export async function openXlsx(archive: Archive, main: string): Promise<Workbook> {
  const parts = new WorkbookParts(archive, await relationsOf(archive, main));
  let from1904 = false;
  await archive.readXml(main, {
    open(name, attributes) {
      if (name === 'workbookPr') from1904 ||= ['1', 'true'].includes(attributes.date1904 ?? '');
      if (name !== 'sheet') return;
      const isHidden = (attributes.state ?? 'visible') !== 'visible';
      parts.addSheet(attribute(attributes, 'id'), attributes.name ?? '', isHidden);
    },
  });
  const shared = {
    strings: parts.strings ? await readSharedStrings(archive, parts.strings) : [],
    formats: parts.styles ? await readNumberFormats(archive, parts.styles) : [],
    from1904,
  };
  const sheets = parts.sheets.map((sheet): Worksheet => ({
    ...sheet,
    read: (into) => readWorksheet(archive, sheet.path, shared, into),
  }));
  return { format: 'xlsx', sheets, from1904 };
}
