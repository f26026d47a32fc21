import { Injectable } from '@nestjs/common';
import type { Board, BoardCard, BoardQuery, PlanCell } from '#contracts';
import { BoardLayout, cardOf, type CardPlace, mayBePinned } from '#desk';
import { groupBy, isPlaced, type Period, progressOf } from '#production';
import { isReplanOwed, periodTimes, type PlantCounters, type PlantReader } from '#store';
import { namedPeriods } from './named-periods.js';
import { Recent } from './recent.js';
import { isSameState } from './snapshots.js';

interface LaidOut {
  counters: PlantCounters;
  layout: BoardLayout;
  cells: Map<Period, PlanCell[]>;
}

async function layOut({ counters, orders, plans }: PlantReader): Promise<LaidOut> {
  const plan = await plans.parts('lots', 'body');
  return {
    counters,
    layout: new BoardLayout(counters.period, await orders.briefs(), plan?.lots ?? []),
    cells: groupBy(plan?.body.cells ?? [], ({ period }) => period),
  };
}

async function readCards(
  { orders, context }: PlantReader,
  places: CardPlace[],
): Promise<Map<CardPlace, BoardCard>> {
  const idsOf = (some: CardPlace[]): string[] => [...new Set(some.map(({ brief }) => brief.order))];
  const summaries = new Map((await orders.summaries(idsOf(places))).map((each) => [each.order, each]));
  // Only an order's facts tell whether what it has left in the draft makes up for scrap.
  const begun = await orders.byIds(
    idsOf(places.filter(({ brief, isLast }) => isLast && brief.status === 'released')),
  );
  const fixed = new Set(
    begun.filter((order) => !isPlaced(order) || !mayBePinned(progressOf(context, order))).map(({ id }) => id),
  );
  return new Map(
    places.flatMap((place) => {
      const summary = summaries.get(place.brief.order);
      return summary ? [[place, cardOf(context.plant, place, summary, !fixed.has(summary.order))]] : [];
    }),
  );
}

/** Reads the board from the stored plan, so that it never waits for a solver or a desk thread. */
@Injectable()
export class Boards {
  private readonly latest = new Recent<LaidOut>();

  async read(
    reader: PlantReader,
    { from, periods, search, late, offset, limit }: BoardQuery,
  ): Promise<Board> {
    const { counters, context } = reader;
    const { plant, timeline } = context;
    const known = this.latest.get(counters.id);
    const laidOut = known && isSameState(known.counters, counters) ? known : await layOut(reader);
    this.latest.set(counters.id, laidOut);
    const { layout, cells } = laidOut;

    const found = search?.trim()
      ? new Set(await reader.orders.openIdsMatching(search, plant.products))
      : undefined;
    const matches = ({ order, periodsLate }: CardPlace['brief']): boolean =>
      (found?.has(order) ?? true) && (late === undefined || late === periodsLate > 0);
    const { columns, unplanned, ...paging } = layout.window(
      from,
      periods,
      (found ?? late) === undefined ? undefined : matches,
    );
    const pageOf = (places: CardPlace[]): CardPlace[] => places.slice(offset, offset + limit);
    const cards = await readCards(
      reader,
      [unplanned, ...columns.map(({ places }) => places)].flatMap(pageOf),
    );
    const listOf = (places: CardPlace[]): Board['unplanned'] => ({
      total: places.length,
      cards: pageOf(places).flatMap((place) => cards.get(place) ?? []),
    });
    return {
      period: counters.period,
      periodKind: plant.calendar?.period ?? null,
      current: !isReplanOwed(counters),
      openOrders: layout.briefs.length,
      lateness: layout.lateness,
      firstDraftPeriod: layout.firstDraftPeriod,
      ...paging,
      columns: columns.map(({ period, places }) => ({
        ...periodTimes(timeline, period),
        ...listOf(places),
        output: layout.outputIn(period),
        cells: cells.get(period) ?? [],
      })),
      unplanned: listOf(unplanned),
      periods: namedPeriods(
        timeline,
        [...cards.values()].flatMap((card) => [card.due, card.startPeriod, card.finishPeriod, card.pinned]),
      ),
    };
  }
}
