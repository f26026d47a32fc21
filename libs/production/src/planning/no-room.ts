import { mention, phrases } from '#language';
import { loadsOf } from '../orders/centres.js';
import type { Flag } from '../orders/order.js';
import { unplannableFlag } from '../orders/unplannable.js';
import { type Minutes, tidy } from '../units.js';
import type { Candidate } from './candidates.js';
import type { PlanningInput } from './planning-input.js';

const text = phrases('unplannableLot');

/** Names the stage that is furthest from holding a lot that fits no period. */
export function noRoomFlag({ state, problem }: PlanningInput, { lot }: Candidate): Flag {
  const mostLackingFirst = (a: { lacking: Minutes }, b: { lacking: Minutes }): number =>
    b.lacking - a.lacking;
  const needs = lot.steps.flatMap((step, index) => {
    const posed = problem.stages[index];
    const options = loadsOf(state.plant, step, step.minutes).map(({ resource, minutes }) => {
      const { id, machines = 1 } = resource;
      const capacity = [(posed.centres?.find((each) => each.id === id) ?? posed).capacity].flat().at(-1) ?? 0;
      const [needed, lasting] = [minutes / Math.max(1, step.span), capacity / machines].map(tidy);
      return { stage: step.stage, id, needed, lasting, lacking: needed - lasting };
    });
    return options.sort(mostLackingFirst).at(step.sideBySide ? 0 : -1) ?? [];
  });
  const { stage, id, needed, lasting } = needs.sort(mostLackingFirst)[0];
  return unplannableFlag({ stage, why: text.noRoom({ needed, place: mention.place(id), lasting }) });
}
