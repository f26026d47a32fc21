import { randomUUID } from 'node:crypto';
import { quote } from '#contracts';
import { mention, phrases, worded } from '#language';
import {
  groupBy,
  onHandOf,
  type PartStock,
  type PlantContext,
  type Stock,
  type StockEvent,
  sumOf,
  tidy,
} from '#production';
import { digest } from '../digest.js';
import type { Sheet } from '../read-sheet.js';
import { Catalogue } from '../rows/catalogue.js';
import type { SheetRecord } from '../rows/records.js';
import type { LoadReports } from './report-ids.js';
import { instantOf } from './report-time.js';
import { eventFaults, inPartsBy, partIn, unreadRow } from './stock-rows.js';
import { IMPORT_SOURCE, rejection, type Verdict } from './verdict.js';

const rowText = phrases('sheetRow');
const note = phrases('sheetNote');

type Counted = Extract<StockEvent, { type: 'pbc.stock.counted' }>;

interface Count {
  rows: number[];
  event: Counted;
}

/** Turns rows into counts. A sheet that comes again must not undo what the floor has used since. */
export class CountImport {
  private readonly catalogue: Catalogue;

  constructor(
    private readonly sheet: Sheet,
    { plant }: PlantContext,
    private readonly label = '',
  ) {
    this.catalogue = Catalogue.ofParts(plant);
  }

  parts(size: number): Iterable<SheetRecord[]> {
    return inPartsBy(groupBy(this.sheet.records, (record) => partIn(record, this.catalogue)).values(), size);
  }

  async judge(
    part: readonly SheetRecord[],
    context: PlantContext,
    stock: Stock,
    loadLogged: LoadReports,
  ): Promise<Verdict[]> {
    const groups = groupBy(
      part,
      (record) => `${partIn(record, this.catalogue)}\n${record.values.time ?? ''}`,
    );
    const read = [...groups.values()].flatMap((records): (Count | Verdict)[] => this.read(records, context));
    const logged = await loadLogged(read.flatMap((each) => ('event' in each ? each.event.id : [])));
    const known = new Map(stock.map((each) => [each.part, each]));
    return read.flatMap((each) => {
      if (!('event' in each)) return each;
      const { rows, event } = each;
      const {
        remarks = [],
        events,
        ...verdict
      } = logged.has(event.id)
        ? ({ outcome: 'unchanged' } as Omit<Verdict, 'row'>)
        : this.compare(event, known.get(event.data.part));
      return rows.map((row, index) => ({
        ...verdict,
        row,
        events: index === 0 ? events : undefined,
        understood: { part: event.data.part },
        remarks: rows.length > 1 ? [note.countsAddedUp, ...remarks] : remarks,
      }));
    });
  }

  /** @param records those of one part and time, such as one for each shelf */
  private read(records: readonly SheetRecord[], context: PlantContext): (Count | Verdict)[] {
    const { sheet, catalogue, label } = this;
    const type = 'pbc.stock.counted';
    const part = partIn(records[0], catalogue);
    const refusal = (row: number, quantity: number): Verdict | undefined => {
      const faults = eventFaults(context, catalogue, { type, data: { part, quantity } });
      return faults.length > 0 ? rejection(sheet, row, faults) : undefined;
    };
    const unread = records.map(
      (record) => unreadRow(sheet, record) ?? refusal(record.row, Number(record.values.quantity)),
    );
    const good = records.filter((_, index) => !unread[index]);
    const quantity = tidy(sumOf(good, ({ values }) => Number(values.quantity)));
    const verdicts = unread.filter((verdict) => verdict !== undefined);
    if (good.length === 0) return verdicts;
    const faulty = verdicts.find(({ outcome }) => outcome === 'rejected');
    const refused = faulty
      ? rejection(sheet, 0, [
          { field: 'part', message: rowText.incompleteCount({ part: quote(part), row: faulty.row }) },
        ])
      : refusal(0, quantity);
    if (refused) return [...verdicts, ...good.map(({ row }) => ({ ...refused, row }))];

    const written = good[0].values.time;
    const time = written === undefined ? undefined : instantOf(String(written), context.plant.timeZone);
    const id = `count/${time === undefined && !label ? randomUUID() : digest([label, part, quantity, time])}`;
    const event: Counted = {
      specversion: '1.0',
      source: IMPORT_SOURCE,
      id,
      type,
      time,
      data: { part, quantity },
    };
    return [...verdicts, { rows: good.map(({ row }) => row), event }];
  }

  private compare(event: Counted, known: PartStock | undefined): Omit<Verdict, 'row'> {
    const { quantity } = event.data;
    if (!known) return { outcome: 'created', events: [event] };
    const { count } = known;
    if (count && event.time !== undefined && Date.parse(event.time) <= count.at) {
      const reason = rowText.olderCount({ time: mention.date(new Date(count.at).toISOString()) });
      return quantity === count.quantity
        ? { outcome: 'unchanged' }
        : { outcome: 'skipped', ...worded({ reason }) };
    }
    if (event.time === undefined && !this.label) {
      if (quantity === onHandOf(known)) return { outcome: 'unchanged' };
      if (quantity === count?.quantity) return { outcome: 'unchanged', remarks: [note.sameCount] };
    }
    return { outcome: count ? 'changed' : 'created', events: [event] };
  }
}
