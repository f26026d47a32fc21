import type { OrderDetail, OrderStatus, OrderSummary } from '#contracts';
import { productNameOf } from '../plant.js';
import type { PlantContext } from '../plant-context.js';
import { placeOf } from '../resources.js';
import { type Period, tidy } from '../units.js';
import { flagsOf } from './flags.js';
import { type Lot, operationsLeft } from './lots.js';
import { parkedOf } from './parked.js';
import { isOpenPhase } from './phase.js';
import { asPlanned, type OrderProgress, periodsLateOf, pinnedPeriodOf } from './progress.js';
import { flowOf } from './route.js';
import { byCentre } from './side-by-side.js';
import { statusRevisionOf } from './status.js';
import { hasWork, keyedWork, minutesFor, workOf } from './work.js';

export type Status = OrderStatus;
export type Summary = OrderSummary;
export type Detail = OrderDetail;
export type LotDetail = OrderDetail['lots'][number];

export function summaryOf(context: PlantContext, progress: OrderProgress): Summary {
  const { order, terms, rules, due, phase, stop, good, scrap, released } = progress;
  const flags = flagsOf(context, progress);
  const isUnplannable = flags.some(({ kind }) => kind === 'unplannable');
  const expected =
    phase === 'open' && !isUnplannable
      ? (progress.finish?.period ?? order.outlook?.finishPeriod ?? null)
      : null;
  const finishPeriod = progress.finishedIn ?? expected;
  const unreleased = isUnplannable ? 'unplannable' : expected === null ? 'accepted' : 'planned';
  return {
    order: order.id,
    quantity: terms.quantity,
    unit: rules.unit,
    due,
    dueDate: typeof terms.due === 'string' ? terms.due : null,
    status: phase !== 'open' ? phase : released.length > 0 || progress.finish ? 'released' : unreleased,
    finishPeriod,
    periodsLate: phase === 'cancelled' ? 0 : periodsLateOf(progress, finishPeriod, context.timeline.open),
    good,
    scrap,
    shortfall: phase === 'done' ? Math.max(0, tidy(terms.quantity - good)) : 0,
    closed: stop?.status === 'closed',
    expedited: progress.expedited && isOpenPhase(phase),
    product: terms.product ?? null,
    customer: terms.customer ?? null,
    weight: terms.weight,
    pinned: pinnedPeriodOf(context, progress) ?? null,
    revision: Math.max(terms.revision, statusRevisionOf(order)),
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
      .flatMap(byCentre)
      .map((step) => ({
        ...placeOf(step),
        from: step.span > 0 ? at(step.offset) : null,
        to: step.span > 0 ? at(step.offset + step.span - 1) : null,
        good: step.good,
        scrap: step.scrap,
        remaining: isOpen ? step.remaining : 0,
        available: isOpen ? step.available : 0,
        minutes: isOpen ? tidy(step.minutes) : 0,
        ...(isOpen && step.rework > 0 && { reworkQuantity: step.rework }),
        ...(isOpen && step.operations && { operations: operationsLeft(step) }),
      })),
  };
}

export function detailOf(context: PlantContext, progress: OrderProgress): Detail {
  const { plant, order, terms, rules, amendments, phase, drafts, good } = progress;
  const isOpen = isOpenPhase(phase);
  const lots = progress.released.map((lot) => lotDetail(lot, 'released', lot.start, isOpen));
  for (const draft of isOpen || lots.length === 0 ? drafts : []) {
    const { lot, start } = asPlanned(context, phase === 'open' ? order.outlook : null, draft);
    lots.push(lotDetail(lot, 'draft', start, isOpen));
  }
  const minutes = workOf(plant, terms)
    .filter(hasWork)
    .flatMap((work) => keyedWork(plant, terms, work))
    .map(([key, work]) => [key, tidy(minutesFor(work, terms.quantity))] as const);
  return {
    ...summaryOf(context, progress),
    surplus: Math.max(0, tidy(good - terms.quantity)),
    productName: productNameOf(plant, terms.product),
    details: terms.details ?? {},
    decimals: rules.decimals,
    shortfallTolerance: rules.shortfallTolerance,
    splitFrom: order.life.origin?.order ?? null,
    splitInto: amendments.splits.map(({ split }) => split.into),
    parked: parkedOf(context, progress),
    minutes: Object.fromEntries(minutes),
    ...(terms.product !== undefined && terms.unitMinutes && { ownMinutes: true }),
    ...(terms.centres && { centres: terms.centres }),
    ...(terms.lotSize && { lotSize: terms.lotSize }),
    earliestStart: terms.earliestStart ?? null,
    lots,
  };
}
