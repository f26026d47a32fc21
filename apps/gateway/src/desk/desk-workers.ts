import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import { Refusal } from '#contracts';
import { isRollOwed, Store } from '#store';
import { DeskThread } from './desk-thread.js';
import type { Question, Questions, Reply } from './messages.js';
import { type Snapshot, Snapshots } from './snapshots.js';

type Input<Kind extends keyof Questions> = Questions[Kind][0];
type Answer<Kind extends keyof Questions> = Questions[Kind][1];

/** Beyond twice the solver's own time, by when it has been stopped and the last plan repaired. */
const PREVIEW_SECONDS = 90;

function answerIn<Kind extends keyof Questions>(reply: Reply): Answer<Kind> {
  if (reply.kind === 'refusal') throw new Refusal(reply.status, reply.detail, reply.extensions);
  if (reply.kind === 'deferred') throw new Error('A desk thread deferred a question that it had to answer.');
  return reply.answer as Answer<Kind>;
}

/** Answers the desk's questions off the main thread. A slow kind of question never holds up a quicker one. */
@Injectable()
export class DeskWorkers implements OnModuleDestroy {
  private readonly reports = new DeskThread({ queue: 50, seconds: 60 });
  private readonly moves = new DeskThread({ queue: 50, seconds: 60 });
  private readonly threads: Record<keyof Questions, DeskThread> = {
    promise: new DeskThread({ queue: 1_000, seconds: 60 }),
    whyLate: this.reports,
    materials: this.reports,
    whatIf: new DeskThread({ queue: 8, seconds: 90 }),
    moveEffect: this.moves,
    decideMove: this.moves,
    nextRoll: new DeskThread({ queue: 8, seconds: PREVIEW_SECONDS }),
    study: new DeskThread({ queue: 2, seconds: 120 }),
  };

  constructor(
    private readonly store: Store,
    private readonly snapshots: Snapshots,
  ) {}

  /** Answers from the plant's present state, after the owed replan if that has anything to decide. */
  async ask<Kind extends keyof Questions>(
    kind: Kind,
    plant: string,
    inputFor: (snapshot: Snapshot) => Input<Kind> | Promise<Input<Kind>>,
  ): Promise<Answer<Kind>> {
    const attempt = async (snapshot: Snapshot, mayDefer: boolean): Promise<Reply> =>
      this.threads[kind].ask({ kind, input: await inputFor(snapshot) } as Question, { snapshot, mayDefer });
    const counters = await this.store.counters(plant);
    if (!isRollOwed(counters)) {
      const reply = await attempt(await this.snapshots.of(counters), true);
      if (reply.kind !== 'deferred') return answerIn(reply);
    }
    return answerIn(
      await attempt(await this.snapshots.of(await this.snapshots.untilPlanned(counters)), false),
    );
  }

  async study(input: Input<'study'>): Promise<Answer<'study'>> {
    return answerIn<'study'>(await this.threads.study.ask({ kind: 'study', input }));
  }

  async nextRoll(input: Input<'nextRoll'>): Promise<Answer<'nextRoll'>> {
    const seconds = PREVIEW_SECONDS + 2 * input.state.plant.rollSeconds;
    return answerIn<'nextRoll'>(
      await this.threads.nextRoll.ask({ kind: 'nextRoll', input }, undefined, seconds),
    );
  }

  async onModuleDestroy(): Promise<void> {
    await Promise.all(Object.values(this.threads).map((thread) => thread.close()));
  }
}
