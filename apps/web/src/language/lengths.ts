import type { PlantSummary } from '#contracts';
import { defineText } from './text.js';
import { words } from './words.js';

const lengths = defineText({
  day: ['{count} {count|day|days}', '{count} {count|dia|dias}'],
  week: ['{count} {count|week|weeks}', '{count} {count|semana|semanas}'],
  shift: ['{count} {count|shift|shifts}', '{count} {count|turno|turnos}'],
});

const text = defineText({ late: ['{length} late', '{length} de atraso'] });

type Kind = PlantSummary['periodKind'] | null;

/** So many periods, called what they are in the plant's calendar. */
export const lengthOf = (kind: Kind, count: number): string =>
  (!kind || kind === 'half-day' ? words.periods : lengths[kind])({ count });

export const lateBy = (kind: Kind, periods: number): string => text.late({ length: lengthOf(kind, periods) });
