import type { MoveEffect, Obstacle, ShiftedOrder } from '#contracts';
import { minutes } from '../../language/format.js';
import type { Names } from '../../language/places.js';
import { screenText } from '../../language/text.js';
import type { Wording } from './wording.js';

const obstacles = screenText('obstacles');

const text = screenText('effectText');

const SHOWN_LACKS = 3;

export function obstacleText(
  obstacle: Obstacle,
  wording: Wording,
  { placeName }: Pick<Names, 'placeName'>,
): string {
  switch (obstacle.kind) {
    case 'lead-time':
    case 'earliest-start':
    case 'made-parts':
      return obstacles[obstacle.kind]({ when: wording.period(obstacle.earliestFinish) });
    case 'too-far':
      return obstacles['too-far']({ when: wording.period(obstacle.latestFinish) });
    case 'no-room': {
      const lacks = [
        ...obstacle.parts.map(({ part, name, period }) =>
          text.part({ part: name ?? part, when: wording.period(period) }),
        ),
        ...obstacle.cells.map((cell) =>
          text.cell({
            place: placeName(cell),
            minutes: minutes(cell.extraMinutes),
            when: wording.period(cell.period),
          }),
        ),
      ];
      return [obstacles['no-room'], ...lacks.slice(0, SHOWN_LACKS)].join(' ');
    }
    default:
      return obstacles[obstacle.kind];
  }
}

type Counts = Pick<MoveEffect, 'laterOrders' | 'delayedOrders' | 'earlierOrders'>;

function slipsText({ laterOrders: count, delayedOrders: late }: Counts): string {
  if (count === 0) return text.noneSlips;
  if (late === 0) return text.harmless({ count });
  return late === count ? text.allLate({ count }) : text.someLate({ count, late });
}

/** What a move does to the other orders, in a sentence or two. */
export function othersText(counts: Counts): string {
  const { laterOrders, earlierOrders } = counts;
  if (laterOrders + earlierOrders === 0) return text.nobody;
  return earlierOrders > 0
    ? `${slipsText(counts)} ${text.sooner({ count: earlierOrders })}`
    : slipsText(counts);
}

export function shiftText({ finishBefore, finishAfter }: ShiftedOrder, wording: Wording): string {
  if (finishAfter === null) return text.out;
  if (finishBefore === null) return text.in;
  const length = wording.length(Math.abs(finishAfter - finishBefore));
  return finishAfter > finishBefore ? text.slips({ length }) : text.gains({ length });
}

export function toneOf({ obstacle, delayedOrders, moved }: MoveEffect): 'bad' | 'warn' | 'good' {
  if (obstacle) return 'bad';
  return delayedOrders > 0 || (moved?.addedTardiness ?? 0) > 0 ? 'warn' : 'good';
}
