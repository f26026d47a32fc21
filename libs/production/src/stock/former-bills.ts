import { isDeepStrictEqual } from 'node:util';
import { Bill } from '../bill.js';
import { groupBy } from '../collections.js';
import type { Order } from '../orders/order.js';
import { type Component, type Plant, productOf } from '../plant.js';
import type { ByStage, Instant } from '../units.js';

/** What a product or part was made of until an edit of the plant. */
export interface FormerBill {
  id: string;
  until: Instant;
  /** By stage for a product. */
  components: ByStage<Component[]> | Component[];
}

/** A plant's bills, today's and the earlier ones. */
export interface BillHistory {
  plant: Plant;
  /** Oldest first. */
  formerBills: readonly FormerBill[];
}

function componentsOf(plant: Plant, id: string): FormerBill['components'] {
  const components = productOf(plant, id)?.components ?? Bill.of(plant).partOf(id)?.components ?? [];
  return Object.keys(components).length > 0 ? components : [];
}

/** The bills that an edit replaces. An id that is new has had no reports, so it needs none. */
export function billsReplaced(before: Plant, after: Plant, until: Instant): FormerBill[] {
  return [...Bill.of(before).ids]
    .map((id) => ({ id, until, components: componentsOf(before, id) }))
    .filter(({ id, components }) => !isDeepStrictEqual(components, componentsOf(after, id)));
}

const known = new WeakMap<readonly FormerBill[], { plant: Plant; bills: Map<Instant, Bill> }>();

/** @param former oldest first */
export function billAt(plant: Plant, former: readonly FormerBill[], time: Instant): Bill {
  const edit = former.find(({ until }) => until >= time)?.until;
  if (edit === undefined) return Bill.of(plant);
  const cached = known.get(former);
  const bills = cached?.plant === plant ? cached.bills : new Map<Instant, Bill>();
  known.set(former, { plant, bills });
  const bill = bills.get(edit) ?? Bill.of(plantBefore(plant, former, edit));
  bills.set(edit, bill);
  return bill;
}

function plantBefore(plant: Plant, former: readonly FormerBill[], edit: Instant): Plant {
  const then = new Map(
    former
      .filter(({ until }) => until >= edit)
      .reverse()
      .map(({ id, components }) => [id, components]),
  );
  const products = plant.products.filter(({ id }) => !then.has(id));
  const parts = plant.parts?.filter(({ id }) => !then.has(id)) ?? [];
  for (const [id, components] of then) {
    if (Array.isArray(components)) parts.push({ id, components });
    else products.push({ id, minutes: {}, components });
  }
  return { ...plant, products, parts };
}

/** Every part that some orders' reports can have taken, under any product or bill that they have had. */
export function partsTakenBy({ plant, formerBills }: BillHistory, orders: readonly Order[]): string[] {
  const former = groupBy(formerBills, ({ id }) => id);
  const ids = new Set(
    orders.flatMap(({ placed, changes }) => [placed, ...changes].flatMap((each) => each?.product ?? [])),
  );
  for (const id of ids) {
    const earlier =
      former
        .get(id)
        ?.flatMap(({ components }) =>
          Array.isArray(components) ? components : Object.values(components).flat(),
        ) ?? [];
    for (const component of [...Bill.of(plant).componentsOf(id), ...earlier]) ids.add(component.id);
  }
  return [...ids];
}
