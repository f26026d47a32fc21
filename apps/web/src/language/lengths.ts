import type { PlantSummary } from '#contracts';
import { screenText } from './text.js';
import { words } from './words.js';

const lengths = screenText('lengths');

const text = screenText('lateness');

type Kind = PlantSummary['periodKind'] | null;

/** So many periods, called what they are in the plant's calendar. */
export const lengthOf = (kind: Kind, count: number): string =>
  (!kind || kind === 'half-day' ? words.periods : lengths[kind])({ count });

export const lateBy = (kind: Kind, periods: number): string => text.late({ length: lengthOf(kind, periods) });
