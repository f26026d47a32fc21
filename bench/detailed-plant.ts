import type { PlantInput } from '#contracts';
import type { Happening, Random } from '#simulation';

/** Of an average order at one stage: 550 units of 0.1 minutes, and a set-up. */
export const ORDER_MINUTES = 60;
export const PRODUCTS = 60;
const MEAN_QUANTITY = 550;
const CENTRE_COUNTS = [4, 8, 2, 3, 1, 5, 2];
const [FAMILIES, PARTS, PEOPLE] = [12, 50, 14];

const list = <T>(length: number, make: (index: number) => T): T[] =>
  Array.from({ length }, (_, index) => make(index));

/** Machines at two stages, family set-ups at three, and two centres side by side at one. A tenth of the orders go in lots. */
export function detailedPlant(random: Random, ordersAPeriod: number): PlantInput {
  const stages = CENTRE_COUNTS.map((count, index) => {
    const capacity = (ordersAPeriod * ORDER_MINUTES) / count;
    const machines = index % 4 === 0 ? Math.round(capacity / 480) : undefined;
    const centres = list(count, (place) => ({ id: `s${index}-${place}`, capacity, machines }));
    return { id: `s${index}`, centres, setups: index % 2 === 1 ? ('family' as const) : undefined };
  });
  const [sideBySide, chosen] = [stages[2], stages.toSpliced(2, 1)];
  const families = list(FAMILIES, (family) =>
    chosen.map(({ id, centres }): [string, string[]] => {
      const ids = [centres[family % centres.length], random.pick(centres), random.pick(centres)].map(
        (each) => each.id,
      );
      return [id, [...new Set(ids)]];
    }),
  );
  const products = list(PRODUCTS, (index) => ({
    id: `model-${index}`,
    family: `family-${index % FAMILIES}`,
    minutes: Object.fromEntries([
      ...chosen.map(({ id }) => [id, random.whole(5, 15) / 100] as const),
      ...sideBySide.centres.map(({ id }) => [id, random.whole(5, 15) / 200] as const),
    ]),
    setupMinutes: Object.fromEntries(chosen.map(({ id, setups }) => [id, setups ? 120 : 5])),
    centres: Object.fromEntries(families[index % FAMILIES]),
    components: Object.fromEntries(
      [index % PARTS, random.below(PARTS)].map((part) => [
        stages[part % stages.length].id,
        [{ id: `part-${part}`, quantity: 1 }],
      ]),
    ),
  }));
  const people = list(PEOPLE, (index) => ({
    id: `w${index}`,
    stages: [stages[index % stages.length].id, random.pick(random.pick(stages).centres).id],
  }));
  return {
    stages,
    products,
    parts: list(PARTS, (part) => ({ id: `part-${part}`, leadPeriods: random.whole(1, 10) })),
    polyvalent: { people, minutesPerWorker: 480 },
    lotSize: { max: 900, multiple: 12 },
  };
}

/** Each part has stock for 4 to 16 periods, and a receipt for as many again. */
export function stockOf(random: Random, ordersAPeriod: number): Happening[] {
  const eachPeriod = Math.round((2 * ordersAPeriod * MEAN_QUANTITY) / PARTS);
  return list(PARTS, (index): Happening[] => {
    const [part, quantity] = [`part-${index}`, eachPeriod * random.whole(4, 16)];
    return [
      { type: 'pbc.stock.counted', data: { part, quantity } },
      { type: 'pbc.stock.expected', data: { receipt: part, part, quantity, due: random.whole(9, 16) } },
    ];
  }).flat();
}
