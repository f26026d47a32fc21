import { atStage } from '../lookup.js';
import type { ProblemOrder, ProblemPart, ProblemStage } from '../model.js';
import { show, type Checker, type Names } from './checker.js';
import type { PlantNames } from './plant.js';
import * as schemas from './schemas.js';

const hasWork = (order: ProblemOrder, key: string): boolean =>
  (atStage(order.minutes, key) ?? 0) > 0 || (atStage(order.setupMinutes, key) ?? 0) > 0;

function checkSkips(checker: Checker, order: ProblemOrder, stages: ProblemStage[], owner: string): void {
  const skipped = stages.filter(({ id }) => atStage(order.spans, id) === 0);
  for (const stage of skipped) {
    const work = [stage, ...(stage.centres ?? [])]
      .flatMap(({ id }) => [atStage(order.minutes, id), atStage(order.setupMinutes, id)])
      .reduce((sum: number, minutes) => sum + (typeof minutes === 'number' ? minutes : 0), 0);
    if (work > 0)
      checker.refuse(
        owner,
        ['spans', stage.id],
        0,
        `it cannot skip a stage where it has ${work} min of work`,
      );
  }
  if (skipped.length === stages.length)
    checker.faults.push(`${owner}: spans is 0 at every stage, but at least one stage must remain.`);
}

function checkCentres(checker: Checker, order: ProblemOrder, stage: ProblemStage, owner: string): void {
  const named = stage.centres?.filter(({ id }) => hasWork(order, id)) ?? [];
  if (named.length > 0 && hasWork(order, stage.id)) {
    checker.faults.push(
      `${owner}: it has minutes or set-up both for the stage ${show(stage.id)} and for its centre ${show(named[0].id)}. ` +
        'Key them all by the stage, for any one centre, or all by centre.',
    );
  }
  const given = atStage(order.centres, stage.id);
  if (given === undefined) return;
  const field = ['centres', stage.id];
  if (!stage.centres) return checker.refuse(owner, field, given, 'that stage has no centres');
  const eligible = checker.check(schemas.centreList, given, owner, field);
  if (!eligible) return;
  const ids = new Set(stage.centres.map(({ id }) => id));
  const names = { kind: 'centre', plural: `centres of ${show(stage.id)}`, ids };
  for (const id of eligible) checker.checkName(id, names, owner, field);
  if (new Set(eligible).size < eligible.length) {
    const repeated = eligible.find((id, at) => eligible.indexOf(id) < at);
    checker.refuse(owner, field, given, `names ${show(repeated)} twice`);
  }
  const barred = named.find(({ id }) => !eligible.includes(id));
  if (barred)
    checker.refuse(owner, field, given, `leaves out ${show(barred.id)}, where the order has minutes`);
}

function checkLots(checker: Checker, orders: ProblemOrder[]): void {
  const firstLots = new Map<string, ProblemOrder>();
  for (const lot of orders) {
    if (lot.lotOf === undefined || checker.isFull) continue;
    const first = firstLots.get(lot.lotOf) ?? lot;
    firstLots.set(lot.lotOf, first);
    for (const field of ['due', 'weight'] as const) {
      const [own, shared] = [lot[field] ?? 1, first[field] ?? 1];
      const rule = `the lots of ${show(lot.lotOf)} must agree, and ${show(first.id)} has ${shared}`;
      if (own !== shared) checker.refuse(`Order ${show(lot.id)}`, [field], own, rule);
    }
  }
  for (const { id, lotOf } of firstLots.size > 0 ? orders : []) {
    const lot = firstLots.get(id);
    if (lot && lotOf !== id)
      checker.refuse(
        `Order ${show(id)}`,
        ['lotOf'],
        lotOf,
        `must be ${show(id)}, as ${show(lot.id)} is a lot of it`,
      );
  }
}

export function checkOrders(
  checker: Checker,
  items: unknown[],
  { stages, parts = [] }: { stages: ProblemStage[]; parts?: ProblemPart[] },
  names: PlantNames,
): ProblemOrder[] {
  const partNames: Names = { kind: 'part', plural: 'parts', ids: new Set(parts.map(({ id }) => id)) };
  const hasCentres = stages.some(({ centres }) => centres);
  const orders = checker.checkList(items, schemas.orderSchema, 'Order', (order, owner, given) => {
    checker.checkKeyed(order.minutes, schemas.minutes, names.places, owner, ['minutes']);
    checker.checkKeyed(order.setupMinutes, schemas.minutes, names.places, owner, ['setupMinutes']);
    checker.checkKeyed(order.spans, schemas.spanOrSkip, names.stages, owner, ['spans']);
    checker.checkKeyed(order.maxSpans, schemas.span, names.stages, owner, ['maxSpans']);
    if (typeof order.family === 'object')
      checker.checkKeyed(order.family, schemas.id, names.stages, owner, ['family']);
    // A last plan may name what the plant no longer has.
    const { centres, spans } = order.previousRoute ?? {};
    checker.checkKeyed(centres, schemas.id, undefined, owner, ['previousRoute', 'centres']);
    checker.checkKeyed(spans, schemas.span, undefined, owner, ['previousRoute', 'spans']);
    if (order.spans) checkSkips(checker, order, stages, owner);
    for (const stage in order.centres) checker.checkName(stage, names.stages, owner, ['centres']);
    if (hasCentres || order.centres) for (const stage of stages) checkCentres(checker, order, stage, owner);
    order.uses?.forEach(({ part, stage }, at) => {
      checker.checkName(part, partNames, owner, ['uses', at, 'part']);
      checker.checkName(stage, names.stages, owner, ['uses', at, 'stage']);
      checker.checkSpelling((given as ProblemOrder).uses?.[at], schemas.useSchema, owner);
    });
  });
  checkLots(checker, orders);
  return orders;
}
