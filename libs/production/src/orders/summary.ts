import type { PlantContext } from '../plant-context.js';
import { type Minutes, type Period, type Quantity, tidy } from '../units.js';
import { flagsOf } from './flags.js';
import type { Flag } from './order.js';
import { flowOf, hasWork, minutesFor, workAt } from './route.js';
import { closingPeriod, type Lot, type OrderProgress, plannedFinishOf } from './progress.js';

export type Status = 'accepted' | 'planned' | 'released' | 'done' | 'cancelled' | 'unplannable';

export interface Summary {
  order: string;
  quantity: Quantity;
  due: Period;
  dueDate: string | null;
  status: Status;
  finishPeriod: Period | null;
  periodsLate: number;
  good: Quantity;
  scrap: Quantity;
  product: string | null;
  customer: string | null;
  weight: number;
  pinned: Period | null;
  revision: number;
  flags: Flag[];
}

export interface LotDetail {
  lot: number;
  quantity: Quantity;
  state: 'draft' | 'released';
  startPeriod: Period | null;
  finishPeriod: Period | null;
  stages: {
    stage: string;
    from: Period | null;
    to: Period | null;
    good: Quantity;
    scrap: Quantity;
    remaining: Quantity;
    available: Quantity;
    minutes: Minutes;
  }[];
}

export interface Detail extends Summary {
  surplus: Quantity;
  minutes: Record<string, Minutes>;
  earliestStart: Period | string | null;
  lots: LotDetail[];
}

export function summaryOf(context: PlantContext, progress: OrderProgress): Summary {
  const { order, terms, due, phase, good, scrap } = progress;
  const flags = flagsOf(context, progress);
  const isUnplannable = flags.some(({ kind }) => kind === 'unplannable');
  const expected = phase === 'open' && !isUnplannable ? (order.outlook?.finishPeriod ?? null) : null;
  const finishPeriod = phase === 'done' ? closingPeriod(progress) : expected;
  const unreleased = isUnplannable ? 'unplannable' : expected === null ? 'accepted' : 'planned';
  return {
    order: order.id,
    quantity: terms.quantity,
    due,
    dueDate: typeof terms.due === 'string' ? terms.due : null,
    status: phase !== 'open' ? phase : order.lots.length > 0 ? 'released' : unreleased,
    finishPeriod,
    periodsLate: finishPeriod === null ? 0 : Math.max(0, finishPeriod - due),
    good,
    scrap,
    product: terms.product ?? null,
    customer: terms.customer ?? null,
    weight: terms.weight,
    pinned: terms.pinned ?? null,
    revision: terms.revision,
    flags,
  };
}

function lotDetail(lot: Lot, state: LotDetail['state'], start: Period | null, isOpen: boolean): LotDetail {
  const at = (offset: number): Period | null => (start === null ? null : start + offset);
  return {
    lot: lot.lot,
    quantity: lot.quantity,
    state,
    startPeriod: start,
    finishPeriod: at(flowOf(lot.steps) - 1),
    stages: lot.steps
      .filter((step) => hasWork(step) || step.reported + step.scrap > 0)
      .map((step) => ({
        stage: step.stage,
        from: at(step.offset),
        to: at(step.offset + step.span - 1),
        good: step.good,
        scrap: step.scrap,
        remaining: isOpen ? step.remaining : 0,
        available: isOpen ? step.available : 0,
        minutes: isOpen ? tidy(step.minutes) : 0,
      })),
  };
}

export function detailOf(context: PlantContext, progress: OrderProgress): Detail {
  const { order, terms, phase, drafts, good } = progress;
  const isOpen = phase === 'open';
  const lots = progress.released.map((lot) => lotDetail(lot, 'released', lot.start, isOpen));
  for (const draft of isOpen || lots.length === 0 ? drafts : []) {
    const finish = isOpen ? plannedFinishOf(order.outlook, draft) : undefined;
    const start = finish === undefined ? null : finish - flowOf(draft.steps) + 1;
    lots.push(lotDetail(draft, 'draft', start, isOpen));
  }
  const work = context.plant.stages.map(({ id }) => workAt(context.plant, terms, id)).filter(hasWork);
  return {
    ...summaryOf(context, progress),
    surplus: Math.max(0, good - terms.quantity),
    minutes: Object.fromEntries(work.map((each) => [each.stage, tidy(minutesFor(each, terms.quantity))])),
    earliestStart: terms.earliestStart ?? null,
    lots,
  };
}
