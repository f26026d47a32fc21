import { isDeepStrictEqual } from 'node:util';
import {
  type AwaitedPart,
  Refusal,
  type Remedy,
  type RemedyScenario,
  type ScenarioInput,
  scenarioSchema,
  type ShiftedOrder,
} from '#contracts';
import {
  type OrderProgress,
  placeOf,
  type PlantState,
  planningInputOf,
  type Schedule,
  scheduleOf,
  sumOf,
  tidy,
} from '#production';
import { repairPlan } from '#solver';
import { Desk } from '../desk.js';
import { changesOf, mayBePinned, withChanges } from '../scenario/changes.js';
import { mostChangedFirst, shiftedOrder } from '../shifted-order.js';
import { ExtraMinutes, type Room } from './extra-minutes.js';
import { limitOf, unlimitedProjection } from './limit.js';
import { type Receipts, receiptsFor } from './sooner-receipts.js';

/** Orders that one answer may pose again. The first late order is always tried. */
const MOST_WORK = 30_000;
const SHOWN_PAYERS = 20;

/** Once some receipts are sooner, other parts or lots may turn out to lack. */
const MOST_RECEIPT_ROUNDS = 8;

type Edits = Pick<ScenarioInput, 'pinOrders' | 'expediteOrders'> & { expectReceipts?: Receipts };

/**
 * Finds a scenario that puts a late order on time. New minutes alone go to whichever order saves most, so the order
 * is also pinned or expedited. No replan moves it then, and so a remedy can be verified without a search.
 */
export class Remedies {
  private work = 0;

  constructor(private readonly desk: Desk) {}

  get isSpent(): boolean {
    return this.work >= MOST_WORK;
  }

  /**
   * The first that works, from the least intrusive on.
   * @param minutes those that make room for the order as it stands, if any do
   */
  for(progress: OrderProgress, minutes: Room | undefined, parts?: readonly AwaitedPart[]): Remedy | null {
    const { order, earliestStart, expedited } = progress;
    const isPinned = this.desk.pinOf(order.id) !== undefined;
    // Expediting would override an earliest start, and does not bring the material.
    const mayExpedite = !expedited && earliestStart <= Math.max(1, this.desk.state.timeline.open);
    return (
      (minutes && this.verified(progress, minutes)) ??
      (parts && this.after(progress, { expectReceipts: receiptsFor(this.desk, order.id, parts) })) ??
      (isPinned ? this.after(progress, { pinOrders: [{ order: order.id, pinned: null }] }) : undefined) ??
      (mayExpedite ? this.after(progress, { expediteOrders: [order.id] }) : undefined) ??
      null
    );
  }

  /** With the parts and minutes that the order still lacks once it is edited. */
  private after(progress: OrderProgress, edits: Edits, round = 1): Remedy | undefined {
    const state = this.stateWith(progress, edits);
    if (!state) return undefined;
    const desk = new Desk(state, this.desk);
    const edited = desk.planning.openOrders.find(({ order }) => order.id === progress.order.id);
    if (!edited) return undefined;
    const { earliestFinish, awaitedParts } = limitOf(desk, unlimitedProjection(desk, [edited]), edited);
    if (earliestFinish > edited.due) {
      if (!awaitedParts || round === MOST_RECEIPT_ROUNDS) return undefined;
      const expectReceipts = receiptsFor(desk, edited.order.id, awaitedParts, edits.expectReceipts);
      if (isDeepStrictEqual(expectReceipts, edits.expectReceipts)) return undefined;
      return this.after(progress, { ...edits, expectReceipts }, round + 1);
    }
    const search = new ExtraMinutes(desk);
    const minutes = search.for(edited);
    this.work += search.work;
    return this.verified(progress, minutes, edits);
  }

  private verified(
    progress: OrderProgress,
    { draftFinish, finish, shortages }: Room,
    { expediteOrders, expectReceipts }: Edits = {},
  ): Remedy | undefined {
    const { order, due } = progress;
    const needsPin = mayBePinned(progress) && !expediteOrders;
    const scenario: RemedyScenario = {
      overtime: shortages
        .map((cell) => ({ ...placeOf(cell), from: cell.period, to: cell.period, minutes: cell.extraMinutes }))
        .sort((a, b) => a.from - b.from),
      ...(expectReceipts && { expectReceipts }),
      ...(needsPin && { pinOrders: [{ order: order.id, pinned: draftFinish ?? finish }] }),
      ...(expediteOrders && { expediteOrders }),
    };
    const state = this.stateWith(progress, scenario);
    if (!state) return undefined;
    const planning = planningInputOf(state, 'replan', this.desk.planning);
    const schedule = scheduleOf(planning, repairPlan(planning.problem));
    const { finishPeriod = null, flags = [] } = schedule.outlooks.get(order.id) ?? {};
    const last = planning.candidates.findLast((lot) => lot.progress.order.id === order.id);
    const mayMove = flags.some(({ kind }) => kind === 'pin-broken') || (last && last.pinned === undefined);
    if (finishPeriod === null || finishPeriod > due || mayMove) return undefined;

    const payers = this.payersIn(schedule);
    return {
      scenario,
      finishPeriod,
      extraMinutes: sumOf(scenario.overtime, ({ minutes }) => minutes),
      delayedOrders: payers.length,
      addedTardiness: tidy(sumOf(payers, ({ addedTardiness }) => addedTardiness)),
      payers: payers.slice(0, SHOWN_PAYERS),
    };
  }

  /** As a what-if makes it. Undefined if that would refuse the scenario. */
  private stateWith({ order }: OrderProgress, scenario: ScenarioInput): PlantState | undefined {
    const { state } = this.desk;
    const { data } = scenarioSchema.safeParse(scenario);
    try {
      const changes = data && changesOf(state, data, [order]);
      this.work += state.orders.length;
      // The very same plant, so that the other orders need not be worked out again.
      return changes && withChanges(state, { ...changes, plant: state.plant });
    } catch (error) {
      if (error instanceof Refusal) return undefined;
      throw error;
    }
  }

  private payersIn(after: Schedule): ShiftedOrder[] {
    const { planning, schedule: before } = this.desk;
    return planning.openOrders
      .flatMap((progress) => {
        const [from = null, to = null] = [before, after].map(
          ({ outlooks }) => outlooks.get(progress.order.id)?.finishPeriod,
        );
        return from !== null && (to ?? Infinity) > from ? shiftedOrder(progress, from, to) : [];
      })
      .sort(mostChangedFirst);
  }
}
