import { mention, type Phrase, phrases } from '#language';
import { isMinutesField } from '../columns/vocabulary.js';
import { textOf } from '../file/grid.js';
import type { Conventions } from './conventions.js';
import { dateReadings } from './dates.js';
import { isTwoPartClock, minutesOfDuration } from './durations.js';
import { under } from './read-cell.js';
import { type Evidence, place, type Sighting, sightings } from './sightings.js';
import { asWeek, spanOf } from './weeks.js';

const note = phrases('sheetNote');

/** The note on the first of some sightings that has one. */
function onFirst<T>(all: readonly T[], noteOn: (sighting: T) => Phrase | undefined): Phrase[] {
  for (const sighting of all) {
    const found = noteOn(sighting);
    if (found) return [found];
  }
  return [];
}

/** Says how each kind of value that leaves something out is completed. */
export function assumptionNotes(
  evidence: Evidence,
  dates: readonly Sighting[],
  conventions: Conventions,
): Phrase[] {
  const { dateOrder, today, durations } = conventions;
  const { mapping, context } = evidence;

  const dues = sightings(evidence, mapping.columns.get('due') ?? []).map((each) => ({
    ...each,
    cell: textOf(each.cell),
  }));
  const minutes = [...mapping.columns].flatMap(([field, columns]) => (isMinutesField(field) ? columns : []));
  return [
    ...onFirst(dates, (sighting) => {
      const date = under(dateReadings(sighting.cell, today), dateOrder);
      const lacksYear = date !== undefined && under(dateReadings(sighting.cell), dateOrder) === undefined;
      return lacksYear ? note.noYear({ cell: place(sighting), date: mention.date(date) }) : undefined;
    }),
    ...onFirst([...(context.timeline.hasDates ? dues : []), ...dates], (sighting) => {
      const span = spanOf(asWeek(sighting.cell, sighting.header), today);
      if (!span || span.first === span.last) return undefined;
      return note.span({
        cell: place(sighting),
        first: mention.date(span.first),
        last: mention.date(span.last),
      });
    }),
    ...onFirst(sightings(evidence, minutes), ({ cell, ...where }) => {
      const value = isTwoPartClock(cell) ? minutesOfDuration(cell, durations) : undefined;
      if (value === undefined) return undefined;
      return note.duration({ cell: place({ ...where, cell: textOf(cell) }), minutes: value });
    }),
  ];
}
