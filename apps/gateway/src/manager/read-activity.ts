import {
  type Activity,
  type ActivityEntry,
  type ActivityKind,
  type ActivityQuery,
  type EventActivity,
  searchable,
} from '#contracts';
import { dayOfDate, type Plant, productNameOf, productOf, startOfDay } from '#production';
import { latestFirst, type PlantReader, type StoredEventActivity } from '#store';
import { kindOfEvent, typesOfKind } from './activity-kinds.js';

const END_OF_TIME = Date.parse('9999-01-01');

/** A whole name or id means that operator alone, so that "Operator 1" does not bring "Operator 10". */
function operatorsCalled({ operators = [] }: Plant, person: string | undefined): string[] {
  if (person === undefined) return [];
  const wanted = searchable(person);
  const idsWhere = (holds: (name: string) => boolean): string[] =>
    operators.filter(({ id, name = id }) => [id, name].map(searchable).some(holds)).map(({ id }) => id);
  const exact = idsWhere((name) => name === wanted);
  return [person, ...(exact.length > 0 ? exact : idsWhere((name) => name.includes(wanted)))];
}

function eventEntryOf(plant: Plant, event: StoredEventActivity): EventActivity {
  const { product, part } = event.data as { product?: string; part?: string };
  const kind = kindOfEvent(event.type, event.via);
  if (part === undefined) return { ...event, kind, name: productNameOf(plant, product) };
  const known = plant.parts?.find(({ id }) => id === part) ?? productOf(plant, part);
  return { ...event, kind, name: known?.name ?? null, unit: known?.unit ?? null };
}

/** One page of the log: the latest of each of its lists, merged. */
export async function readActivity(
  { activity, context: { plant } }: PlantReader,
  { kind, person, order, from, to, before, limit }: ActivityQuery,
  seesTokens: boolean,
): Promise<Activity> {
  const startOf = (date: string, daysLater: number): number =>
    Math.min(END_OF_TIME, Math.max(0, startOfDay(dayOfDate(date) + daysLater, plant.timeZone)));
  const window = {
    from: from === undefined ? 0 : startOf(from, 0),
    until: to === undefined ? END_OF_TIME : startOf(to, 1),
    before,
    limit: limit + 1,
    actor: person,
  };
  const wants = (own: ActivityKind): boolean => order === undefined && (kind ?? own) === own;
  const found: ActivityEntry[] = [];

  const types = kind && typesOfKind(kind);
  if (types?.length !== 0) {
    const filter = {
      types,
      areMoves: kind && kind === 'move',
      order,
      operators: operatorsCalled(plant, person),
    };
    found.push(...(await activity.events(window, filter)).map((event) => eventEntryOf(plant, event)));
  }
  for (const deed of ['edit', 'import'] as const)
    if (wants(deed)) found.push(...(await activity.deeds(window, deed)));
  if (wants('roll')) found.push(...(await activity.rolls(window)));
  if (wants('token') && seesTokens)
    for (const revoked of [false, true]) found.push(...(await activity.tokens(window, revoked)));

  const entries = found.sort(latestFirst).slice(0, limit);
  return {
    entries,
    next: found.length > limit ? entries[limit - 1].cursor : null,
  };
}
