import { phrases, type Text } from '#language';
import { atStage } from '../lookup.js';
import type { ProblemOrder, ProblemPart, ProblemStage } from '../model.js';
import type { Checker, Names } from './checker.js';
import type { PlantNames } from './plant.js';
import * as schemas from './schemas.js';
import { named, show, subjects } from './subjects.js';

const text = phrases('solverProblem');
const rules = phrases('solverRule');

const hasWork = (order: ProblemOrder, key: string): boolean =>
  (atStage(order.minutes, key) ?? 0) > 0 || (atStage(order.setupMinutes, key) ?? 0) > 0;

function checkSkips(checker: Checker, order: ProblemOrder, stages: ProblemStage[], owner: Text): void {
  const skipped = stages.filter(({ id }) => atStage(order.spans, id) === 0);
  for (const stage of skipped) {
    const work = [stage, ...(stage.centres ?? [])]
      .flatMap(({ id }) => [atStage(order.minutes, id), atStage(order.setupMinutes, id)])
      .reduce((sum: number, minutes) => sum + (typeof minutes === 'number' ? minutes : 0), 0);
    if (work > 0) checker.refuse(owner, ['spans', stage.id], 0, rules.skipsWork({ minutes: work }));
  }
  if (skipped.length === stages.length) checker.faults.push(text.skipsEveryStage({ subject: owner }));
}

function checkCentres(checker: Checker, order: ProblemOrder, stage: ProblemStage, owner: Text): void {
  const worked = stage.centres?.filter(({ id }) => hasWork(order, id)) ?? [];
  if (worked.length > 0 && hasWork(order, stage.id)) {
    checker.faults.push(
      text.stageAndCentre({ subject: owner, stage: show(stage.id), centre: show(worked[0].id) }),
    );
  }
  const given = atStage(order.centres, stage.id);
  if (given === undefined) return;
  const field = ['centres', stage.id];
  if (!stage.centres) return checker.refuse(owner, field, given, rules.stageWithoutCentres);
  const eligible = checker.check(schemas.centreList, given, owner, field);
  if (!eligible) return;
  const ids = new Set(stage.centres.map(({ id }) => id));
  const names: Names = { kind: 'centres', stage: show(stage.id), ids };
  for (const id of eligible) checker.checkName(id, names, owner, field);
  if (new Set(eligible).size < eligible.length) {
    const repeated = eligible.find((id, at) => eligible.indexOf(id) < at);
    checker.refuse(owner, field, given, rules.repeatedCentre({ centre: show(repeated) }));
  }
  const barred = worked.find(({ id }) => !eligible.includes(id));
  if (barred) checker.refuse(owner, field, given, rules.centreLeftOut({ centre: show(barred.id) }));
}

function checkLots(checker: Checker, orders: ProblemOrder[]): void {
  const firstLots = new Map<string, ProblemOrder>();
  for (const lot of orders) {
    if (lot.lotOf === undefined || checker.isFull) continue;
    const first = firstLots.get(lot.lotOf) ?? lot;
    firstLots.set(lot.lotOf, first);
    for (const field of ['due', 'weight'] as const) {
      const [own, shared] = [lot[field] ?? 1, first[field] ?? 1];
      if (own === shared) continue;
      const rule = rules.lotsDisagree({ order: show(lot.lotOf), lot: show(first.id), value: String(shared) });
      checker.refuse(named(subjects.order, lot.id), [field], own, rule);
    }
  }
  for (const { id, lotOf } of firstLots.size > 0 ? orders : []) {
    const lot = firstLots.get(id);
    if (lot && lotOf !== id)
      checker.refuse(
        named(subjects.order, id),
        ['lotOf'],
        lotOf,
        rules.notOwnLot({ order: show(id), lot: show(lot.id) }),
      );
  }
}

export function checkOrders(
  checker: Checker,
  items: unknown[],
  { stages, parts = [] }: { stages: ProblemStage[]; parts?: ProblemPart[] },
  names: PlantNames,
): ProblemOrder[] {
  const partNames: Names = { kind: 'parts', ids: new Set(parts.map(({ id }) => id)) };
  const hasCentres = stages.some(({ centres }) => centres);
  const orders = checker.checkList(items, schemas.orderSchema, subjects.order, (order, owner, given) => {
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
