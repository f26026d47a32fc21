import { type Fault, fault, type PbcEvent, quote, type Scenario } from '#contracts';
import { type Phrase, phraseOf, phrases } from '#language';
import {
  arrivalAfter,
  cellAt,
  conflictOf,
  type Instant,
  isPlaced,
  type Order,
  type OrderProgress,
  type Plant,
  PlantFacts,
  type PlantState,
  progressOf,
  recordOf,
  resourceIdOf,
  termsOf,
  withLatestEntries,
  withNews,
} from '#production';
import { refuse } from '../refuse.js';
import { capacityFaults, closedFaults, overtimeCells, type Setting } from './overtime.js';
import { editedPlant, settingFaults } from './settings.js';
import { type Step, stepsOf } from './steps.js';

const text = phrases('scenarioFault');

/** A scenario as the plant edit and ordinary events that make it come true. */
export interface Changes<P extends Plant = Plant> {
  plant: P;
  events: Step[];
  /** What the plant knows of the orders that the events name, open or not. */
  known: readonly Order[];
}

/** Applies a step as intake would, and returns why it was refused. */
function applyStep(facts: PlantFacts, { key, type, data }: Step, at: Instant): Fault[] {
  const event = { specversion: '1.0', source: 'what-if', id: key, type, data } as PbcEvent;
  const decision = facts.apply(event, { key, at });
  return decision.kind === 'rejected' ? decision.faults : [];
}

/** A pin holds the last of the lots that an order was planned in, and none that makes up for scrap. */
export const mayBePinned = ({ phase, released, drafts }: OrderProgress): boolean =>
  (phase === 'open' || phase === 'held') && (released.length === 0 || drafts.some(({ isPart }) => isPart));

/** A change has to outrank those that its order has had. */
function withNextRevision(facts: PlantFacts, step: Step): Step {
  if (step.type !== 'pbc.order.changed') return step;
  const order = facts.order(step.data.order);
  return isPlaced(order) ? { ...step, data: { ...step.data, revision: termsOf(order).revision + 1 } } : step;
}

/** What intake would park or let pass, but can only be a mistake in a scenario. */
function mistakeIn(facts: PlantFacts, step: Step, added: Set<string>): Phrase | undefined {
  if (!('order' in step.data)) return undefined;
  const order = facts.order(step.data.order);
  const named = { order: quote(order.id) };
  if (step.type === 'pbc.order.placed') {
    const isTaken =
      added.has(order.id) || order.life.statuses?.length || conflictOf(order, step.data).length > 0;
    added.add(order.id);
    return isTaken ? text.idTaken(named) : undefined;
  }
  if (!isPlaced(order)) return text.unknownOrder(named);
  const isPin = step.type === 'pbc.order.changed' && step.data.pinned !== null;
  if (isPin && !mayBePinned(progressOf(facts.context, order))) return text.notInDraft(named);
  const isDone = step.type === 'pbc.order.cancelled' && progressOf(facts.context, order).phase === 'done';
  return isDone ? text.orderDone(named) : undefined;
}

function stepFaults(
  facts: PlantFacts,
  scenario: Scenario,
  isApplied: (key: string) => boolean,
  now: Instant,
): Fault[] {
  const added = new Set<string>();
  let at = 0;
  return stepsOf(scenario)
    .filter(({ key }) => !isApplied(key))
    .flatMap(({ field, ...step }): Fault[] => {
      const isId = Object.keys(step.data).length === 1;
      const mistake = mistakeIn(facts, step, added);
      if (mistake) return [fault(isId ? field : `${field}.order`, mistake)];
      const faults = applyStep(facts, step, (at = arrivalAfter(at, now)));
      if (step.type === 'pbc.person.absent' && faults.length === 0)
        return closedFaults(facts.context.timeline, step.data, field);
      const mayBeParked = step.type === 'pbc.work.returned' || step.type === 'pbc.work.moved';
      const order = mayBeParked ? facts.order(step.data.order) : undefined;
      const parked = order && isPlaced(order) ? recordOf(facts.context, order).parked : [];
      const idle = parked.find(({ id }) => id === step.key);
      if (idle) return [fault(field, text.noEffect({ reason: phraseOf(idle, 'reason') }))];
      return faults.map((each) => ({ ...each, field: isId ? field : each.field.replace(/^data/, field) }));
    });
}

/**
 * Refuses a scenario of which any part could not be applied.
 * @param known what the plant knows of `ordersNamedIn` it
 * @param isApplied tells the steps that the plant already has, by their keys
 */
export function changesOf<P extends Plant>(
  setting: Setting<P>,
  scenario: Scenario,
  known: readonly Order[],
  isApplied: (key: string) => boolean = () => false,
): Changes<P> {
  const plant = editedPlant(setting.plant, scenario);
  const facts = new PlantFacts({ plant, timeline: setting.timeline }, { orders: known });
  refuse([
    ...settingFaults(plant, scenario),
    ...capacityFaults(setting, scenario),
    ...stepFaults(facts, scenario, isApplied, Date.now()),
  ]);
  const type = 'pbc.capacity.changed';
  const events: Step[] = [
    ...scenario.capacity.map((data, index) => ({ key: `capacity/${index}`, type, data }) as const),
    ...overtimeCells({ ...setting, plant }, scenario).map(
      (data) => ({ key: `overtime/${data.from}/${resourceIdOf(data)}`, type, data }) as const,
    ),
    ...stepsOf(scenario).map(({ field: _field, ...step }) => withNextRevision(facts, step)),
  ];
  return { plant, events, known };
}

/** A copy of the plant's state, as it would be with the changes. */
export function withChanges(state: PlantState, { plant, events, known }: Changes): PlantState {
  const facts = new PlantFacts({ plant, timeline: state.timeline }, { orders: [...known, ...state.orders] });
  let at = 0;
  for (const step of events) applyStep(facts, step, (at = arrivalAfter(at, Date.now())));
  const effects = facts.takeEffects();
  for (const [id, { after }] of effects.orders) facts.orders.set(id, recordOf(facts.context, after).order);
  const capacityChanges = [...state.capacityChanges, ...effects.capacity];
  const absences = [...state.absences, ...effects.absences];
  const stock = withLatestEntries(state.timeline, state.stock, effects.stock);
  const orders = [...facts.orders.values()].filter(isPlaced);
  const changed = { ...state, plant, capacityChanges, absences, orders, stock };
  const news = withNews(state.cells, { ...effects, output: [] }, changed);
  return { ...changed, cells: state.cells.map((cell) => cellAt(news, cell) ?? cell) };
}
