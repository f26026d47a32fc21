import type { NextRoll, PlantDocument } from '#contracts';
import { describeNextRoll } from '#desk';
import {
  type ChosenBatch,
  chosenBatchOf,
  completeRoll,
  type Entry,
  type PlantState,
  prepareRoll,
  rollWithBatch,
  solveDraft,
  Timeline,
} from '#production';
import { SolverPool } from '#solver';

export interface PreviewInput extends Pick<Timeline, 'opened' | 'anchoredAt'> {
  state: Omit<PlantState, 'timeline'> & { plant: PlantDocument };
  entries: Entry[];
  /** Of the plan as it stands. */
  lateness: NextRoll['effects']['before'];
}

export interface Preview {
  batch: ChosenBatch;
  shown: Omit<NextRoll, 'preview' | 'madeAt'>;
}

/** A pool, as at a roll, so that the plan is verified and a solver that crashes still leaves a batch. */
const solver = new SolverPool(1);

/** Runs on a desk thread. */
export async function makePreview({
  opened,
  anchoredAt,
  entries,
  lateness,
  ...input
}: PreviewInput): Promise<Preview> {
  const state = { ...input.state, timeline: new Timeline(input.state.plant, opened, anchoredAt) };
  const now = Date.now();
  const prepared = prepareRoll(state, entries, state.timeline.open + 1, now);
  const plan = await solveDraft(solver, prepared.planning, state.plant.rollSeconds);
  const batch = chosenBatchOf(completeRoll(prepared, plan, now).opening);
  // The figures come from the very function that will release the batch, so they hold if nothing happens first.
  const shown = describeNextRoll(rollWithBatch(state, entries, batch, now), lateness);
  return { batch, shown: { ...shown, fallback: plan.fallback ?? null } };
}
