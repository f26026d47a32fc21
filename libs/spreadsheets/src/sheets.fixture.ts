import { strToU8, zipSync } from 'fflate';
import { type ImportKind, type PbcEvent, plantSchema, type ReadOptions } from '#contracts';
import { eventKey, isPlaced, PlantFacts, statusOf, termsOf, Timeline } from '#production';
import { OrderImport, readSheet, reportOf } from './index.js';

export const NOW = Date.parse('2027-03-01T06:00:00Z');
const DAY = ['07:00-15:00'];
export const CALENDAR = { period: 'day', hours: { mon: DAY, tue: DAY, wed: DAY, thu: DAY, fri: DAY } };

export function contextOf(settings: object = {}) {
  const plant = plantSchema.parse({
    stages: [
      { id: 'cut', name: 'Corte', capacity: 5_000 },
      { id: 'stitch', capacity: 5_000 },
    ],
    calendar: CALENDAR,
    products: [
      { id: 'boot', name: 'Bota', minutes: { cut: 2, stitch: 3 } },
      { id: 'sandal', name: 'Sandália', minutes: { cut: 1, stitch: 1 } },
      { id: '007', minutes: { cut: 1 } },
    ],
    ...settings,
  });
  return { plant, timeline: new Timeline(plant, [], NOW) };
}

export type File = string | Uint8Array;

export const read = (file: File, options: ReadOptions = {}, settings = {}, kind: ImportKind = 'orders') =>
  readSheet(kind, Buffer.from(file), contextOf(settings), options);

/** Orders in memory, changed by imports through the product's own rules. */
export class Book {
  readonly context;
  readonly facts;
  readonly orders;
  private arrivals = 0;

  constructor(settings: object = {}) {
    this.context = contextOf(settings);
    this.facts = new PlantFacts(this.context);
    this.orders = this.facts.orders;
  }

  async import(file: File, options: ReadOptions = {}) {
    const sheet = await readSheet('orders', Buffer.from(file), this.context, options);
    const orders = new OrderImport(sheet, this.context, NOW);
    const verdicts = [];
    for (const part of sheet.questions.length > 0 ? [] : orders.parts(2)) {
      for (const verdict of await orders.judge(part, this.context, this.load)) {
        verdicts.push(verdict);
        for (const event of verdict.events ?? []) this.apply(event);
      }
    }
    return reportOf(sheet, verdicts, false);
  }

  load = async (ids: readonly string[]) => ids.flatMap((id) => this.orders.get(id) ?? []);

  apply(fields: Omit<PbcEvent, 'specversion'>) {
    const event = { specversion: '1.0', ...fields } as PbcEvent;
    const decision = this.facts.apply(event, { key: eventKey(event), at: NOW + ++this.arrivals });
    if (decision.kind === 'rejected') throw new Error(JSON.stringify(decision.faults));
  }

  get placed() {
    return [...this.orders.values()].filter(isPlaced);
  }

  terms(id: string) {
    return termsOf(this.placed.find((order) => order.id === id)!);
  }

  /** `id product quantity due` of each order that is not cancelled. */
  get lines() {
    return this.placed
      .filter((order) => statusOf(order).stop?.status !== 'cancelled')
      .map((order) => {
        const { product = '-', quantity, due } = termsOf(order);
        return `${order.id} ${product} ${quantity} ${due}`;
      });
  }
}

export const STYLES = { date: 1, zeros: 2, time: 3, ownDate: 4, units: 5 };

/** `{ raw }` is a cell's XML after `<c r="…"`. */
export type TestCell = string | number | null | { value: number; style: number } | { raw: string };

export interface TestSheet {
  name?: string;
  rows: TestCell[][];
  hidden?: boolean;
  after?: string;
}

export const serialOf = (date: string) => Date.parse(date) / 86_400_000 + 25_569;
export const dateCell = (date: string) => ({ value: serialOf(date), style: STYLES.date });

/** Writes a workbook's XML directly, so that reading is not tested only against our own writer. */
export function workbook(sheets: TestSheet[], { from1904 = false, parts = {} } = {}) {
  const strings: string[] = [];
  const escape = (text: string) => text.replace(/&/g, '&amp;').replace(/</g, '&lt;');
  const cellXml = (cell: TestCell, place: string) => {
    if (cell === null) return '';
    if (typeof cell === 'string') return `<c r="${place}" t="s"><v>${strings.push(cell) - 1}</v></c>`;
    if (typeof cell === 'number') return `<c r="${place}"><v>${cell}</v></c>`;
    return 'raw' in cell
      ? `<c r="${place}"${cell.raw}</c>`
      : `<c r="${place}" s="${cell.style}"><v>${cell.value}</v></c>`;
  };
  const rowXml = (row: TestCell[], index: number) =>
    `<row r="${index + 1}">${row.map((cell, at) => cellXml(cell, `${String.fromCharCode(65 + at)}${index + 1}`)).join('')}</row>`;
  const relation = (id: string, type: string, target: string) =>
    `<Relationship Id="${id}" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/${type}" Target="${target}"/>`;
  const files: Record<string, string> = {
    '_rels/.rels': `<Relationships>${relation('w', 'officeDocument', 'xl/workbook.xml')}</Relationships>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${sheets.map((_, at) => relation(`s${at}`, 'worksheet', `/xl/s${at}.xml`)).join('')}${relation('t', 'sharedStrings', 'strings.xml')}${relation('y', 'styles', 'styles.xml')}</Relationships>`,
    'xl/workbook.xml': `<workbook><workbookPr date1904="${from1904}"/><sheets>${sheets.map(({ name, hidden }, at) => `<sheet name="${name ?? `Sheet${at + 1}`}" r:id="s${at}"${hidden ? ' state="hidden"' : ''}/>`).join('')}</sheets></workbook>`,
    'xl/styles.xml': `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="00000"/><numFmt numFmtId="165" formatCode="[$-416]d\\-mmm\\-yy;@"/><numFmt numFmtId="166" formatCode="[Red]0.0 &quot;days&quot;"/></numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs>${[0, 14, 164, 20, 165, 166].map((id) => `<xf numFmtId="${id}"/>`).join('')}</cellXfs></styleSheet>`,
  };
  for (const [at, { rows, after = '' }] of sheets.entries()) {
    files[`xl/s${at}.xml`] =
      `<worksheet><sheetData>${rows.map(rowXml).join('')}</sheetData>${after}</worksheet>`;
  }
  files['xl/strings.xml'] = `<sst>${strings.map((text) => `<si><t>${escape(text)}</t></si>`).join('')}</sst>`;
  return zipOf({ ...files, ...parts });
}

export const zipOf = (files: Record<string, string>) =>
  Buffer.from(
    zipSync(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, strToU8(text)])), {
      level: 1,
    }),
  );
