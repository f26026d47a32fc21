import { clockTime, dayAndTime, fullDate, minutes, units } from '../language/format.js';
import type { Names } from '../language/places.js';
import { screenText } from '../language/text.js';
import { itemName, itemNameAt } from './item-name.js';
import type { Deed, Report, Rework, Work } from './reports.js';

const text = screenText('describeReport');

/** How many units, and what became of them. */
export function describeUnits(deed: Work | Rework, names: Names): string {
  if (deed.kind === 'rework')
    return text.rework({ count: units(deed.quantity), stage: names.stageName(deed.to) });
  const { good, scrap } = deed;
  const parts = [
    (good > 0 || scrap === 0) && text.good({ good: units(good) }),
    scrap > 0 && text.scrap({ scrap: units(scrap) }),
  ];
  return parts.filter(Boolean).join(', ');
}

/** What a deed is about, and what it did. */
export function partsOf(deed: Deed, names: Names): [subject: string, outcome: string] {
  const joined = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join(', ');
  if (deed.kind === 'breakdown')
    return [
      joined(deed.centre && names.stageName(deed.centre), text.breakdown),
      text.left({ minutes: minutes(deed.minutes) }),
    ];
  if (deed.kind === 'move') return [itemName(deed.item), text.move({ centre: names.stageName(deed.to) })];
  return [
    joined(itemNameAt(deed.item, names), deed.kind === 'work' && deed.operation),
    describeUnits(deed, names),
  ];
}

export const describeReport = (report: Report | Deed, names: Names): string =>
  report.kind === 'undo'
    ? text.undoOf({ report: describeReport(report.of, names) })
    : partsOf(report, names).join(', ');

/** A period may last for days, so a time that is not today's has its date. */
export const describeTime = (time: string, now: number, timeZone: string): string =>
  fullDate(time, timeZone) === fullDate(now, timeZone)
    ? clockTime(time, timeZone)
    : dayAndTime(time, timeZone);
