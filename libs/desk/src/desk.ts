import { isDeepStrictEqual } from 'node:util';
import {
  type Candidate,
  groupBy,
  MOST_NEWCOMERS,
  type OrderProgress,
  type Period,
  type PlantState,
  type Projection,
  type Schedule,
  scheduleOf,
  type PlanningInput,
  planningInputOf,
} from '#production';
import { Draft, repairPlan } from '#solver';

/** A plant with its last plan fitted to all that has happened since. Built once, it answers many questions. */
export class Desk {
  readonly planning: PlanningInput;
  readonly draft: Draft;
  /** Added to a period of the draft, it gives the plant's period. */
  readonly shift: number;
  private knownSchedule: Schedule | undefined;
  private knownCandidates: Map<string, Candidate> | undefined;
  private knownRuns: Map<OrderProgress, Projection['runs']> | undefined;

  /** @param earlier is reused as far as it still holds: most floor reports leave the draft as it was */
  constructor(
    readonly state: PlantState,
    earlier?: Desk,
  ) {
    this.planning = planningInputOf(state, 'replan', earlier?.planning);
    const { problem } = this.planning;
    const isSame = earlier && isDeepStrictEqual(problem, earlier.planning.problem);
    this.draft = isSame ? earlier.draft : new Draft(problem);
    this.shift = this.planning.firstPeriod - 1;
  }

  get schedule(): Schedule {
    return (this.knownSchedule ??= scheduleOf(this.planning, repairPlan(this.planning.problem)));
  }

  /** True if a replan would have nothing to decide: no lot lost its place, and none could be less late. */
  get isSettled(): boolean {
    let newcomers = 0;
    const holds = this.planning.candidates.every(
      ({ id, progress, previous, earliestStart, flow, pinned }) => {
        const finish = this.finishOf(id);
        if (finish === undefined) return true;
        if (previous === undefined) newcomers++;
        const best = pinned ?? Math.max(progress.due, earliestStart + flow - 1);
        return finish <= best && finish === (previous ?? finish);
      },
    );
    return holds && newcomers < MOST_NEWCOMERS;
  }

  candidateOf(order: string): Candidate | undefined {
    this.knownCandidates ??= new Map(this.planning.candidates.map((each) => [each.id, each]));
    return this.knownCandidates.get(order);
  }

  /** An order's released lots that are still on the floor. */
  runsOf(progress: OrderProgress): Projection['runs'] {
    this.knownRuns ??= groupBy(this.planning.projection.runs, (run) => run.progress);
    return this.knownRuns.get(progress) ?? [];
  }

  /** Of an order's draft lot. */
  finishOf(order: string): Period | undefined {
    const finish = this.draft.finishes.get(order);
    return finish === undefined ? undefined : finish + this.shift;
  }
}
