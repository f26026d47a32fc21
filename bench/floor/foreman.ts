import type { Item } from '#contracts';
import {
  canWorkAt,
  groupBy,
  type Minutes,
  type Period,
  type Person,
  type Plant,
  type Resource,
  sharesSetups,
  sumOf,
} from '#production';
import { isDoneAt, type Task, tasksOf } from '#simulation';

// What a foreman who knows the floor does each morning with lists that know only stages.

/** A centre, or a stage that has none, with the work that it has been given for the period. */
export interface Loaded {
  resource: Resource;
  capacity: Minutes;
  minutes: Minutes;
  families: Set<string | undefined>;
  items: Item[];
}

interface Lot {
  item: Item;
  task: Task;
  choice: Loaded[];
  /** For this period, at an even pace and without its set-up. */
  minutes: Minutes;
  isBegun: boolean;
}

/**
 * Shares a stage's list among its centres. A lot stays where it was begun. Then come those with the least choice, a
 * family at a time: each goes where it fits without a new set-up, else where it fits, else to the least overloaded.
 */
export function shareList(
  plant: Plant,
  centres: readonly Pick<Loaded, 'resource' | 'capacity'>[],
  items: readonly Item[],
  period: Period,
  begunAt: (item: Item) => string | undefined,
): Loaded[] {
  const { stage } = centres[0].resource;
  const loaded = centres.map((centre): Loaded => ({ ...centre, minutes: 0, families: new Set(), items: [] }));
  const lots = items.map((item): Lot => {
    const tasks = tasksOf(plant, { product: item.product ?? undefined, quantity: 1 });
    const [task, ...others] = tasks.filter((each) => each.stage === stage);
    if (others.length > 0)
      throw new Error(`The foreman takes one task a stage, and ${item.order} has more at ${stage}.`);
    const begun = begunAt(item);
    const choice = loaded.filter(({ resource }) =>
      begun ? resource.id === begun : isDoneAt(task, resource),
    );
    const minutes = (item.quantity * task.unitMinutes) / Math.max(1, item.stayEnds - period + 1);
    return { item, task, choice, minutes, isBegun: begun !== undefined };
  });
  const families = groupBy(lots, ({ task }) => task.family);
  const sizeOf = ({ task }: Lot): Minutes => sumOf(families.get(task.family) ?? [], ({ minutes }) => minutes);
  lots.sort(
    (a, b) =>
      Number(b.isBegun) - Number(a.isBegun) ||
      a.choice.length - b.choice.length ||
      sizeOf(b) - sizeOf(a) ||
      b.minutes - a.minutes,
  );

  for (const { item, task, choice, minutes, isBegun } of lots) {
    const offers = choice.map((centre) => {
      const isSetUp = isBegun || (sharesSetups(plant, stage) && centre.families.has(task.family));
      const added = minutes + (isSetUp ? 0 : task.setupMinutes);
      const load = (centre.minutes + added) / centre.capacity;
      return { centre, added, load, fits: load <= 1 };
    });
    const [{ centre, added }] = offers.sort(
      (a, b) => Number(b.fits) - Number(a.fits) || (a.fits ? a.added - b.added : 0) || a.load - b.load,
    );
    centre.minutes += added;
    centre.families.add(task.family);
    centre.items.push(item);
  }
  return loaded;
}

/** Everybody who is present goes where they can work and the most minutes lack, those with the least choice first. */
export function placePeople(
  plant: Plant,
  present: readonly Person[],
  loaded: readonly Loaded[],
): Map<string, string[]> {
  const places = loaded
    .filter(({ capacity }) => capacity > 0)
    .map(({ resource, minutes, capacity }) => ({
      resource,
      lacking: minutes - capacity,
      people: [] as string[],
    }));
  const choiceOf = (person: Person): typeof places =>
    places.filter(({ resource }) => canWorkAt(person, resource));
  const needs = (person: Person): number => choiceOf(person).filter(({ lacking }) => lacking > 0).length;
  for (const person of present.toSorted((a, b) => needs(a) - needs(b))) {
    const place = choiceOf(person)
      .sort((a, b) => b.lacking - a.lacking)
      .at(0);
    if (!place) continue;
    place.people.push(person.id);
    place.lacking -= plant.polyvalent?.minutesPerWorker ?? 0;
  }
  return new Map(places.map(({ resource, people }) => [resource.id, people]));
}
