import type { Plant } from '../plant.js';
import { type Place, placeWithId, resourceIdOf, resourceOf, resourcesAt, resourcesOf } from '../resources.js';
import { type ByStage, type Minutes, type Period, tidy } from '../units.js';
import type { Cell } from './state.js';

export function settlesAfter({ hoursBank }: Plant, period: Period): boolean {
  return hoursBank?.settleEvery !== undefined && period % hoursBank.settleEvery === 0;
}

/** Capacity and workers. Workers do not open a cell that is closed. */
const paidMinutesOf = (cell: Pick<Cell, 'capacityMinutes' | 'workerMinutes'>): Minutes =>
  cell.capacityMinutes > 0 ? cell.capacityMinutes + cell.workerMinutes : 0;

/** The same with what the plan let it draw from the bank. */
export const workMinutesOf = (cell: Cell): Minutes =>
  cell.capacityMinutes > 0 ? paidMinutesOf(cell) + cell.bankMinutes : 0;

/** A cell's credit, or its debit if negative: reported hours where given, else planned. */
export function postingOf(cell: Cell): Minutes {
  const paid = paidMinutesOf(cell);
  if (cell.reportedMinutes !== null) return tidy(paid - cell.reportedMinutes);
  if (!cell.inUse || paid === 0) return 0;
  // After a breakdown the plan no longer fits, and what does not fit was not worked.
  return tidy(paid - Math.min(cell.plannedMinutes, workMinutesOf(cell)));
}

/** The hours bank's running balance for each resource. History, the roll and every plan keep it through this. */
export class BankLedger {
  private readonly byResource = new Map<string, Minutes>();

  constructor(
    private readonly plant: Plant,
    balances: ByStage<Minutes>,
  ) {
    for (const [id, minutes] of Object.entries(balances))
      this.postAt(placeWithId(plant, id) ?? { stage: id }, minutes);
  }

  /** Just after a settlement. Only before the first is there an opening balance. */
  static since(plant: Plant, settledAfter: Period): BankLedger {
    return new BankLedger(plant, (settledAfter === 0 && plant.hoursBank?.opening) || {});
  }

  get balances(): ByStage<Minutes> {
    return Object.fromEntries(resourcesOf(this.plant).map(({ id }) => [id, this.balanceOf(id)]));
  }

  balanceOf(resource: string): Minutes {
    return this.byResource.get(resource) ?? 0;
  }

  /** The credit that is there, and the overtime that may be run up. */
  drawable(resource: string): Minutes {
    return this.balanceOf(resource) + (this.plant.hoursBank?.overtime ?? 0);
  }

  /** A credit is positive. */
  post(resource: string, minutes: Minutes): void {
    this.byResource.set(resource, this.balanceOf(resource) + minutes);
  }

  /** What was posted to a stage before it had centres, or to a centre that has gone, is shared by those it has now. */
  postAt(place: Place, minutes: Minutes): void {
    if (resourceOf(this.plant, place)) return this.post(resourceIdOf(place), minutes);
    for (const { id, share } of resourcesAt(this.plant, place.stage)) this.post(id, minutes * share);
  }

  /** Posts a cell whose period has opened, and returns the posting. */
  postCell(cell: Cell): Minutes {
    const minutes = postingOf(cell);
    this.postAt(cell, minutes);
    return minutes;
  }

  /** @param settles history passes what happened, as the plant's settings may have changed since */
  endPeriod(period: Period, settles = settlesAfter(this.plant, period)): void {
    if (settles) this.byResource.clear();
  }
}
