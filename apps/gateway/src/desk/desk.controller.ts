import { Controller, Req, Res } from '@nestjs/common';
import type { Request, Response } from 'express';
import {
  type AppliedScenario,
  type Comparison,
  type DeliveryPromise,
  type Materials,
  MOST_STUDY_ROLLS,
  quote,
  Refusal,
  type ReplyOf,
  routes,
  type StockReport,
  type WhyLate,
} from '#contracts';
import { answerLanguage, Call, type CallTo, mayCall, Route } from '#hosting';
import { phrases } from '#language';
import { rollsOf, studyReport } from '#simulation';
import { Store } from '#store';
import { readStock } from '../read-stock.js';
import { applyScenario, changesFor } from './apply-scenario.js';
import { DeskWorkers } from './desk-workers.js';

const notFound = phrases('notFound');
const overLimit = phrases('overLimit');

/** Its explanation names other orders only by their ids. */
function withoutCustomers(promise: DeliveryPromise): DeliveryPromise {
  const { asked } = promise;
  if (!asked) return promise;
  return {
    ...promise,
    asked: { ...asked, payers: asked.payers.map((payer) => ({ ...payer, customer: null })) },
  };
}

@Controller()
export class DeskController {
  constructor(
    private readonly store: Store,
    private readonly workers: DeskWorkers,
  ) {}

  @Route(routes.promise)
  async promise(@Call() { plant, body, access }: CallTo<typeof routes.promise>): Promise<DeliveryPromise> {
    const promise = await this.workers.ask('promise', plant, () => body);
    return mayCall(access, routes.listOrders) ? promise : withoutCustomers(promise);
  }

  @Route(routes.whyLate)
  async whyLate(@Call() { plant, query }: CallTo<typeof routes.whyLate>): Promise<WhyLate> {
    const { order } = query;
    if (order !== undefined) {
      const known = await this.store.read(plant, ({ orders }) => orders.byIds([order]));
      if (!known.at(0)?.placed) throw new Refusal(404, notFound.order({ order: quote(order) }));
    }
    return this.workers.ask('whyLate', plant, () => query);
  }

  @Route(routes.whatIf)
  whatIf(@Call() { plant, body, query }: CallTo<typeof routes.whatIf>): Promise<Comparison> {
    return this.workers.ask('whatIf', plant, () =>
      this.store.read(plant, async (reader) => {
        const { period, settledAfter } = reader.counters;
        const changes = await changesFor(reader, body);
        const bank = await reader.periods.balancesBefore(period, settledAfter, changes.plant);
        const absences = await reader.events.absencesFrom(period, changes.plant);
        return { changes, bank, absences, seconds: query.seconds };
      }),
    );
  }

  @Route(routes.applyWhatIf)
  apply(@Call() { plant, body, access }: CallTo<typeof routes.applyWhatIf>): Promise<AppliedScenario> {
    return this.store.write(plant, (writer) =>
      applyScenario(writer, body, { actor: access.name, via: 'what-if' }),
    );
  }

  @Route(routes.getMaterials)
  materials(@Call() { plant, query }: CallTo<typeof routes.getMaterials>): Promise<Materials> {
    return this.workers.ask('materials', plant, () => query);
  }

  @Route(routes.getStock)
  stock(@Call() { plant }: CallTo<typeof routes.getStock>): Promise<StockReport> {
    return this.store.read(plant, readStock);
  }

  @Route(routes.runStudy)
  async study(
    @Call() { plant: id, body: design }: CallTo<typeof routes.runStudy>,
    @Req() request: Request,
    @Res({ passthrough: true }) response: Response,
  ): Promise<ReplyOf<typeof routes.runStudy>> {
    const plant = await this.store.read(id, ({ context }) => context.plant);
    const rolls = rollsOf(plant, design);
    if (rolls > MOST_STUDY_ROLLS) {
      throw new Refusal(422, overLimit.studyRolls({ count: rolls, limit: MOST_STUDY_ROLLS }));
    }
    const study = await this.workers.study({ plant, design });
    return { ...study, report: studyReport(study, answerLanguage(request, response)) };
  }
}
