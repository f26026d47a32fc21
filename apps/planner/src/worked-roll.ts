import {
  completeRoll,
  type Instant,
  type OrderRecord,
  type PlacedOrder,
  type PreparedRoll,
  prepareRoll,
  recordsAfter,
  refit,
  type RollResult,
  rollWithBatch,
} from '#production';
import type { Plan } from '#solver';
import type { RollRows } from '#store';
import type { OwedRoll } from './owed-roll.js';
import { differing, isOnlyMoved, storedPlanOf } from './stored-plan.js';

export interface SolvedRoll {
  owed: OwedRoll;
  prepared: PreparedRoll;
  plan: Plan;
}

/** A roll that is worked out down to its rows, and waits for the plant's lock. */
export interface WorkedRoll {
  owed: OwedRoll;
  result: RollResult;
  /** Its orders are those that the roll changes, and has yet to store. */
  rows: RollRows;
  /** The last input that the draft was optimised for. A replan stays owed for what came after. */
  plannedVersion: number;
  /** The orders whose expected finish is all that changes, as in a replan. */
  moved: OrderRecord[];
}

function recordsOf(
  { state, isEdited }: OwedRoll,
  { orders, opening }: RollResult,
): { records: OrderRecord[]; moved: OrderRecord[] } {
  const before = new Map(state.orders.map((order) => [order.id, order]));
  // Time alone changes an order that has no finish in the plan: it grows later, or has dried and is done.
  const unplanned = new Set(orders.filter(({ id }) => !opening.schedule.outlooks.get(id)?.finishPeriod));
  const changed = [...new Set([...differing(orders, state.orders, isEdited), ...unplanned])];
  const records = recordsAfter(opening, changed);
  const isMoved = (order: PlacedOrder): boolean =>
    !unplanned.has(order) && isOnlyMoved(order, before.get(order.id));
  return { records, moved: records.filter((_, index) => isMoved(changed[index])) };
}

interface Decided {
  result: RollResult;
  plannedVersion: number;
  /** The solver has seen this very problem. */
  isSolved: boolean;
}

function decide(owed: OwedRoll, solved: SolvedRoll | undefined, now: Instant): Decided {
  const { state, entries, period, preview, counters } = owed;
  if (preview) {
    const isSolved = preview.version === counters.inputVersion;
    const result = rollWithBatch(state, entries, preview.batch, now, isSolved);
    return { result, plannedVersion: preview.version, isSolved };
  }
  if (!solved) throw new Error(`The roll to period ${period} has neither a preview nor a plan.`);
  const prepared = owed === solved.owed ? solved.prepared : prepareRoll(state, entries, period, now);
  const plan = refit(solved.plan, solved.prepared.planning, prepared.planning);
  return {
    result: completeRoll(prepared, plan, now),
    plannedVersion: solved.owed.counters.inputVersion,
    isSolved: plan === solved.plan,
  };
}

/** All the heavy work of a roll but the solver's. It touches no database. */
export function workOut(owed: OwedRoll, solved: SolvedRoll | undefined, now: Instant): WorkedRoll {
  const { result, plannedVersion, isSolved } = decide(owed, solved, now);
  const { planning, schedule, bound } = result.opening;
  const stored = storedPlanOf(planning, schedule, bound, owed.counters.documentId);
  const plan = {
    ...stored,
    head: { ...stored.head, revision: owed.planRevision + 1 },
    // With its hash, the replan that is owed would take a plan that was only mended for solved.
    problemHash: isSolved ? stored.problemHash : '',
  };
  const { records, moved } = recordsOf(owed, result);
  const rows = {
    orders: records,
    version: owed.counters.inputVersion,
    entries: result.opening.entries,
    plan,
  };
  return { owed, result, rows, plannedVersion, moved };
}
