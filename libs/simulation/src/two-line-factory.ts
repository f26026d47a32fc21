import { type PlantDocument, plantSchema } from '#contracts';
import type { FactoryDesign } from './factory.js';
import type { StockedPart } from './physical/buyer.js';
import { shoeFactory } from './shoe-factory.js';

const STAGES: Record<string, object> = {
  cutting: { machines: 4, setups: 'family' },
  stitching: {
    capacity: undefined,
    setups: 'family',
    centres: [
      { id: 'line-1', name: 'Line 1', capacity: 5280 },
      { id: 'line-2', name: 'Line 2', capacity: 3600 },
    ],
  },
  assembly: { setups: 'family' },
};

const SETUP_MINUTES = { cutting: 30, stitching: 90, assembly: 45 };

/** Only line 1 can stitch heavy leather, and only line 2 knitted uppers. */
const LINES: Record<string, string[]> = { 'work-boot': ['line-1'], 'slip-on': ['line-2'] };

const PEOPLE = [
  { id: 'cutter-1', stages: ['cutting', 'shipping'] },
  { id: 'stitcher-1', stages: ['stitching'] },
  { id: 'laster-1', stages: ['assembly', 'line-2'] },
];

const LEATHER_LEAD_PERIODS = 4;

/** A pack lasts about two days. */
const STOCK: StockedPart[] = [
  { part: 'leather', opening: 500, pack: 250 },
  { part: 'canvas', opening: 300, pack: 150 },
  { part: 'rubber', opening: 800, pack: 400 },
];

/** The shoe factory with two stitching lines, four presses, family set-ups, lots, named skills and stock. */
export function twoLineFactory(): FactoryDesign & { plant: PlantDocument } {
  const { plant: pooled, demand, habits } = shoeFactory();
  const plant = plantSchema.parse({
    ...pooled,
    stages: pooled.stages.map((stage) => ({ ...stage, ...STAGES[stage.id] })),
    products: pooled.products.map((product) => ({
      ...product,
      setupMinutes: SETUP_MINUTES,
      ...(product.id in LINES && { centres: { stitching: LINES[product.id] } }),
    })),
    parts: pooled.parts?.map((part) =>
      part.id === 'leather' ? { ...part, leadPeriods: LEATHER_LEAD_PERIODS } : part,
    ),
    polyvalent: { people: PEOPLE, minutesPerWorker: 420 },
    lotSize: { max: 120, multiple: 12 },
  });
  return { plant, demand, habits: { ...habits, absenceChance: 0.02, lateDeliveryChance: 0.2 }, stock: STOCK };
}
