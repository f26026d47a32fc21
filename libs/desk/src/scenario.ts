import { type EventData, type Fault, LIMITS, quote, type Scenario } from '#contracts';
import {
  type CapacityChange,
  capacityOf,
  conflictOf,
  isPlaced,
  type Order,
  orderFaults,
  type Plant,
  plantFaults,
  type PlantState,
  progressOf,
  sumOf,
  tidy,
  unknownOrder,
  unknownStageFaults,
  atStage,
} from '#production';
import { refuse } from './refuse.js';

const MOST_OVERTIME_CELLS = 2_000;

type Step<T extends 'pbc.capacity.changed' | 'pbc.order.placed' | 'pbc.order.cancelled'> = {
  /** Tells it from the scenario's other events, and stays the same when the scenario is applied again. */
  key: string;
  type: T;
  data: EventData<T>;
};

/** A scenario as the plant edit and ordinary events that make it come true. */
export interface Changes<P extends Plant = Plant> {
  plant: P;
  events: (Step<'pbc.capacity.changed'> | Step<'pbc.order.placed'> | Step<'pbc.order.cancelled'>)[];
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

function capacityFaults({ plant, timeline }: Setting<Plant>, scenario: Scenario): Fault[] {
  const faults = (['capacity', 'overtime'] as const).flatMap((name) =>
    scenario[name].flatMap(({ stage, to }, index) => [
      ...unknownStageFaults(plant, `${name}[${index}].stage`, [stage]),
      ...(to < timeline.open
        ? [{ field: `${name}[${index}].to`, message: `is ${to}, which has closed` }]
        : []),
    ]),
  );
  const cells = sumOf(scenario.overtime, ({ from, to }) => to - Math.max(from, timeline.open) + 1);
  if (cells > MOST_OVERTIME_CELLS) {
    const message = `covers ${cells} cells, over the limit of ${MOST_OVERTIME_CELLS}; use usualCapacity for a lasting change`;
    faults.push({ field: 'overtime', message });
  }
  return [
    ...unknownStageFaults(plant, 'usualCapacity', Object.keys(scenario.usualCapacity ?? {})),
    ...faults,
  ];
}

function ordersFaults(setting: Setting<Plant>, scenario: Scenario, known: readonly Order[]): Fault[] {
  const orders = new Map(known.map((order) => [order.id, order]));
  const removals = scenario.removeOrders.flatMap((id, index) => {
    const order = orders.get(id);
    const phase = order && isPlaced(order) ? progressOf(setting, order).phase : undefined;
    if (phase && phase !== 'done') return [];
    const message = `names ${quote(id)}, which is ${phase ?? 'not an order of this plant'}`;
    return [{ field: `removeOrders[${index}]`, message }];
  });
  const added = new Set<string>();
  const additions = scenario.addOrders.flatMap((data, index) => {
    const order = orders.get(data.order) ?? unknownOrder(data.order);
    const isTaken = added.has(data.order) || order.cancelled || conflictOf(order, data).length > 0;
    added.add(data.order);
    const message = `is ${quote(data.order)}, which another order has; give it an id of its own`;
    return isTaken
      ? [{ field: `addOrders[${index}].order`, message }]
      : orderFaults(setting, data, `addOrders[${index}].`);
  });
  return [...removals, ...additions];
}

/** Each cell that gets overtime, with its new capacity. */
function overtimeCells(setting: Setting<Plant>, scenario: Scenario): CapacityChange[] {
  const capacity = capacityOf(setting, [...setting.capacityChanges, ...scenario.capacity]);
  return setting.plant.stages.flatMap((stage) => {
    const totals = new Map<number, number>();
    for (const { from, to, minutes } of scenario.overtime.filter((each) => each.stage === stage.id)) {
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

/**
 * Refuses a scenario of which any part could not be applied.
 * @param known what the plant knows of the orders that the scenario names, open or not
 */
export function changesOf<P extends Plant>(
  setting: Setting<P>,
  scenario: Scenario,
  known: readonly Order[],
): Changes<P> {
  const plant = editedPlant(setting.plant, scenario);
  refuse([
    ...capacityFaults(setting, scenario),
    ...(scenario.hoursBank ? plantFaults(plant) : []),
    ...ordersFaults(setting, scenario, known),
  ]);
  const type = 'pbc.capacity.changed';
  const events: Changes['events'] = [
    ...scenario.capacity.map((data, index) => ({ key: `capacity/${index}`, type, data }) as const),
    ...overtimeCells({ ...setting, plant }, scenario).map(
      (data) => ({ key: `overtime/${data.from}/${data.stage}`, type, data }) as const,
    ),
    ...scenario.addOrders.map(
      (data, index) => ({ key: `add/${index}`, type: 'pbc.order.placed', data }) as const,
    ),
    ...scenario.removeOrders.map(
      (order, index) => ({ key: `remove/${index}`, type: 'pbc.order.cancelled', data: { order } }) as const,
    ),
  ];
  return { plant, events };
}
