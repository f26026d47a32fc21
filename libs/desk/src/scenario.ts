import { type Fault, LIMITS, type PbcEvent, quote, type Scenario } from '#contracts';
import {
  arrivalAfter,
  atStage,
  type CapacityChange,
  capacityOf,
  resourcesOf,
  conflictOf,
  type Instant,
  isPlaced,
  type Order,
  type OrderProgress,
  periodsOf,
  type Plant,
  PlantFacts,
  plantFaults,
  type PlantState,
  progressOf,
  rangeFaults,
  recordOf,
  stageNamed,
  sumOf,
  termsOf,
  tidy,
  unknownStageFaults,
} from '#production';
import { refuse } from './refuse.js';

const MOST_OVERTIME_CELLS = 2_000;

type Happening = {
  [T in PbcEvent['type']]: Pick<Extract<PbcEvent, { type: T }>, 'type' | 'data'>;
}[PbcEvent['type']];

/** Its key tells it from the scenario's other events, and stays the same when the scenario is applied again. */
type Step = Happening & { key: string };

/** A scenario as the plant edit and ordinary events that make it come true. */
export interface Changes<P extends Plant = Plant> {
  plant: P;
  events: Step[];
  /** What the plant knows of the orders that the events name, open or not. */
  known: readonly Order[];
}

type Setting<P extends Plant> = Pick<PlantState, 'timeline' | 'capacityChanges'> & { plant: P };

function editedPlant<P extends Plant>(plant: P, scenario: Scenario): P {
  const stages = plant.stages.map((stage) => ({
    ...stage,
    capacity: atStage(scenario.usualCapacity, stage.id) ?? stage.capacity,
  }));
  const edited: P = { ...plant, stages };
  if (scenario.polyvalent === null) delete edited.polyvalent;
  else if (scenario.polyvalent) edited.polyvalent = scenario.polyvalent;
  if (scenario.hoursBank === null) delete edited.hoursBank;
  else if (scenario.hoursBank) edited.hoursBank = scenario.hoursBank;
  return edited;
}

const inPeriods = ({ plant, timeline }: Setting<Plant>, ranges: Scenario['capacity']): CapacityChange[] =>
  ranges.map((range) => ({
    ...range,
    ...periodsOf(timeline, range),
    stage: stageNamed(plant, range.stage) ?? '',
  }));

function capacityFaults(setting: Setting<Plant>, scenario: Scenario): Fault[] {
  const { plant, timeline } = setting;
  const faults = (['capacity', 'overtime'] as const).flatMap((name) =>
    scenario[name].flatMap((range, index) => {
      const own = rangeFaults(setting, range, `${name}[${index}].`);
      if (own.length > 0 || periodsOf(timeline, range).to >= timeline.open) return own;
      return [{ field: `${name}[${index}].to`, message: `is ${quote(range.to)}, which has closed` }];
    }),
  );
  const overtime = faults.length > 0 ? [] : inPeriods(setting, scenario.overtime);
  const cells = sumOf(overtime, ({ from, to }) => to - Math.max(from, timeline.open) + 1);
  if (cells > MOST_OVERTIME_CELLS) {
    const message = `covers ${cells} cells, over the limit of ${MOST_OVERTIME_CELLS}; use usualCapacity for a lasting change`;
    faults.push({ field: 'overtime', message });
  }
  return [
    ...unknownStageFaults(plant, 'usualCapacity', Object.keys(scenario.usualCapacity ?? {})),
    ...faults,
  ];
}

/** Each cell that gets overtime, with its new capacity. */
function overtimeCells(setting: Setting<Plant>, scenario: Scenario): CapacityChange[] {
  const capacity = capacityOf(setting, [
    ...setting.capacityChanges,
    ...inPeriods(setting, scenario.capacity),
  ]);
  const overtime = inPeriods(setting, scenario.overtime);
  return resourcesOf(setting.plant).flatMap((stage) => {
    const totals = new Map<number, number>();
    for (const { from, to, minutes } of overtime.filter((each) => each.stage === stage.id)) {
      for (let period = Math.max(from, setting.timeline.open); period <= to; period++)
        totals.set(period, (totals.get(period) ?? capacity(stage, period)) + minutes);
    }
    return [...totals].map(([period, minutes]) => ({
      stage: stage.id,
      from: period,
      to: period,
      minutes: Math.min(LIMITS.minutes, tidy(minutes)),
    }));
  });
}

/** In the sequence in which they are applied, each with the field of the scenario that gives it. */
function orderSteps(scenario: Scenario): (Step & { field: string })[] {
  const named = (ids: readonly string[] = []): { order: string }[] => ids.map((order) => ({ order }));
  const steps = <T extends Happening['type']>(
    key: string,
    field: keyof Scenario,
    type: T,
    list: readonly Extract<Happening, { type: T }>['data'][] = [],
  ): (Step & { field: string })[] =>
    list.map(
      (data, index) =>
        ({ key: `${key}/${index}`, field: `${field}[${index}]`, type, data }) as Step & { field: string },
    );
  return [
    ...steps('add', 'addOrders', 'pbc.order.placed', scenario.addOrders),
    ...steps('reopen', 'reopenOrders', 'pbc.order.reopened', named(scenario.reopenOrders)),
    ...steps('resume', 'resumeOrders', 'pbc.order.resumed', named(scenario.resumeOrders)),
    ...steps('split', 'splitOrders', 'pbc.order.split', scenario.splitOrders),
    ...steps('return', 'returnWork', 'pbc.work.returned', scenario.returnWork),
    ...steps(
      'pin',
      'pinOrders',
      'pbc.order.changed',
      scenario.pinOrders?.map((pin) => ({ ...pin, revision: 0 })),
    ),
    ...steps('expedite', 'expediteOrders', 'pbc.order.expedited', named(scenario.expediteOrders)),
    ...steps('hold', 'holdOrders', 'pbc.order.held', named(scenario.holdOrders)),
    ...steps('close', 'closeOrders', 'pbc.order.closed', named(scenario.closeOrders)),
    ...steps('remove', 'removeOrders', 'pbc.order.cancelled', named(scenario.removeOrders)),
  ];
}

export function ordersNamedIn(scenario: Scenario): string[] {
  const ids = orderSteps(scenario).flatMap(({ data }) => ('order' in data ? [data.order] : []));
  return [...ids, ...(scenario.splitOrders ?? []).map(({ into }) => into)];
}

/** Applies a step as intake would, and returns why it was refused. */
function applyStep(facts: PlantFacts, { key, type, data }: Step, at: Instant): Fault[] {
  const event = { specversion: '1.0', source: 'what-if', id: key, type, data } as PbcEvent;
  const decision = facts.apply(event, { key, at });
  return decision.kind === 'rejected' ? decision.faults : [];
}

const mayBePinned = ({ phase, released }: OrderProgress): boolean =>
  (phase === 'open' || phase === 'held') && released.length === 0;

/** A change has to outrank those that its order has had. */
function withNextRevision(facts: PlantFacts, step: Step): Step {
  if (step.type !== 'pbc.order.changed') return step;
  const order = facts.order(step.data.order);
  return isPlaced(order) ? { ...step, data: { ...step.data, revision: termsOf(order).revision + 1 } } : step;
}

/** What intake would park or let pass, but can only be a mistake in a scenario. */
function mistakeIn(facts: PlantFacts, step: Step, added: Set<string>): string | undefined {
  if (!('order' in step.data)) return undefined;
  const order = facts.order(step.data.order);
  if (step.type === 'pbc.order.placed') {
    const isTaken =
      added.has(order.id) || order.life.statuses?.length || conflictOf(order, step.data).length > 0;
    added.add(order.id);
    return isTaken ? `is ${quote(order.id)}, which another order has; give it an id of its own` : undefined;
  }
  if (!isPlaced(order)) return `names ${quote(order.id)}, which is not an order of this plant`;
  const isPin = step.type === 'pbc.order.changed' && step.data.pinned !== null;
  if (isPin && !mayBePinned(progressOf(facts.context, order)))
    return `names ${quote(order.id)}, which is not in the draft, so no pin can move it`;
  const isDone = step.type === 'pbc.order.cancelled' && progressOf(facts.context, order).phase === 'done';
  return isDone ? `names ${quote(order.id)}, which is done` : undefined;
}

function orderFaults(
  facts: PlantFacts,
  scenario: Scenario,
  isApplied: (key: string) => boolean,
  now: Instant,
): Fault[] {
  const added = new Set<string>();
  let at = 0;
  return orderSteps(scenario)
    .filter(({ key }) => !isApplied(key))
    .flatMap(({ field, ...step }): Fault[] => {
      const isId = Object.keys(step.data).length === 1;
      const mistake = mistakeIn(facts, step, added);
      if (mistake) return [{ field: isId ? field : `${field}.order`, message: mistake }];
      const faults = applyStep(facts, step, (at = arrivalAfter(at, now)));
      const order = step.type === 'pbc.work.returned' ? facts.order(step.data.order) : undefined;
      const parked = order && isPlaced(order) ? recordOf(facts.context, order).parked : [];
      const reason = parked.find(({ id }) => id === step.key)?.reason;
      if (reason) return [{ field, message: `cannot take effect: ${reason}` }];
      return faults.map((fault) => ({ ...fault, field: isId ? field : fault.field.replace(/^data/, field) }));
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
    ...capacityFaults(setting, scenario),
    ...(scenario.hoursBank ? plantFaults(plant) : []),
    ...orderFaults(facts, scenario, isApplied, Date.now()),
  ]);
  const type = 'pbc.capacity.changed';
  const events: Step[] = [
    ...scenario.capacity.map((data, index) => ({ key: `capacity/${index}`, type, data }) as const),
    ...overtimeCells({ ...setting, plant }, scenario).map(
      (data) => ({ key: `overtime/${data.from}/${data.stage}`, type, data }) as const,
    ),
    ...orderSteps(scenario).map(({ field: _field, ...step }) => withNextRevision(facts, step)),
  ];
  return { plant, events, known };
}

export const stepKeysOf = (scenario: Scenario): string[] => orderSteps(scenario).map(({ key }) => key);

/** A copy of the plant's state, as it would be with the changes. */
export function withChanges(state: PlantState, { plant, events, known }: Changes): PlantState {
  const facts = new PlantFacts({ plant, timeline: state.timeline }, { orders: [...known, ...state.orders] });
  let at = 0;
  for (const step of events) applyStep(facts, step, (at = arrivalAfter(at, Date.now())));
  const effects = facts.takeEffects();
  for (const [id, { after }] of effects.orders) facts.orders.set(id, recordOf(facts.context, after).order);
  const capacityChanges = [...state.capacityChanges, ...effects.capacity];
  return { ...state, plant, capacityChanges, orders: [...facts.orders.values()].filter(isPlaced) };
}
