import { itemsOf, type OrderDetail, type OrderSummary, type PlanCell, type Release } from '#contracts';
import { cellKey, EPSILON, sumOf } from '#production';
import type { PlantView } from './plant-view.js';

/** The minutes that the plan gives to dormant items, in all its cells. */
export async function dormantLoadOf(view: PlantView, releases: readonly Release[]): Promise<number> {
  const cells = (await view.cells()).filter(({ releasedMinutes }) => releasedMinutes > 0);
  let load = 0;
  for (const release of releases) {
    const dormant = itemsOf(release).filter((item) => item.dormant);
    for (const cell of dormant.length > 0 ? cells.filter(({ stage }) => stage === release.stage) : []) {
      load += sumOf(await view.lotsIn(cell), ({ order, lot, minutes }) =>
        dormant.some((item) => item.order === order && item.lot === lot) ? minutes : 0,
      );
    }
  }
  return load;
}

/** Whether a draft lot could have started in this period without moving anything else. */
function fitsIn(
  { stages, startPeriod }: OrderDetail['lots'][number],
  period: number,
  cells: ReadonlyMap<string, PlanCell>,
): boolean {
  if (startPeriod === null) return false;
  const shift = startPeriod - period;
  return stages.every(({ stage, from, to, minutes }) => {
    if (from === null || to === null) return true;
    const each = minutes / (to - from + 1);
    return Array.from({ length: to - from + 1 }, (_, index) => from - shift + index).every((at) => {
      const cell = cells.get(cellKey(stage, at));
      const own = at >= from ? each : 0;
      return !cell || cell.releasedMinutes + cell.draftMinutes - own + each < cell.capacityMinutes - EPSILON;
    });
  });
}

/** The orders that this period's roll left in the draft, although the plan has room to start them now. */
export async function passedOverOf(
  view: PlantView,
  orders: readonly OrderSummary[],
  period: number,
): Promise<string[]> {
  const cells = new Map((await view.cells()).map((cell) => [cellKey(cell.stage, cell.period), cell]));
  const planned = orders.filter(({ status }) => status === 'planned');
  const details = await Promise.all(planned.map(({ order }) => view.order(order)));
  return details.filter(({ lots }) => fitsIn(lots[0], period, cells)).map(({ order }) => order);
}
