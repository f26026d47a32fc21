import type { ReactElement } from 'react';
import type { Month } from '#contracts';
import { NONE, number, percent, units } from '../../language/format.js';
import { screenText } from '../../language/text.js';
import { groupsOf, sumOf } from '../measures.js';
import { type Figure, Figures } from '../parts/layout.js';
import { hours, quantityIn } from './amounts.js';

const text = screenText('monthFigures');

const inDays = (days: number): string => text.days({ count: Math.round(days * 10) / 10 });

function outputFigures({ finished, days }: Month): Figure[] {
  if (finished.length === 0) return [{ label: text.finished, value: number(0) }];
  return finished.map(({ unit, quantity }) => ({
    label: text.finished,
    value: units(quantity, unit),
    note: text.aDay({ mean: number(quantity / days.length, quantity < 100 ? 1 : 0), count: days.length }),
  }));
}

function onTimeFigure({ finishedOrders: count, finishedOnTime: onTime, closedShort }: Month): Figure {
  if (count === 0) return { label: text.onTime, value: NONE, note: text.noneFinished };
  const notes = [
    text.ofOrders({ onTime, count }),
    closedShort > 0 && text.closedShort({ count: closedShort }),
  ];
  return { label: text.onTime, value: percent(onTime / count), note: notes.filter(Boolean).join('; ') };
}

const leadTimeFigure = ({ leadTime }: Month): Figure => ({
  label: text.leadTime,
  value: leadTime ? inDays(leadTime.meanDays) : NONE,
  note: leadTime ? text.leadTimeNote({ longest: inDays(leadTime.longestDays) }) : undefined,
});

function scrapFigures({ scrap, finished }: Month): Figure[] {
  return groupsOf(scrap, ({ unit }) => unit).map(([{ unit }]) => {
    const lost = quantityIn(scrap, unit);
    const share = lost / (lost + quantityIn(finished, unit));
    return {
      label: text.scrap,
      value: units(lost, unit),
      note: text.scrapShare({ share: number(share * 100, 1) }),
    };
  });
}

const overtimeFigures = ({ overtime }: Month): Figure[] =>
  overtime?.length
    ? [
        {
          label: text.overtime,
          value: hours(sumOf(overtime, ({ minutes }) => minutes)),
          note: text.closedPeriods,
        },
      ]
    : [];

export const MonthFigures = ({ month }: { month: Month }): ReactElement => (
  <Figures
    figures={[
      ...outputFigures(month),
      onTimeFigure(month),
      leadTimeFigure(month),
      ...scrapFigures(month),
      ...overtimeFigures(month),
    ]}
  />
);
