import type { PlannedLot } from '#production';
import { BoardLayout, type CardPlace } from './layout.js';

type Brief = CardPlace['brief'];

const brief = (order: string, finishPeriod: number | null, more: Partial<Brief> = {}): Brief => ({
  order,
  status: 'planned',
  due: 9,
  finishPeriod,
  periodsLate: 0,
  unit: 'pairs',
  ...more,
});

const lot = (order: string, finishPeriod: number | null, more: Partial<PlannedLot> = {}): PlannedLot => ({
  order,
  lot: 1,
  quantity: 10,
  state: 'draft',
  due: 9,
  startPeriod: 2,
  finishPeriod,
  ...more,
});

const named = (places: CardPlace[]) =>
  places.map(
    ({ brief, state, lots, isLast }) =>
      `${brief.order} ${state} ${lots.map(({ lot }) => lot)}${isLast ? ' last' : ''}`,
  );

describe('the layout of the board', () => {
  it('has a card for the lots of an order that finish together, and adds up their units', () => {
    const lots = [
      lot('A', 2, { state: 'released' }),
      lot('A', 3, { lot: 2 }),
      lot('A', 3, { lot: 3 }),
      lot('A', 4, { lot: 4 }),
    ];
    const briefs = [brief('A', 4, { status: 'released' }), brief('B', 3, { unit: 'kg', periodsLate: 1 })];
    const layout = new BoardLayout(2, briefs, [...lots, lot('B', 3, { quantity: 2.5 })]);
    expect(layout.window(undefined, 3).columns.map(({ places }) => named(places))).toEqual([
      ['A released 1'],
      ['B draft 1 last', 'A draft 2,3'],
      ['A draft 4 last'],
    ]);
    expect(layout.outputIn(3)).toEqual([
      { unit: 'pairs', quantity: 20 },
      { unit: 'kg', quantity: 2.5 },
    ]);
    expect(layout.firstDraftPeriod).toBe(3);
  });

  it('has a place for every open order, also while the plan is behind', () => {
    const briefs = [
      brief('held', null, { status: 'held', periodsLate: 3 }),
      brief('new', null, { status: 'accepted' }),
      brief('half', null, { status: 'released' }),
      brief('stalled', null, { status: 'released' }),
      brief('drying', 1, { status: 'released', periodsLate: 1 }),
    ];
    const released = { state: 'released' } as const;
    const layout = new BoardLayout(1, briefs, [
      lot('held', 1),
      lot('closed', 1),
      lot('half', 1, released),
      lot('stalled', null, released),
    ]);
    const { columns, unplanned } = layout.window(undefined, 1);
    expect(named(columns[0].places)).toEqual(['drying released ', 'half released 1']);
    expect(named(unplanned)).toEqual([
      'held unplanned ',
      'new unplanned ',
      'half unplanned ',
      'stalled unplanned 1',
    ]);
    expect(layout.lateness).toEqual({ lateOrders: 2, mostPeriodsLate: 3 });
  });

  it('pages through the plan, and from one find to the next', () => {
    const finishes = { A: 3, B: 12, far: 40, farther: 90 };
    const entries = Object.entries(finishes);
    const layout = new BoardLayout(
      2,
      entries.map(([id, at]) => brief(id, at)),
      entries.map(([id, at]) => lot(id, at)),
    );
    const paging = (...asked: Parameters<typeof layout.window>) => {
      const { earlierFrom, columns, laterFrom } = layout.window(...asked);
      return [earlierFrom, columns[0].period, laterFrom];
    };
    const isFar = ({ order }: Brief) => order.startsWith('far');
    expect(paging(0, 10)).toEqual([null, 2, 12]);
    expect(paging(12, 10)).toEqual([2, 12, 37]);
    expect(paging(undefined, 10, isFar)).toEqual([null, 37, 87]);
    expect(paging(87, 10, isFar)).toEqual([31, 87, null]);
  });
});
