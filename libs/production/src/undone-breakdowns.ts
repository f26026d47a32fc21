import { type Minutes, tidy } from './units.js';

/** A change, as it reaches one cell. */
export interface CellChange {
  key?: string;
  reverses?: string;
  minutes: Minutes;
}

/**
 * A cell's capacity after each of its changes. The sender of an undo may not have heard of the others, so an undo gives
 * back only what its breakdown took, and only once. One whose breakdown is not before it counts as it was sent.
 * @param changes in winning order
 * @param stated the capacity without any
 */
export function levelsAfter(changes: readonly CellChange[], stated: Minutes): Minutes[] {
  const taken = new Map<string | undefined, Minutes>();
  let level = stated;
  /** The most that a change has lowered it from. A planner may have restored it since, so an undo goes no higher. */
  let highest = 0;
  return changes.map(({ key, reverses, minutes }, index) => {
    const before = level;
    const owed = reverses === undefined ? undefined : taken.get(reverses);
    if (owed === undefined) {
      level = minutes;
      taken.set(key, before - level);
      if (level < before) highest = Math.max(highest, before);
    } else if (changes[index - 1].key === reverses) {
      level = Math.min(minutes, tidy(before + owed));
      taken.set(reverses, before + owed - level);
    } else {
      level = Math.max(before, Math.min(tidy(before + owed), Math.max(minutes, highest)));
      taken.set(reverses, 0);
    }
    return level;
  });
}
