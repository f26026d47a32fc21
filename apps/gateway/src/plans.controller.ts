import { Controller } from '@nestjs/common';
import { type PlanDocument, type PlanHead, quote, Refusal, type ReplyOf, routes } from '#contracts';
import { Call, type CallTo, Route } from '#hosting';
import { phrases } from '#language';
import { atStage, cellKey, productNameOf, resourcesAt } from '#production';
import { isReplanOwed, Store } from '#store';
import { listAbsences } from './absences.js';
import { askedCentre, requireStage } from './asked-place.js';
import { periodRecords } from './period-records.js';

const text = phrases('request');

/** What a plant has between its creation and the first replan. */
const NO_PLAN: Omit<PlanHead, 'method'> = {
  period: 0,
  revision: 0,
  madeAt: null,
  tardiness: 0,
  draftTardiness: 0,
  bound: 0,
  optimal: true,
  openOrders: 0,
  lateOrders: 0,
  movedLots: 0,
};

@Controller()
export class PlansController {
  constructor(private readonly store: Store) {}

  @Route(routes.getPlan)
  plan(@Call() { plant, query }: CallTo<typeof routes.getPlan>): Promise<PlanDocument> {
    return this.store.read(plant, async ({ plans, counters, context }) => {
      const plan = await plans.parts('head', 'body');
      return {
        ...(plan?.head ?? { ...NO_PLAN, method: context.plant.method }),
        current: !isReplanOwed(counters),
        ...(plan?.body ?? { periods: [], cells: [], workers: [], unplannable: [] }),
        orders: (query.orders && (await plans.parts('lots'))?.lots) || [],
      };
    });
  }

  @Route(routes.getCell)
  cell(
    @Call() { plant, stage, period, query, access }: CallTo<typeof routes.getCell>,
  ): Promise<ReplyOf<typeof routes.getCell>> {
    if (!/^\d{1,9}$/.test(period)) throw new Refusal(400, text.badPeriod({ period: quote(period) }));
    return this.store.read(plant, async (reader) => {
      const { plant } = reader.context;
      requireStage(plant, stage);
      const asked = askedCentre(plant, access, stage, query.centre);
      const { lots = [], loads } = (await reader.plans.parts('lots', 'loads')) ?? {};
      const resources = resourcesAt(plant, stage).filter(({ centre }) => (asked ?? centre) === centre);
      const found = resources.flatMap(({ id, centre }) => {
        const inCell = atStage(loads, cellKey(id, Number(period))) ?? [];
        return inCell.map(([index, minutes]) => ({ ...lots[index], centre, minutes }));
      });
      const summaries = await reader.orders.summaries(found.map(({ order }) => order));
      const byOrder = new Map(summaries.map((summary) => [summary.order, summary]));
      return {
        lots: found.map((lot) => {
          const { unit = null, product = null, customer = null } = byOrder.get(lot.order) ?? {};
          return { ...lot, unit, product, productName: productNameOf(plant, product), customer };
        }),
      };
    });
  }

  @Route(routes.listAbsences)
  absences(
    @Call() { plant, query }: CallTo<typeof routes.listAbsences>,
  ): Promise<ReplyOf<typeof routes.listAbsences>> {
    return this.store.read(plant, async (reader) => ({
      absences: await listAbsences(reader, query.from ?? reader.counters.period),
    }));
  }

  @Route(routes.listPeriods)
  periods(
    @Call() { plant, query }: CallTo<typeof routes.listPeriods>,
  ): Promise<ReplyOf<typeof routes.listPeriods>> {
    return this.store.read(plant, async (reader) => ({ periods: await periodRecords(reader, query.limit) }));
  }
}
