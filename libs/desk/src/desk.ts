import { isDeepStrictEqual } from 'node:util';
import {
  type Candidate,
  copyOf,
  groupBy,
  netDrafts,
  type Supplies,
  maxOf,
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
import { Draft, type ProblemPart, repairPlan, type Seating } from '#solver';
import { type PlacedLot, placedLot } from './placed-lot.js';

/** A plant with its last plan fitted to all that has happened since. Built once, it answers many questions. */
export class Desk {
  readonly planning: PlanningInput;
  readonly draft: Draft;
  /** Added to a period of the draft, it gives the plant's period. */
  readonly shift: number;
  private knownSchedule: Schedule | undefined;
  private knownCandidates: Map<string, Candidate> | undefined;
  private knownLots: Map<string, Candidate[]> | undefined;
  private knownParts: Map<string, ProblemPart> | undefined;
  private readonly knownUsers = new Map<string, Candidate[]>();
  private knownSupplies: Supplies | undefined;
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
    const newcomers = new Set<OrderProgress>();
    const holds = this.planning.candidates.every((candidate) => {
      const { progress, previous, earliestStart, flow, pinned } = candidate;
      const finish = this.lotFinishOf(candidate);
      if (finish === undefined) return true;
      if (previous === undefined) newcomers.add(progress);
      const best = pinned ?? Math.max(progress.due, earliestStart + flow - 1);
      return finish <= best && finish === (previous ?? finish);
    });
    return holds && newcomers.size < MOST_NEWCOMERS;
  }

  /** By the id that the solver knows it by. */
  candidateOf(id: string): Candidate | undefined {
    this.knownCandidates ??= new Map(this.planning.candidates.map((each) => [each.id, each]));
    return this.knownCandidates.get(id);
  }

  /** An order's draft lots, in their sequence. */
  candidatesOf(order: string): Candidate[] {
    this.knownLots ??= groupBy(this.planning.candidates, ({ progress }) => progress.order.id);
    return this.knownLots.get(order) ?? [];
  }

  /** A pin that is in force holds an order's last draft lot. */
  pinOf(order: string): Period | undefined {
    return this.candidatesOf(order).at(-1)?.pinned;
  }

  /** The draft lots that take a tracked part. */
  usersOf(part: string): Candidate[] {
    const users =
      this.knownUsers.get(part) ??
      this.planning.candidates.filter(({ problemOrder }) =>
        problemOrder.uses?.some((use) => use.part === part),
      );
    this.knownUsers.set(part, users);
    return users;
  }

  /** What the draft may take of a part, if it is tracked. */
  partOf(id: string): ProblemPart | undefined {
    this.knownParts ??= new Map(this.planning.problem.parts?.map((part) => [part.id, part]));
    return this.knownParts.get(id);
  }

  /** What a new order may count on. The draft has the first call on parts that are made. */
  get suppliesLeft(): Supplies {
    const { projection, candidates } = this.planning;
    if (this.knownSupplies) return this.knownSupplies;
    const supplies = copyOf(projection.parts.free);
    if ([...supplies.values()].some(({ isMade }) => isMade))
      netDrafts(this.state, supplies, candidates, ({ lot }) => ({ lot, start: null }));
    return (this.knownSupplies = supplies);
  }

  /** An order's released lots that are still on the floor. */
  runsOf(progress: OrderProgress): Projection['runs'] {
    this.knownRuns ??= groupBy(this.planning.projection.runs, (run) => run.progress);
    return this.knownRuns.get(progress) ?? [];
  }

  /** Undefined if it is not in the draft. */
  lotFinishOf({ id }: Candidate): Period | undefined {
    const finish = this.draft.finishes.get(id);
    return finish === undefined ? undefined : finish + this.shift;
  }

  /** Of the last of an order's lots in the draft. */
  finishOf(order: string): Period | undefined {
    return maxOf(this.candidatesOf(order), (lot) => this.lotFinishOf(lot) ?? 0) || undefined;
  }

  /** Where a lot is in the draft, or would be once a new order has its seating. Undefined if it fits nowhere. */
  placed(candidate: Candidate, seating?: Seating): PlacedLot | undefined {
    const { id, treatment, pinned, earliestStart, flow } = candidate;
    if (treatment === 'wait') return placedLot(this.state, candidate, pinned ?? earliestStart + flow - 1);
    const finish = seating?.finishes.get(id) ?? seating?.moves.get(id) ?? this.draft.finishes.get(id);
    const route = seating?.routes.get(id) ?? this.draft.routes.get(id);
    return finish === undefined ? undefined : placedLot(this.state, candidate, finish + this.shift, route);
  }
}
