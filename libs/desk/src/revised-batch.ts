import { type BatchRevision, type Fault, fault, quote } from '#contracts';
import { mention, type Phrase, phrases } from '#language';
import {
  type BatchLot,
  type ChosenBatch,
  type Entry,
  EPSILON,
  type Instant,
  type PlantState,
  progressOf,
  type RollResult,
  rollWithBatch,
} from '#production';
import { refuse } from './refuse.js';

const text = phrases('batchRevision');

/** An order's first lot that the batch leaves in the draft, on the route that the plan has for it; or why there is none. */
function nextLotOf(state: PlantState, batch: ChosenBatch, id: string): BatchLot | Phrase {
  const named = { order: quote(id) };
  const order = state.orders.find((each) => each.id === id);
  const progress = order && progressOf(state, order);
  if (progress?.phase !== 'open') return progress?.phase === 'held' ? text.held(named) : text.notOpen(named);
  if (progress.earliestStart > batch.period)
    return text.tooEarly({ ...named, period: mention.period('before', progress.earliestStart) });
  const draft = progress.drafts.find(
    ({ lot }) => !batch.lots.some((each) => each.order === id && each.lot === lot),
  );
  if (!draft) return text.noLotLeft(named);
  const places = batch.drafts.find(([each]) => each === id)?.[1] ?? progress.order.outlook?.drafts;
  const place = places?.find(({ lot }) => lot === draft.lot);
  if (!place) return text.noPlace(named);
  const { lot, quantity } = draft;
  return {
    order: id,
    lot,
    quantity,
    ordered: progress.terms.quantity,
    ...(place.route && { route: place.route }),
  };
}

/** By part: how much of what released work needs has yet to be bought. */
function uncoveredParts({ opening }: RollResult): Map<string, number> {
  const { reserved, free } = opening.planning.projection.parts;
  const lacks = new Map<string, number>();
  for (const { part, uncovered } of reserved)
    if (uncovered > 0 && !free.get(part)?.isMade) lacks.set(part, (lacks.get(part) ?? 0) + uncovered);
  return lacks;
}

/** The roll of a batch that a planner has taken orders out of and put others into. No solver fills or relieves it. */
export function rollRevised(
  state: PlantState,
  entries: readonly Entry[],
  batch: ChosenBatch,
  { takeOut, putIn }: Omit<BatchRevision, 'preview'>,
  now: Instant,
): RollResult {
  const faults: Fault[] = [];
  const blame = (field: 'takeOut' | 'putIn', index: number, why: Phrase): void =>
    void faults.push(fault(`${field}[${index}]`, why));
  const [out, chosen] = [new Set(takeOut), new Set(batch.lots.map(({ order }) => order))];
  takeOut.forEach(
    (order, index) => chosen.has(order) || blame('takeOut', index, text.notInBatch({ order: quote(order) })),
  );
  const kept = batch.lots.filter(({ order }) => !out.has(order));
  const lots = [...kept];
  putIn.forEach((order, index) => {
    const lot = out.has(order)
      ? text.alsoTakenOut({ order: quote(order) })
      : nextLotOf(state, { ...batch, lots }, order);
    if ('code' in lot) blame('putIn', index, lot);
    else lots.push(lot);
  });
  refuse(faults);

  const roll = rollWithBatch(state, entries, { ...batch, lots }, now, false);
  takeOut.forEach((order, index) => {
    const progress = roll.opening.planning.openOrders.find((each) => each.order.id === order);
    if (progress?.released.some(({ start }) => start === batch.period))
      blame('takeOut', index, text.goesAnyway({ order: quote(order) }));
  });
  // As at any roll, a lot goes out only if stock and expected receipts cover it, and not at another's cost.
  const lacks = putIn.length > 0 ? uncoveredParts(roll) : new Map<string, number>();
  const before =
    lacks.size > 0
      ? uncoveredParts(rollWithBatch(state, entries, { ...batch, lots: kept }, now, false))
      : lacks;
  const added = [...lacks.keys()].filter(
    (part) => (lacks.get(part) ?? 0) > (before.get(part) ?? 0) + EPSILON,
  );
  putIn.forEach((order, index) => {
    const { reserved } = roll.opening.planning.projection.parts;
    const part = added.find((id) =>
      reserved.some((each) => each.part === id && each.intake?.progress.order.id === order),
    );
    if (part !== undefined)
      blame('putIn', index, text.lacksPart({ order: quote(order), part: mention.part(part, quote(part)) }));
  });
  refuse(faults);
  return roll;
}
