import { type PlantDocument, plantSchema } from '#contracts';
import type { Random } from '#random';
import type { PlacedData } from '../tasks.js';
import { UNTIDY_HABITS } from './habits.js';
import type { UntidyDesign } from './untidy-factory.js';

/** `visits` is the share of orders that have work there, and `unitMinutes` what one of their units takes on average. */
const STAGES = [
  { id: 'turning', machines: ['Lathe 1', 'Lathe 2', 'Lathe 3', 'Lathe 4'], visits: 0.85, unitMinutes: 7.5 },
  { id: 'milling', machines: ['Mill 1', 'Mill 2'], visits: 0.45, unitMinutes: 7 },
  { id: 'grinding', machines: ['Grinder 1', 'Grinder 2', 'Grinder 3'], visits: 0.6, unitMinutes: 7.5 },
  { id: 'lapping', machines: ['Lapper'], visits: 0.35, unitMinutes: 4 },
  { id: 'inspection', machines: ['Bench 1', 'Bench 2'], visits: 1, unitMinutes: 2.8 },
  { id: 'packing', machines: ['Packing table'], visits: 0.7, unitMinutes: 1.6 },
];
const MINUTES_A_MACHINE = 480;
const OPERATIONS = ['first', 'second', 'third'];
const SEVERAL_OPERATIONS_CHANCE = 0.31;
const OPENING_BOOK = 24;

function orderOf(order: string, period: number, random: Random): PlacedData {
  const quantity = random.chance(0.1) ? random.whole(100, 200) : random.whole(10, 90);
  const visited = STAGES.filter(({ visits }) => random.chance(visits));
  const minutes = Object.fromEntries(
    visited.map(({ id, unitMinutes }) => [id, Math.ceil(quantity * unitMinutes * random.between(0.5, 1.5))]),
  );
  const due = period + (period === 0 ? random.whole(3, 14) : random.whole(8, 16));
  if (!random.chance(SEVERAL_OPERATIONS_CHANCE)) return { order, quantity, due, minutes };

  const { id: stage } = random.pick(visited);
  const ids = OPERATIONS.slice(0, random.whole(2, 3));
  const operations = { [stage]: ids.map((id) => ({ id, minutes: Math.ceil(minutes[stage] / ids.length) })) };
  delete minutes[stage];
  return { order, quantity, due, minutes, operations };
}

/** A job shop whose busiest stages are loaded to about 80% before rework, and whose orders nearly all skip a stage. */
export function machineShop(flow: NonNullable<PlantDocument['flow']>): UntidyDesign {
  const plant = plantSchema.parse({
    name: 'Machine shop',
    stages: STAGES.map(({ id, machines }) => ({
      id,
      capacity: machines.length * MINUTES_A_MACHINE,
      aliases: machines,
    })),
    flow,
    rollSeconds: 0.05,
    replanSeconds: 0.01,
  });
  return {
    plant,
    demand: (period, random) =>
      Array.from({ length: period === 0 ? OPENING_BOOK : random.whole(1, 7) }, (_, index) =>
        orderOf(`WO-${(period + 10) * 100 + index + 1}`, period, random),
      ),
    habits: UNTIDY_HABITS,
  };
}
