import type { PlantForm } from '../plant-form.js';
import { type ByPlace, withEntry, withoutEntries } from './by-place.js';
import type { PersonRow } from './people.js';
import { type ProductRow, stagesWorkingOn, TIME_KINDS, totalOf } from './products.js';
import { withoutRow, withRow } from './rows.js';
import { capacityOf, type PlaceRow, placeRows, type StageRow } from './stages.js';

// Removing a stage or a centre, so that nothing is left that names it.

/** What names some places. */
export interface Uses {
  products: ProductRow[];
  people: PersonRow[];
  overrides: number;
  hasBalance: boolean;
}

const keysOf = (stage: StageRow): string[] => placeRows([stage]).map(({ key }) => key);

const peopleOf = ({ pool, people, operators }: PlantForm): PersonRow[] => [
  ...(pool === 'people' ? people : []),
  ...operators,
];

export function usesOf(form: PlantForm, place: StageRow | PlaceRow): Uses {
  const keys = 'centres' in place ? keysOf(place) : [place.key];
  const isIts = (key: string): boolean => keys.includes(key);
  const namesIt = (row: ProductRow): boolean =>
    [...TIME_KINDS, 'families' as const].some((kind) => keys.some((key) => row[kind].get(key))) ||
    [...row.centres.values()].flat().some(isIts) ||
    [...row.operations, ...row.lines].some(({ stage }) => isIts(stage));
  return {
    products: form.products.filter(namesIt),
    people: peopleOf(form).filter(({ places }) => places.some(isIts)),
    overrides: form.overrides.filter((override) => isIts(override.place)).length,
    hasBalance: keys.some((key) => form.bank?.opening.get(key)),
  };
}

/** Those who would be left with no work, or with nowhere to do it. */
export function inTheWayOf(form: PlantForm, stage: StageRow): Pick<Uses, 'products' | 'people'> {
  const keys = keysOf(stage);
  const { products, people } = usesOf(form, stage);
  return {
    products: products.filter((row) => stagesWorkingOn(row, form.stages).every((each) => each === stage)),
    people: people.filter(({ places }) => places.every((key) => keys.includes(key))),
  };
}

/** A product still takes its components: at its next stage, or else at its last. Nothing may be `inTheWayOf` it. */
export function withoutStage(form: PlantForm, stage: StageRow): PlantForm {
  const keys = keysOf(stage);
  const stages = withoutRow(form.stages, stage);
  const later = form.stages.slice(form.stages.indexOf(stage) + 1);
  const product = (row: ProductRow): ProductRow => {
    const heir = stagesWorkingOn(row, later).at(0) ?? stagesWorkingOn(row, stages).at(-1) ?? stages[0];
    return {
      ...row,
      minutes: withoutEntries(row.minutes, keys),
      setupMinutes: withoutEntries(row.setupMinutes, keys),
      leadMinutes: withoutEntries(row.leadMinutes, keys),
      families: withoutEntries(row.families, keys),
      centres: withoutEntries(row.centres, keys),
      operations: row.operations.filter((step) => step.stage !== stage.key),
      lines: row.lines.map((line) => (line.stage === stage.key ? { ...line, stage: heir.key } : line)),
    };
  };
  const person = (row: PersonRow): PersonRow => ({
    ...row,
    places: row.places.filter((key) => !keys.includes(key)),
  });
  return {
    ...form,
    stages,
    products: form.products.map(product),
    people: form.people.map(person),
    operators: form.operators.map(person),
    overrides: form.overrides.filter(({ place }) => !keys.includes(place)),
    bank: form.bank && { ...form.bank, opening: withoutEntries(form.bank.opening, keys) },
  };
}

/**
 * @param heir the key of what takes over its minutes, and whatever could go nowhere else: another centre of the stage,
 * or the stage itself after its last one
 */
export function withoutCentre(form: PlantForm, stage: StageRow, centre: PlaceRow, heir: string): PlantForm {
  const isLast = stage.centres.length === 1;
  const handedOn = (map: ByPlace, join: (texts: (string | undefined)[]) => number): ByPlace => {
    const [own, rest] = [map.get(centre.key), withoutEntries(map, [centre.key])];
    if (!Number(own)) return rest;
    return withEntry(rest, heir, Number(map.get(heir)) ? String(join([own, map.get(heir)])) : own!);
  };
  const longest = (texts: (string | undefined)[]): number => Math.max(...texts.map(Number));
  const placesLeft = (places: string[], needsHeir: boolean): string[] => {
    if (!places.includes(centre.key)) return places;
    const rest = places.filter((key) => key !== centre.key);
    return needsHeir || rest.length === 0 ? [...new Set([...rest, heir])] : rest;
  };
  const product = (row: ProductRow): ProductRow => {
    const choice = row.centres.get(stage.key);
    return {
      ...row,
      minutes: handedOn(row.minutes, totalOf),
      setupMinutes: handedOn(row.setupMinutes, longest),
      centres:
        choice && !isLast
          ? withEntry(row.centres, stage.key, placesLeft(choice, Number(row.minutes.get(centre.key)) > 0))
          : withoutEntries(row.centres, [stage.key]),
    };
  };
  const person = (row: PersonRow): PersonRow => ({ ...row, places: placesLeft(row.places, isLast) });
  // A day's minutes are the centre's own capacity, which only its stage can take over.
  const heirsDays = new Set(form.overrides.flatMap(({ place, date }) => (place === heir ? date : [])));
  const overrides = form.overrides.flatMap((row) => {
    if (row.place !== centre.key) return row;
    return isLast && !heirsDays.has(row.date) ? { ...row, place: heir } : [];
  });
  return {
    ...form,
    stages: withRow(form.stages, stage, {
      centres: withoutRow(stage.centres, centre),
      ...(isLast && capacityOf(centre)),
    }),
    products: form.products.map(product),
    people: form.people.map(person),
    operators: form.operators.map(person),
    overrides,
    bank: form.bank && { ...form.bank, opening: handedOn(form.bank.opening, totalOf) },
  };
}
