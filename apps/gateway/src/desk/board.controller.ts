import { Controller } from '@nestjs/common';
import {
  type AppliedMove,
  type Board,
  type MoveEffect,
  type Obstacle,
  quote,
  Refusal,
  routes,
} from '#contracts';
import type { Decided } from '#desk';
import { Call, type CallTo, Route } from '#hosting';
import { type Phrase, phrases } from '#language';
import type { Timeline } from '#production';
import { isRollOwed, Store } from '#store';
import { Boards } from './boards.js';
import { DeskWorkers } from './desk-workers.js';
import { namedPeriods } from './named-periods.js';
import { isSameContext, isSameState, type Snapshot, Snapshots } from './snapshots.js';
import { storeMove } from './store-move.js';

const text = phrases('moveRefused');
const notFound = phrases('notFound');

/** After so many tries a move is stored although events keep coming, so that a busy floor cannot starve it. */
const MOST_TRIES = 3;

const OBSTACLES: Record<Obstacle['kind'], (values: { order: string }) => Phrase> = {
  ended: text.ended,
  held: text.held,
  released: text.released,
  unplannable: text.unplannable,
  'lead-time': text.leadTime,
  'earliest-start': text.earliestStart,
  'made-parts': text.madeParts,
  'too-far': text.tooFar,
  'no-room': text.noRoom,
};

function withTimes(timeline: Timeline, effect: Decided['effect']): MoveEffect {
  const { obstacle, moved, orders } = effect;
  const named = [...(moved ? [moved] : []), ...orders].flatMap((each) => [
    each.due,
    each.finishBefore,
    each.finishAfter,
  ]);
  if (obstacle && 'earliestFinish' in obstacle) named.push(obstacle.earliestFinish);
  if (obstacle?.kind === 'too-far') named.push(obstacle.latestFinish);
  if (obstacle?.kind === 'no-room')
    named.push(...[...obstacle.cells, ...obstacle.parts].map(({ period }) => period));
  return { ...effect, periods: namedPeriods(timeline, named) };
}

@Controller()
export class BoardController {
  constructor(
    private readonly store: Store,
    private readonly boards: Boards,
    private readonly workers: DeskWorkers,
    private readonly snapshots: Snapshots,
  ) {}

  @Route(routes.getBoard)
  board(@Call() { plant, query }: CallTo<typeof routes.getBoard>): Promise<Board> {
    return this.store.read(plant, (reader) => this.boards.read(reader, query));
  }

  @Route(routes.previewMove)
  async preview(@Call() { plant, body }: CallTo<typeof routes.previewMove>): Promise<MoveEffect> {
    const timeline = await this.timelineOfKnown(plant, body.order);
    return withTimes(timeline, await this.workers.ask('moveEffect', plant, () => body));
  }

  @Route(routes.applyMove)
  async apply(@Call() { plant, body, access }: CallTo<typeof routes.applyMove>): Promise<AppliedMove> {
    const { digest, ...move } = body;
    const timeline = await this.timelineOfKnown(plant, move.order);
    for (let tries = 1; tries <= MOST_TRIES; tries++) {
      let asked!: Snapshot;
      const decided = await this.workers.ask('decideMove', plant, (snapshot) => ((asked = snapshot), move));
      const effect = withTimes(timeline, decided.effect);
      if (digest !== undefined && digest !== effect.digest)
        throw new Refusal(409, text.planChanged, { effect });
      if (effect.obstacle)
        throw new Refusal(409, OBSTACLES[effect.obstacle.kind]({ order: quote(move.order) }), { effect });

      const stored = await this.store.write(plant, async (writer) => {
        const isAsAsked = tries < MOST_TRIES ? isSameState : isSameContext;
        if (!isAsAsked(asked.counters, writer.counters) || isRollOwed(writer.counters)) return undefined;
        await storeMove(writer, move.order, decided, access.name);
        return writer.counters;
      });
      if (!stored) continue;
      // So that a board which is read next has the order in its new place.
      await this.snapshots.untilPlanned(stored);
      return { effect, undo: decided.undo };
    }
    throw new Refusal(503, text.plantBusy);
  }

  private timelineOfKnown(plant: string, order: string): Promise<Timeline> {
    return this.store.read(plant, async ({ orders, context }) => {
      if ((await orders.summaries([order])).length === 0)
        throw new Refusal(404, notFound.order({ order: quote(order) }));
      return context.timeline;
    });
  }
}
