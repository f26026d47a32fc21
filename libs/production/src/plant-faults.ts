import { type Fault, quote } from '#contracts';
import { billFaults } from './bill-faults.js';
import { calendarFaults } from './calendar/calendar-faults.js';
import { foldedName, hasStage, type Plant, type Product } from './plant.js';

export function unknownStageFaults(plant: Plant, field: string, stages: readonly string[]): Fault[] {
  return stages
    .filter((stage) => !hasStage(plant, stage))
    .map((stage) => ({
      field,
      message: `names ${JSON.stringify(stage)}, which is not a stage of this plant (${plant.stages.map(({ id }) => id).join(', ')})`,
    }));
}

function repeatedIds(field: string, entries: readonly { id: string }[]): Fault[] {
  const seen = new Set<string>();
  return entries.flatMap(({ id }, index) => {
    if (seen.has(id)) return [{ field: `${field}[${index}].id`, message: `repeats ${JSON.stringify(id)}` }];
    seen.add(id);
    return [];
  });
}

/** Whether any stage gets work from these. */
export function givesMinutes({
  minutes = {},
  operations = {},
}: Partial<Pick<Product, 'minutes' | 'operations'>>): boolean {
  const own = Object.entries(minutes).filter(([stage]) => !Object.hasOwn(operations, stage));
  return (
    own.some(([, total]) => total > 0) ||
    Object.values(operations)
      .flat()
      .some((each) => each.minutes > 0)
  );
}

/** A name that could mean two stages would send reports to the wrong one. */
function aliasFaults({ stages }: Plant): Fault[] {
  const owners = new Map(stages.map(({ id }) => [foldedName(id), id]));
  return stages.flatMap(({ id, aliases = [] }, index) =>
    aliases.flatMap((alias, place) => {
      const owner = owners.get(foldedName(alias)) ?? id;
      owners.set(foldedName(alias), owner);
      const message = `is ${quote(alias)}, which already names the stage ${quote(owner)}`;
      return owner === id ? [] : [{ field: `stages[${index}].aliases[${place}]`, message }];
    }),
  );
}

function productFaults(plant: Plant, product: Product, field: string): Fault[] {
  const faults = (
    ['minutes', 'operations', 'setupMinutes', 'leadMinutes', 'family', 'components'] as const
  ).flatMap((name) => {
    const byStage = product[name];
    return typeof byStage === 'object'
      ? unknownStageFaults(plant, `${field}.${name}`, Object.keys(byStage))
      : [];
  });
  if (!givesMinutes(product) && !givesMinutes({ minutes: product.setupMinutes })) {
    faults.push({ field: `${field}.minutes`, message: 'must be more than 0 in at least one stage' });
  }
  return faults;
}

/** What is wrong between the fields of a plant, each of which is well formed. */
export function plantFaults(plant: Plant): Fault[] {
  const { stages, products, calendar, hoursBank } = plant;
  return [
    ...repeatedIds('stages', stages),
    ...aliasFaults(plant),
    ...repeatedIds('products', products),
    ...repeatedIds('parts', plant.parts ?? []),
    ...billFaults(plant),
    ...products.flatMap((product, index) => productFaults(plant, product, `products[${index}]`)),
    ...unknownStageFaults(plant, 'hoursBank.opening', Object.keys(hoursBank?.opening ?? {})),
    ...(calendar?.overrides ?? []).flatMap(({ stage }, index) =>
      unknownStageFaults(plant, `calendar.overrides[${index}].stage`, stage === undefined ? [] : [stage]),
    ),
    ...(calendar ? calendarFaults(calendar) : []),
  ];
}
