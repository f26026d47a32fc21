import { type PlantDocument, plantSchema } from '#contracts';
import type { Demand, FactoryDesign } from './factory.js';
import { USUAL_HABITS } from './floor.js';

const FULL_DAY = ['07:00-11:30', '12:30-16:00'];
const STAGES = ['supply', 'cutting', 'stitching', 'assembly', 'shipping'];
const SETUP_MINUTES = { cutting: 15, stitching: 30, assembly: 20 };

const one = (id: string, quantity = 1): { id: string; quantity: number } => ({ id, quantity });

/** For a pair. */
function componentsOf(family: string): object {
  return {
    cutting: [family === 'textile' ? one('canvas', 0.3) : one('leather', family === 'boot' ? 0.4 : 0.2)],
    stitching: [one('thread', 12)],
    assembly: [one(family === 'boot' ? 'lug-sole' : 'flat-sole', 2)],
    shipping: [one('box')],
  };
}

const PARTS = [
  { id: 'flat-sole', name: 'Flat sole', leadPeriods: 1, components: [one('rubber', 0.12)] },
  { id: 'lug-sole', name: 'Lug sole', leadPeriods: 1, components: [one('rubber', 0.3), one('shank')] },
  { id: 'leather', name: 'Leather', unit: 'm²', leadPeriods: 2 },
  { id: 'canvas', name: 'Canvas', unit: 'm²', leadPeriods: 1 },
  { id: 'thread', name: 'Thread', unit: 'm', leadPeriods: 1 },
  { id: 'rubber', name: 'Rubber compound', unit: 'kg', leadPeriods: 2 },
  { id: 'shank', name: 'Steel shank', leadPeriods: 3 },
  { id: 'box', name: 'Shoe box', leadPeriods: 2 },
];

function model(id: string, family: string, minutes: number[], leadMinutes?: Record<string, number>): object {
  const byStage = Object.fromEntries(STAGES.map((stage, index) => [stage, minutes[index]]));
  return {
    id,
    family,
    minutes: byStage,
    setupMinutes: SETUP_MINUTES,
    leadMinutes,
    components: componentsOf(family),
  };
}

const PLANT = {
  name: 'Demo shoe plant',
  timeZone: 'America/Sao_Paulo',
  calendar: {
    period: 'day',
    hours: {
      mon: FULL_DAY,
      tue: FULL_DAY,
      wed: FULL_DAY,
      thu: FULL_DAY,
      fri: ['07:00-11:30', '12:30-14:30'],
    },
  },
  stages: [
    { id: 'supply', name: 'Supply', capacity: 480 },
    { id: 'cutting', name: 'Cutting', capacity: 2640 },
    { id: 'stitching', name: 'Stitching', capacity: 8880, span: 2 },
    { id: 'assembly', name: 'Assembly', capacity: 4320, rule: 'slack' },
    { id: 'shipping', name: 'Shipping', capacity: 720 },
  ],
  products: [
    model('derby', 'leather', [0.5, 3.4, 13, 5.5, 0.8]),
    model('loafer', 'leather', [0.5, 2.8, 10, 5, 0.8]),
    model('runner', 'textile', [0.4, 2.4, 12, 4.5, 0.7]),
    model('slip-on', 'textile', [0.4, 1.8, 7, 4, 0.7]),
    model('sandal', 'open', [0.3, 3.2, 5, 4.5, 0.6]),
    // Its sole cures for more than a period, which puts it on assembly's bottleneck list.
    model('work-boot', 'boot', [0.7, 4.5, 18, 7.5, 1.1], { assembly: 720 }),
  ],
  parts: PARTS,
  polyvalent: { workers: 2, minutesPerWorker: 420 },
  hoursBank: { maxPerPeriod: 120, settleEvery: 10 },
  maxEarliness: 5,
  rollSeconds: 0.5,
  replanSeconds: 0.2,
};

const CUSTOMERS = [
  'North depot',
  'South depot',
  'Export desk',
  'Web shop',
  'Outlet chain',
  'Workwear dealer',
];
const PAIRS_A_CARTON = 12;

function shoeDemand({ products }: PlantDocument): Demand {
  return (period, random) =>
    Array.from({ length: period === 0 ? 60 : random.whole(6, 16) }, (_, index) => {
      const isRush = random.chance(0.12);
      const cartons = random.chance(0.06) ? random.whole(12, 22) : random.whole(1, 8);
      return {
        order: `SO-${(period + 10) * 100 + index + 1}`,
        product: random.pick(products).id,
        quantity: cartons * PAIRS_A_CARTON,
        due: period + (isRush ? random.whole(6, 8) : random.whole(8, 14)),
        weight: isRush ? 3 : 1,
        customer: random.pick(CUSTOMERS),
      };
    });
}

/** A plant that makes about 750 pairs a day, with stitching as a double period. */
export function shoeFactory(): FactoryDesign & { plant: PlantDocument } {
  const plant = plantSchema.parse(PLANT);
  return { plant, demand: shoeDemand(plant), habits: USUAL_HABITS };
}
