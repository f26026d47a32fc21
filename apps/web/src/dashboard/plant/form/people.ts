import type { PlantDocument, PlantInput } from '#contracts';
import { randomId } from '../../../browser/random-id.js';
import type { IdOf } from './by-place.js';
import type { Row } from './rows.js';
import { required, typed, unlessBlank, unlessEmpty } from './typed.js';

type Person = NonNullable<PlantDocument['operators']>[number];

/** A polyvalent person, or an operator. */
export interface PersonRow extends Row {
  stored?: Person;
  id: string;
  name: string;
  /** The keys of stages' and centres' rows. For an operator, none stands for all. */
  places: string[];
}

export interface PeopleForm {
  pool: 'none' | 'workers' | 'people';
  workers: string;
  people: PersonRow[];
  minutesPerWorker: string;
  operators: PersonRow[];
}

export const blankPerson = (): PersonRow => ({ key: randomId(), id: '', name: '', places: [] });

const personRow = (stored: Person): PersonRow => ({
  key: stored.id,
  stored,
  id: stored.id,
  name: typed(stored.name),
  places: stored.stages ?? [],
});

export const peopleFormOf = ({ polyvalent, operators = [] }: PlantDocument): PeopleForm => ({
  pool: polyvalent ? (polyvalent.people ? 'people' : 'workers') : 'none',
  workers: typed(polyvalent?.workers),
  people: polyvalent?.people?.map(personRow) ?? [],
  minutesPerWorker: typed(polyvalent?.minutesPerWorker),
  operators: operators.map(personRow),
});

export function peopleSettingsOf(form: PeopleForm, idOf: IdOf): Partial<PlantInput> {
  // One who has no badge goes by their name.
  const personOf = ({ stored, id, name, places }: PersonRow): Person & { stages: string[] } => ({
    ...stored,
    id: id.trim() || name.trim(),
    name: unlessBlank(name),
    stages: places.map(idOf),
  });
  const minutesPerWorker = required(form.minutesPerWorker);
  const pools = {
    none: undefined,
    workers: { workers: required(form.workers), minutesPerWorker },
    people: { people: form.people.map(personOf), minutesPerWorker },
  };
  const operators = form.operators
    .map(personOf)
    .map((each) => ({ ...each, stages: unlessEmpty(each.stages) }));
  return { polyvalent: pools[form.pool], operators: unlessEmpty(operators) };
}
