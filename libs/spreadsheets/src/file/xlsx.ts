import { posix } from 'node:path';
import { quote, type ReadOptions, Refusal, SHEET_LIMITS } from '#contracts';
import { phrases } from '#language';
import { Archive } from './archive.js';
import { type Grid, type OpenedFile, tidyText, TOP_ROWS, unreadable } from './grid.js';
import { readNumberFormats } from './number-formats.js';
import { readSharedStrings, readWorksheet } from './worksheet.js';

const file = phrases('sheetFile');

interface Relation {
  id: string | undefined;
  /** The last word of its type, such as `worksheet`. */
  type: string;
  path: string;
}

async function relationsOf(archive: Archive, part: string): Promise<Relation[]> {
  const folder = posix.dirname(part);
  const path = posix.join(folder, '_rels', `${posix.basename(part)}.rels`);
  const relations: Relation[] = [];
  if (!archive.has(path)) return relations;
  await archive.readXml(path, {
    open(name, { Id: id, Type = '', Target = '' }) {
      if (name !== 'Relationship') return;
      const target = Target.startsWith('/') ? Target.slice(1) : posix.join(folder, Target);
      relations.push({ id, type: posix.basename(Type), path: target });
    },
  });
  return relations;
}

function notAWorkbook(archive: Archive): Refusal {
  const saveAs = (format: string): Refusal => unreadable(file.otherWorkbook({ format }));
  if (archive.has('content.xml')) return saveAs('ods');
  if (archive.has('xl/workbook.bin')) return saveAs('xlsb');
  if (archive.has('Index/Document.iwa')) return saveAs('numbers');
  return unreadable(file.notWorkbook);
}

async function readContents(
  archive: Archive,
  path: string,
  relations: readonly Relation[],
): Promise<{ sheets: { name: string; path: string; isHidden: boolean }[]; from1904: boolean }> {
  const contents: Awaited<ReturnType<typeof readContents>> = { sheets: [], from1904: false };
  const byId = new Map(relations.map((relation) => [relation.id, relation]));
  await archive.readXml(path, {
    open(name, attributes) {
      if (name === 'workbookPr') contents.from1904 ||= ['1', 'true'].includes(attributes.date1904 ?? '');
      if (name !== 'sheet') return;
      const relation = byId.get(Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1]);
      if (relation?.type !== 'worksheet' || contents.sheets.some((sheet) => sheet.path === relation.path))
        return;
      const isHidden = (attributes.state ?? 'visible') !== 'visible';
      const count = contents.sheets.push({
        name: tidyText(attributes.name ?? ''),
        path: relation.path,
        isHidden,
      });
      if (count > SHEET_LIMITS.sheets) {
        throw new Refusal(413, file.tooManySheets({ limit: SHEET_LIMITS.sheets }));
      }
    },
  });
  return contents;
}

export async function openXlsx(bytes: Buffer, options: ReadOptions): Promise<OpenedFile> {
  const archive = await Archive.open(bytes);
  const main = (await relationsOf(archive, '')).find(({ type }) => type === 'officeDocument')?.path;
  if (main === undefined || !/workbook\d*\.xml$/i.test(main)) throw notAWorkbook(archive);
  const relations = await relationsOf(archive, main);
  const { sheets, from1904 } = await readContents(archive, main, relations);

  const wanted = options.sheet === undefined ? undefined : tidyText(options.sheet).toLowerCase();
  const offered = sheets.filter(({ name, isHidden }) => (wanted ? name.toLowerCase() === wanted : !isHidden));
  if (wanted && offered.length === 0) {
    const names = sheets.map(({ name }) => quote(name)).join(', ');
    throw unreadable(file.unknownSheet({ sheet: quote(options.sheet), sheets: names }));
  }

  const [strings, styles] = ['sharedStrings', 'styles'].map(
    (part) => relations.find(({ type, path }) => type === part && archive.has(path))?.path,
  );
  const shared = {
    strings: strings ? await readSharedStrings(archive, strings) : [],
    formats: styles ? await readNumberFormats(archive, styles) : [],
    from1904,
  };
  const grids: Grid[] = [];
  for (const { name, path } of offered) {
    const top = await readWorksheet(archive, path, shared, TOP_ROWS + (options.headerRow ?? 0));
    grids.push({ sheet: name, separator: null, top, rows: () => readWorksheet(archive, path, shared) });
  }
  return {
    format: 'xlsx',
    encoding: null,
    sheets: sheets.map(({ name }) => name),
    grids,
    from1904,
    questions: [],
  };
}
