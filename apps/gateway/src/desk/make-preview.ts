import type { BatchRevision, NextRoll, PlantDocument } from '#contracts';
import { describeNextRoll, rollRevised } from '#desk';
import { phraseOf, phrases, worded } from '#language';
import {
  type ChosenBatch,
  chosenBatchOf,
  completeRoll,
  type Entry,
  type PlantState,
  prepareRoll,
  solveDraft,
  Timeline,
} from '#production';
import { type Plan, SolverPool } from '#solver';

const text = phrases('service');

export interface PreviewInput extends Pick<Timeline, 'opened' | 'anchoredAt'> {
  state: Omit<PlantState, 'timeline'> & { plant: PlantDocument };
  entries: Entry[];
  /** Of the plan as it stands. */
  lateness: NextRoll['effects']['before'];
  /** In place of the solver's choice. */
  revised?: Omit<BatchRevision, 'preview'> & { batch: ChosenBatch };
}

export interface Preview {
  batch: ChosenBatch;
  shown: Omit<NextRoll, 'preview' | 'madeAt'>;
}

/** A pool, as at a roll, so that the plan is verified and a solver that crashes still leaves a batch. */
const solver = new SolverPool(1);

function fallbackOf({ fallback, ...plan }: Plan): Pick<NextRoll, 'fallback'> {
  if (fallback === undefined) return { fallback: null };
  // The pool words the failures that it knows. Any other is an error's own message.
  const cause = phraseOf({ ...plan, fallback }, 'fallback');
  return worded({ fallback: typeof cause === 'string' ? text.unexpected({ cause }) : cause });
}

/** Runs on a desk thread. */
export async function makePreview({
  opened,
  anchoredAt,
  entries,
  lateness,
  revised,
  ...input
}: PreviewInput): Promise<Preview> {
  const state = { ...input.state, timeline: new Timeline(input.state.plant, opened, anchoredAt) };
  const now = Date.now();
  if (revised) {
    const roll = rollRevised(state, entries, revised.batch, revised, now);
    return {
      batch: chosenBatchOf(roll.opening),
      shown: { ...describeNextRoll(roll, lateness), fallback: null },
    };
  }
  const prepared = prepareRoll(state, entries, state.timeline.open + 1, now);
  const plan = await solveDraft(solver, prepared.planning, state.plant.rollSeconds);
  const roll = completeRoll(prepared, plan, now);
  const shown = { ...describeNextRoll(roll, lateness), ...fallbackOf(plan) };
  return { batch: chosenBatchOf(roll.opening), shown };
}
