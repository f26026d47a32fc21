import { type Fault, fault, quote } from '#contracts';
import { joined, type Phrase, phrases, type Text } from '#language';
import { Bill } from './bill.js';
import { stagesWorkingOn } from './bill-lines.js';
import { hasStage, type Plant, productOf } from './plant.js';
import { maxOf, sumOf } from './collections.js';

const text = phrases('bill');

const BILL_LIMITS = { levels: 100, components: 5_000, units: 1e15, leadPeriods: 1_000 } as const;

/** The size of all that lies below a product or part. */
interface Extent {
  levels: number;
  units: number;
  leadPeriods: number;
  /** Paths to components, so at least the number of different ones. */
  paths: number;
}

class BrokenBill extends Error {
  constructor(
    readonly id: string,
    readonly phrase: Phrase,
  ) {
    super(phrase.code);
  }
}

const tooDeep = (id: string): BrokenBill => new BrokenBill(id, text.tooDeep({ limit: BILL_LIMITS.levels }));

/** The way down from `id` until it first meets itself, found without recursion so that a loop of any length is named. */
function loopBelow(bill: Bill, id: string, cleared: Set<string>): string[] | undefined {
  const path = [{ id, left: [...bill.componentsOf(id)] }];
  const onPath = new Set([id]);
  for (let top = path.at(-1); top; top = path.at(-1)) {
    const next = top.left.pop()?.id;
    if (next === undefined) {
      cleared.add(top.id);
      onPath.delete(top.id);
      path.pop();
    } else if (onPath.has(next)) {
      const ids = path.map((step) => step.id);
      return [...ids.slice(ids.indexOf(next)), next];
    } else if (!cleared.has(next)) {
      path.push({ id: next, left: [...bill.componentsOf(next)] });
      onPath.add(next);
    }
  }
  return undefined;
}

function checkLoops(bill: Bill, ids: readonly string[]): void {
  const cleared = new Set<string>();
  for (const id of ids) {
    const loop = loopBelow(bill, id, cleared);
    if (!loop) continue;
    const shown: Text[] = loop.map(quote);
    if (shown.length > 30) shown.splice(20, shown.length - 25, text.moreInLoop({ count: shown.length - 25 }));
    throw new BrokenBill(loop[0], text.circular({ loop: joined(shown, ' → ') }));
  }
}

function checkExtents(bill: Bill, ids: readonly string[]): void {
  const extents = new Map<string, Extent>();
  const extentOf = (id: string, root: string, depth: number): Extent => {
    if (depth > BILL_LIMITS.levels) throw tooDeep(root);
    const known = extents.get(id);
    if (known) return known;
    const below = bill.componentsOf(id).map((each) => ({ ...each, ...extentOf(each.id, root, depth + 1) }));
    const extent = {
      levels: maxOf(below, ({ levels }) => levels + 1),
      units: sumOf(below, ({ quantity, units }) => quantity * (1 + units)),
      leadPeriods: maxOf(below, ({ leadPeriods }) => leadPeriods) + (bill.partOf(id)?.leadPeriods ?? 0),
      paths: sumOf(below, ({ paths }) => paths + 1),
    };
    extents.set(id, extent);
    return extent;
  };
  for (const id of ids) {
    const { levels, units, leadPeriods, paths } = extentOf(id, id, 0);
    if (levels > BILL_LIMITS.levels) throw tooDeep(id);
    if (units > BILL_LIMITS.units)
      throw new BrokenBill(id, text.tooManyUnits({ limit: BILL_LIMITS.units.toExponential() }));
    if (leadPeriods > BILL_LIMITS.leadPeriods)
      throw new BrokenBill(id, text.tooLongLead({ limit: BILL_LIMITS.leadPeriods }));
    const isWide = paths > BILL_LIMITS.components && !bill.partOf(id);
    if (isWide && bill.reachedFrom(bill.componentsOf(id)).length > BILL_LIMITS.components)
      throw new BrokenBill(id, text.tooManyComponents({ limit: BILL_LIMITS.components }));
  }
}

function idleStageFaults(plant: Plant): Fault[] {
  return plant.products.flatMap(({ id, components }, index) => {
    if (!components) return [];
    const working = stagesWorkingOn(plant, id);
    return Object.keys(components)
      .filter((stage) => hasStage(plant, stage) && !working.includes(stage))
      .map((stage) => fault(`products[${index}].components`, text.idleStage({ name: quote(stage) })));
  });
}

/** What is wrong with a plant's bills of materials. */
export function billFaults(plant: Plant): Fault[] {
  const { products, parts = [] } = plant;
  const faults = [
    ...idleStageFaults(plant),
    ...parts.flatMap(({ id }, index) =>
      productOf(plant, id) ? [fault(`parts[${index}].id`, text.partIsProduct({ id: quote(id) }))] : [],
    ),
  ];
  const ids = [...products, ...parts].map(({ id }) => id);
  try {
    checkLoops(Bill.of(plant), ids);
    checkExtents(Bill.of(plant), ids);
    return faults;
  } catch (error) {
    if (!(error instanceof BrokenBill)) throw error;
    const index = ids.indexOf(error.id);
    const owner = index < products.length ? `products[${index}]` : `parts[${index - products.length}]`;
    return [...faults, fault(`${owner}.components`, error.phrase)];
  }
}
