import { strToU8, zipSync } from 'fflate';
import {
  type ImportKind,
  type ImportOptions,
  type PbcEvent,
  plantSchema,
  type ReadOptions,
} from '#contracts';
import {
  eventKey,
  isPlaced,
  PlantFacts,
  progressOf,
  statusOf,
  summaryOf,
  termsOf,
  Timeline,
} from '#production';
import { inLanguage } from '#language';
import { orderOfLine } from './changes/order-lines.js';
import { OrderImport, readSheet, ReportImport, reportOf } from './index.js';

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
  readSheet(kind, Buffer.from(file), contextOf(settings), options, { now: NOW });

/** Orders in memory, changed by imports through the product's own rules. */
export class Book {
  readonly context;
  readonly facts;
  readonly orders;
  private arrivals = 0;
  private readonly memories = new Map();
  private readonly layouts = new Map();

  constructor(settings: object = {}) {
    this.context = contextOf(settings);
    this.facts = new PlantFacts(this.context);
    this.orders = this.facts.orders;
  }

  import(file: File, options: ImportOptions = {}) {
    return this.take('orders', file, options, (sheet) => {
      const orders = new OrderImport(sheet, this.context, NOW, options);
      return [
        orders.parts(2),
        (part) => orders.judge(part, this.context, this.load, this.recall, this.loadReports),
      ];
    });
  }

  importReports(file: File, options: ImportOptions = {}) {
    return this.take('reports', file, options, (sheet) => {
      const reports = new ReportImport(sheet, this.context, NOW, options.label);
      return [
        reports.parts(2),
        (part) => reports.judge(part, this.context, this.load, this.loadReports, this.recall),
      ];
    });
  }

  /** Every import is previewed first, and must agree with its preview. */
  private async take(kind, file, options, start) {
    const layouts = [...this.layouts.values()].filter((layout) => layout.kind === kind);
    const sheet = await readSheet(kind, Buffer.from(file), this.context, options, { now: NOW, layouts });
    const reports = [];
    for (const stores of [false, true]) {
      const [parts, judge] = start(sheet);
      const verdicts = [];
      for (const part of sheet.questions.length > 0 ? [] : parts) {
        for (const verdict of await judge(part)) {
          verdicts.push(verdict);
          if (!stores) continue;
          for (const event of verdict.events ?? []) this.apply(event);
          for (const [id, memory] of verdict.memories ?? [])
            this.memories.set(id, JSON.parse(JSON.stringify(memory)));
        }
      }
      reports.push(reportOf(sheet, verdicts, false));
    }
    expect(reports[1]).toEqual(reports[0]);
    if (sheet.learnt && sheet.questions.length === 0) this.layouts.set(sheet.learnt.id, sheet.learnt);
    const { noteCodes, questions } = inLanguage(reports[1]);
    const coded = reports[1].questions.map((question, at) => ({ ...question, code: questions[at].code }));
    return { ...reports[1], noteCodes, questions: coded };
  }

  load = async (ids: readonly string[]) =>
    [...this.orders.values()].filter(({ id }) => ids.includes(id) || ids.includes(orderOfLine(id)));

  recall = async () => new Map(this.memories);

  loadReports = async (ids: readonly string[]) =>
    new Map(
      ids.flatMap((id) => {
        const { data, time } = this.facts.logged(eventKey({ source: 'pbc/import', id })) ?? {};
        return data ? [[id, { ...data, time: time ? new Date(time).toISOString() : undefined }]] : [];
      }),
    );

  /** As an upgrade leaves it: earlier releases remembered nothing. */
  forgetSheets() {
    this.memories.clear();
  }

  /** As a planner or a terminal does, outside any sheet. */
  send(type: string, data: object) {
    this.apply({ source: 'desk', id: `${this.arrivals}`, type: `pbc.${type}`, data });
  }

  stop(id: string) {
    return statusOf(this.facts.order(id)).stop?.status;
  }

  summary(id: string) {
    return summaryOf(this.context, progressOf(this.context, this.orders.get(id)));
  }

  /** `stage good` of each of an order's reports. */
  reported(id: string) {
    return this.facts.order(id).reports.map(({ stage, good }) => `${stage} ${good}`);
  }

  async reasons(file: File, options = {}) {
    return (await this.import(file, options)).rejected.map(({ reason }) => reason);
  }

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
