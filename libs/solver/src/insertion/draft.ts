import { OUT } from '../core/instance.js';
import { buildStart } from '../core/start.js';
import type { Problem, ProblemOrder, Route } from '../model.js';
import { engineFor, isRouted, mayLengthen } from '../routed/features.js';
import { buildRoutedStart } from '../routed/first-plan/start.js';
import { RoutedDraft } from '../routed/insertion/draft.js';
import { startOnKeptStays } from '../routed/kept-stays.js';
import { bookOf } from '../routed/model/instance.js';
import { resourcesOf } from '../routed/model/visits.js';
import { routeOf } from '../routed/report.js';
import { plainInstanceOf } from '../routed/stays.js';
import { Insertion } from './insertion.js';
import { PlainDraft } from './plain-draft.js';
import type { EarlierFinish } from './shortfall.js';

/** How far past its last finish a draft looks. A problem must spell its capacity out at least that far. */
export const DRAFT_REACH_PERIODS = 20;

function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}

/** The plan of `repairPlan` on an open horizon, held so that many questions can be put to it. */
export class Draft {
  readonly finishes = new Map<string, number>();
  /** Of the planned orders that have a centre to name or a lengthened stay. */
  readonly routes = new Map<string, Route>();
  /** The last finish that it considers. */
  readonly horizon: number;
  /** By the id of a planned order, and by `lotOf`. */
  private readonly indexes = new Map<string, number[]>();
  /** Where the plant is plain, questions about plain orders go to the faster engine. */
  private readonly plain: (() => PlainDraft) | undefined;
  private readonly routed: () => RoutedDraft;

  constructor(private readonly problem: Problem) {
    const engine = engineFor(problem);
    const kept = engine === 'stays' ? startOnKeptStays(problem) : undefined;
    if (engine === 'plain' || kept) {
      const { instance, schedule } = kept ?? buildStart(problem);
      kept?.routes.forEach((route, id) => this.routes.set(id, route));
      const { period } = schedule;
      this.horizon = this.note(period);
      this.plain = once(() => new PlainDraft(instance, period, this.horizon));
      this.routed = once(() => {
        const book = bookOf(problem);
        const span = book.leastSpan.slice();
        problem.orders.forEach(({ id }, order) => {
          const [from, to] = [book.firstVisit[order], book.firstVisit[order + 1]];
          if (this.routes.has(id)) span.set(book.previousSpan.subarray(from, to), from);
        });
        const first = instance.first.map((finish, order) => kept?.soonest.get(order) ?? finish);
        const decisions = { period, span, centre: book.previousCentre };
        return new RoutedDraft({ ...book, first, pinned: instance.pinned }, decisions, this.horizon);
      });
      return;
    }
    const { instance, schedule } = buildRoutedStart(problem);
    this.horizon = this.note(schedule.period);
    problem.orders.forEach(({ id }, order) => {
      const route = schedule.period[order] === OUT ? {} : routeOf(instance, schedule, order);
      if (route.centres ?? route.spans) this.routes.set(id, route);
    });
    this.routed = once(() => new RoutedDraft(instance, schedule, this.horizon));
    if (engine === 'stays')
      this.plain = once(() => new PlainDraft(plainInstanceOf(schedule), schedule.period, this.horizon));
  }

  /** @param order or the lots of one order, in their sequence */
  insertionOf(order: ProblemOrder | ProblemOrder[]): Insertion {
    const lots = [order].flat();
    const plain = lots.length === 1 && this.isPlain(lots[0]) ? this.plain?.() : undefined;
    return new Insertion(plain ? plain.seaterOf(lots[0], this.routes) : this.routed().seaterOf(lots));
  }

  /**
   * For each finish before a planned order's own, as far back as its start allows: what cells and parts lack, on the
   * route that lacks least. Given a `lotOf`, it is for all of those lots to finish by then.
   */
  earlierFinishes(id: string): EarlierFinish[] {
    const lots = this.indexes.get(id);
    if (!lots) return [];
    const plain = this.isPlain(this.problem.orders[lots[0]]) ? this.plain?.() : undefined;
    return plain ? plain.earlierFinishes(lots[0]) : this.routed().earlierFinishes(lots);
  }

  private isPlain(order: ProblemOrder): boolean {
    return !isRouted(this.problem, order) && !mayLengthen(this.problem, order);
  }

  /** Returns the horizon. It follows from the plan alone, so that a question and the later replan search the same cells. */
  private note(periods: Int32Array): number {
    let last = Math.max(...resourcesOf(this.problem).map(({ committed }) => committed?.length ?? 0));
    const wholes = new Map<string, number[]>();
    this.problem.orders.forEach(({ id, lotOf }, order) => {
      if (periods[order] === OUT) return;
      this.finishes.set(id, periods[order]);
      this.indexes.set(id, [order]);
      if (lotOf !== undefined) (wholes.get(lotOf) ?? wholes.set(lotOf, []).get(lotOf))?.push(order);
      last = Math.max(last, periods[order]);
    });
    for (const [id, lots] of wholes) this.indexes.set(id, lots);
    return last + DRAFT_REACH_PERIODS;
  }
}
