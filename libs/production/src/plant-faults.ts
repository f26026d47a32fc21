import { type Fault, fault, LIMITS, quote } from '#contracts';
import { phrases } from '#language';
import { billFaults } from './bill-faults.js';
import { calendarFaults } from './calendar/calendar-faults.js';
import { notAStage, unknownPlaceFaults, workPlaceFaults } from './centre-faults.js';
import { lotSizeFaults, quantityRulesOf } from './orders/quantities.js';
import { hasStage, type Plant, type Product } from './plant.js';
import { foldedName, resourcesOf } from './resources.js';

const text = phrases('plantFile');
const routing = phrases('routing');

export function unknownStageFaults(plant: Plant, field: string, stages: readonly string[]): Fault[] {
  return stages
    .filter((stage) => !hasStage(plant, stage))
    .map((stage) => fault(field, notAStage(plant, stage)));
}

function repeatedIds(field: string, entries: readonly { id: string }[]): Fault[] {
  const seen = new Set<string>();
  return entries.flatMap(({ id }, index) => {
    if (seen.has(id)) return [fault(`${field}[${index}].id`, text.repeatedId({ id: JSON.stringify(id) }))];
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
  if (count > LIMITS.centres) return [fault('stages', text.tooManyCentres({ count, limit: LIMITS.centres }))];
  const clashes = new Map(plant.stages.map(({ id }) => [id, text.idOfStage]));
  return placesOf(plant).flatMap(({ id, kind, field }) => {
    if (kind === 'stage') return [];
    const clash = clashes.get(id);
    clashes.set(id, clash ?? text.idOfCentre);
    return clash ? [fault(`${field}.id`, clash({ id: quote(id) }))] : [];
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
      if (owner.id === place.id) return [];
      const clash = owner.kind === 'stage' ? text.aliasOfStage : text.aliasOfCentre;
      return [
        fault(`${place.field}.aliases[${index}]`, clash({ alias: quote(alias), owner: quote(owner.id) })),
      ];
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
    faults.push(fault(`${field}.minutes`, routing.noMinutes));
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
