import { remembered, sumOf } from '../collections.js';
import { type Plant, type Product, productOf } from '../plant.js';
import { resourcesAt, stageOf } from '../resources.js';
import { atStage, type Minutes, type Quantity } from '../units.js';
import type { CentreWork, Work } from './order.js';
import type { Terms } from './terms.js';

export const hasWork = (work: Work): boolean => work.unitMinutes > 0 || work.setupMinutes > 0;

type Rates = Pick<Work, 'unitMinutes' | 'setupMinutes'>;

export function minutesFor(work: Rates, quantity: Quantity): Minutes {
  return quantity > 0 ? work.setupMinutes + work.unitMinutes * quantity : 0;
}

/** Minutes that are keyed by centres must be done there. Otherwise the order, or else its product, may narrow the choice. */
function withCentres(plant: Plant, terms: Terms, product: Product | undefined, work: Work): Work {
  const { stage } = work;
  const [minutes, setups] = terms.unitMinutes
    ? [terms.unitMinutes]
    : [product?.minutes, product?.setupMinutes];
  const own = (work.operations ? [] : resourcesAt(plant, stage)).flatMap(({ id: centre }): CentreWork[] => {
    const unitMinutes = atStage(minutes, centre);
    return unitMinutes
      ? [{ centre, unitMinutes, setupMinutes: atStage(setups, centre) ?? work.setupMinutes }]
      : [];
  });
  const centres = atStage(terms.centres ?? undefined, stage) ?? atStage(product?.centres, stage);
  if (own.length === 0) return { ...work, centres };
  return {
    ...work,
    unitMinutes: sumOf(own, ({ unitMinutes }) => unitMinutes),
    setupMinutes: sumOf(own, ({ setupMinutes }) => setupMinutes),
    centres: own.map(({ centre }) => centre),
    sideBySide: own.length > 1 ? own : undefined,
  };
}

/** An order's own minutes are all its work, so its product's set-ups and operations do not come on top. */
export function workAt(plant: Plant, terms: Terms, stage: string): Work {
  const product = terms.product === undefined ? undefined : productOf(plant, terms.product);
  const timed = terms.unitMinutes ? undefined : product;
  const family = typeof product?.family === 'string' ? product.family : atStage(product?.family, stage);
  const operations = atStage(terms.unitOperations, stage) ?? atStage(timed?.operations, stage);
  const work = {
    stage,
    unitMinutes: operations
      ? sumOf(operations, ({ minutes }) => minutes)
      : (atStage(terms.unitMinutes ?? product?.minutes, stage) ?? 0),
    setupMinutes: atStage(timed?.setupMinutes, stage) ?? 0,
    leadMinutes: atStage(terms.leadMinutes, stage) ?? atStage(product?.leadMinutes, stage) ?? 0,
    family: terms.family ?? family ?? terms.product ?? null,
    operations,
    centres: undefined,
    sideBySide: undefined,
  };
  return stageOf(plant, stage)?.centres ? withCentres(plant, terms, product, work) : work;
}

const productRoutes = new WeakMap<Plant, Map<Product, readonly Work[]>>();

/** At every stage of the plant, as its products are now. Orders that add nothing to their product's share one route. */
export function workOf(plant: Plant, terms: Terms): readonly Work[] {
  const route = (): Work[] => plant.stages.map(({ id }) => workAt(plant, terms, id));
  const { unitMinutes, unitOperations, leadMinutes, family, centres } = terms;
  const own = unitMinutes ?? unitOperations ?? leadMinutes ?? family ?? centres ?? undefined;
  const product = own === undefined && terms.product !== undefined && productOf(plant, terms.product);
  if (!product) return route();
  return remembered(
    remembered(productRoutes, plant, () => new Map<Product, readonly Work[]>()),
    product,
    route,
  );
}

/** A stage's work under the stage or centres by which the order or its product gave it. */
export function keyedWork(plant: Plant, terms: Terms, work: Work): [key: string, rates: Rates][] {
  if (work.sideBySide) return work.sideBySide.map((side) => [side.centre, side]);
  const minutes = terms.unitMinutes ?? productOf(plant, terms.product ?? '')?.minutes;
  const centre = work.operations ? undefined : work.centres?.find((id) => atStage(minutes, id));
  return [[centre ?? work.stage, work]];
}

export function workKeyOf({ product, unitMinutes }: Terms): string {
  if (product !== undefined && !unitMinutes) return `product ${product}`;
  const entries = Object.entries(unitMinutes ?? {}).filter(([, minutes]) => minutes > 0);
  return entries
    .map(([stage, minutes]) => `${stage}=${Number(minutes.toPrecision(12))}`)
    .sort()
    .join();
}

/** Differs whenever the terms give other work, in the same plant. */
export const wholeWorkKeyOf = (terms: Terms): string =>
  JSON.stringify([
    workKeyOf(terms),
    ...[terms.unitOperations, terms.leadMinutes].map((byStage = {}) => Object.entries(byStage).sort()),
  ]);
