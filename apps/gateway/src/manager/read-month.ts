import { CURRENT_MONTH, type Month } from '#contracts';
import {
  type DatedPeriod,
  datedPeriodOf,
  dateOfDay,
  dayAt,
  leadTimeOf,
  maxOf,
  midnightsWithin,
  monthOfDay,
  type OpenedPeriod,
  overtimeOf,
  stretchOfMonth,
  WorkTally,
} from '#production';
import type { PlantReader } from '#store';

/** Few enough that a report which arrives meanwhile hardly waits for the thread. */
const ORDERS_AT_A_TIME = 50;

async function tallyOf(
  { months, context }: PlantReader,
  periods: readonly DatedPeriod[],
): Promise<WorkTally> {
  const tally = new WorkTally(context, periods);
  const midnights = midnightsWithin(periods, context.plant.timeZone);
  const ids = await months.ordersReportedIn(periods.map(({ period }) => period));
  // An order that was split off may have taken finished units with it, and have no report of its own.
  const listed = new Set(ids);
  for (let done = 0; done < ids.length;) {
    const some = ids.slice(done, done + ORDERS_AT_A_TIME);
    done += some.length;
    for (const reported of await months.reportedOrders(some, midnights)) {
      tally.add(reported);
      for (const { into } of reported.order.life.splits ?? [])
        if (!listed.has(into) && listed.add(into)) ids.push(into);
    }
  }
  return tally;
}

/** @param asked YYYY-MM, or `CURRENT_MONTH` */
export async function readMonth(reader: PlantReader, asked: string): Promise<Month> {
  const { months, context } = reader;
  const { plant, timeline } = context;
  const dated = (period: OpenedPeriod): DatedPeriod => datedPeriodOf(period, plant.timeZone);
  const monthOf = (period: OpenedPeriod | undefined): string | null =>
    period ? monthOfDay(dated(period).firstDay) : null;
  const month =
    asked === CURRENT_MONTH
      ? (monthOf(timeline.opened.at(-1)) ?? monthOfDay(dayAt(Date.now(), plant.timeZone)))
      : asked;

  const stretch = stretchOfMonth(month, plant.timeZone);
  const [previous, next] = (await months.periodsAround(stretch)).map(monthOf);
  const periods = (await months.periodsStartingIn(stretch)).map(dated);
  const numbers = periods.map(({ period }) => period);
  const cells = await months.cellsOf(numbers);
  const passages = await months.passagesEndingIn(numbers);
  const starts = (await months.periodsNumbered([...new Set(passages.map(({ start }) => start))])).map(dated);
  const [first, last] = [periods.at(0), periods.at(-1)];
  return {
    month,
    previous,
    next,
    periods:
      first && last
        ? {
            first: first.period,
            last: last.period,
            firstDate: dateOfDay(first.firstDay),
            lastDate: dateOfDay(maxOf(periods, ({ lastDay }) => lastDay)),
          }
        : null,
    isOpen: numbers.includes(timeline.open),
    ...(await months.finishedIn(numbers)),
    leadTime: leadTimeOf(passages, new Map([...starts, ...periods].map((each) => [each.period, each]))),
    overtime: overtimeOf(
      plant,
      cells.filter(({ period }) => period < timeline.open),
    ),
    ...(await tallyOf(reader, periods)).totals(cells),
  };
}
