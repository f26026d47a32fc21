import type { Store } from '#store';
import { type Replanned, Replanner } from './replanner.js';
import { type OpenedRoll, Roller } from './roller.js';
import { Solvers } from './solvers.js';

export type Task = 'roll' | 'replan';

/** What there is to log of a task. The last is always `ended`. */
export type TaskNews =
  | { kind: 'fallback'; plant: string; cause: string }
  | { kind: 'ended'; opened?: OpenedRoll; replanned?: Replanned };

export type TaskEnd = Extract<TaskNews, { kind: 'ended' }>;

/** The planner's work, the same on the main thread and on any other. */
export class Tasks {
  private readonly solvers: Solvers;

  constructor(
    private readonly store: Store,
    tell: (news: TaskNews) => void,
  ) {
    this.solvers = new Solvers((plant, cause) => tell({ kind: 'fallback', plant, cause }));
  }

  async run(task: Task, plant: string, signal?: AbortSignal): Promise<TaskEnd> {
    const { store, solvers } = this;
    return task === 'roll'
      ? { kind: 'ended', opened: await new Roller(store, solvers).rollIfOwed(plant, signal) }
      : { kind: 'ended', replanned: await new Replanner(store, solvers).replanIfOwed(plant, signal) };
  }

  close(): Promise<void> {
    return this.solvers.close();
  }
}
