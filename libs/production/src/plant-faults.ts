import { type Fault, LIMITS, quote } from '#contracts';
import { billFaults } from './bill-faults.js';
import { calendarFaults } from './calendar/calendar-faults.js';
import { unknownPlaceFaults, workPlaceFaults } from './centre-faults.js';
import { lotSizeFaults, quantityRulesOf } from './orders/quantities.js';
import { hasStage, type Plant, type Product } from './plant.js';
import { foldedName, resourcesOf } from './resources.js';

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

/** Every stage and centre, with its field. */
const placesOf = ({ stages }: Plant): { id: string; aliases?: string[]; kind: string; field: string }[] =>
  stages.flatMap((stage, index) => [
    { ...stage, kind: 'stage', field: `stages[${index}]` },
    ...(stage.centres ?? []).map((centre, place) => ({
      ...centre,
      kind: 'centre',
      field: `stages[${index}].centres[${place}]`,
    })),
  ]);

/** Minutes and skills name a centre by its id alone. */
function centreFaults(plant: Plant): Fault[] {
  const count = resourcesOf(plant).filter(({ centre }) => centre !== undefined).length;
  if (count > LIMITS.centres)
    return [{ field: 'stages', message: `have ${count} centres, and the limit is ${LIMITS.centres}` }];
  const kinds = new Map(plant.stages.map(({ id }) => [id, 'a stage']));
  return placesOf(plant).flatMap(({ id, kind, field }) => {
    if (kind === 'stage') return [];
    const owner = kinds.get(id);
    kinds.set(id, owner ?? 'another centre');
    return owner ? [{ field: `${field}.id`, message: `is ${quote(id)}, which is the id of ${owner}` }] : [];
  });
}

/** A name that could mean two places would send reports to the wrong one. */
function aliasFaults(plant: Plant): Fault[] {
  const places = placesOf(plant);
  const owners = new Map(places.map((place) => [foldedName(place.id), place]));
  return places.flatMap((place) =>
    (place.aliases ?? []).flatMap((alias, index) => {
      const owner = owners.get(foldedName(alias)) ?? place;
      owners.set(foldedName(alias), owner);
      const message = `is ${quote(alias)}, which already names the ${owner.kind} ${quote(owner.id)}`;
      return owner.id === place.id ? [] : [{ field: `${place.field}.aliases[${index}]`, message }];
    }),
  );
}

function productFaults(plant: Plant, product: Product, field: string): Fault[] {
  const faults = (['operations', 'leadMinutes', 'family', 'components'] as const).flatMap((name) => {
    const byStage = product[name];
    return typeof byStage === 'object'
      ? unknownStageFaults(plant, `${field}.${name}`, Object.keys(byStage))
      : [];
  });
  faults.push(
    ...workPlaceFaults(plant, product, `${field}.`),
    ...lotSizeFaults(
      `${field}.lotSize`,
      product.lotSize,
      quantityRulesOf(plant, { product: product.id }).decimals,
    ),
  );
  if (!givesMinutes(product) && !givesMinutes({ minutes: product.setupMinutes })) {
    faults.push({ field: `${field}.minutes`, message: 'must be more than 0 in at least one stage' });
  }
  return faults;
}

/** What is wrong between the fields of a plant, each of which is well formed. */
export function plantFaults(plant: Plant): Fault[] {
  const { stages, products, calendar, hoursBank, operators = [] } = plant;
  const people = plant.polyvalent?.people ?? [];
  return [
    ...repeatedIds('stages', stages),
    ...centreFaults(plant),
    ...aliasFaults(plant),
    ...lotSizeFaults('lotSize', plant.lotSize, plant.decimals ?? 0),
    ...repeatedIds('polyvalent.people', people),
    ...people.flatMap((person, index) =>
      unknownPlaceFaults(plant, `polyvalent.people[${index}].stages`, person.stages),
    ),
    ...repeatedIds('operators', operators),
    ...operators.flatMap((operator, index) =>
      unknownPlaceFaults(plant, `operators[${index}].stages`, operator.stages ?? []),
    ),
    ...repeatedIds('products', products),
    ...repeatedIds('parts', plant.parts ?? []),
    ...billFaults(plant),
    ...products.flatMap((product, index) => productFaults(plant, product, `products[${index}]`)),
    ...unknownPlaceFaults(plant, 'hoursBank.opening', Object.keys(hoursBank?.opening ?? {})),
    ...(calendar?.overrides ?? []).flatMap(({ stage }, index) =>
      unknownPlaceFaults(plant, `calendar.overrides[${index}].stage`, stage === undefined ? [] : [stage]),
    ),
    ...(calendar ? calendarFaults(calendar) : []),
  ];
}
