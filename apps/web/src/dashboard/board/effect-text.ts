import type { MovedOrder, MoveEffect, Obstacle } from '#contracts';
import { minutes } from '../../language/format.js';
import type { Names } from '../../language/places.js';
import { defineText } from '../../language/text.js';
import type { Wording } from './wording.js';

const obstacles = defineText({
  ended: ['It is done or cancelled.', 'Ele já foi concluído ou cancelado.'],
  held: ['It is on hold. Resume it first.', 'Ele está suspenso. Retome-o primeiro.'],
  released: [
    'It has been released, and released work does not move.',
    'Ele já foi liberado, e trabalho liberado não muda de lugar.',
  ],
  unplannable: [
    'It is too large for any period. Split it, or add capacity.',
    'Ele não cabe em nenhum período. Divida-o, ou aumente a capacidade.',
  ],
  'lead-time': [
    'Even if it starts at the next roll, the soonest it can finish is {when}.',
    'Mesmo começando na próxima virada, o término mais cedo possível é {when}.',
  ],
  'earliest-start': [
    'It may not start that early. The soonest it can finish is {when}.',
    'Ele não pode começar tão cedo. O término mais cedo possível é {when}.',
  ],
  'made-parts': [
    'A component has to be made first. The soonest it can finish is {when}.',
    'Um componente precisa ser fabricado antes. O término mais cedo possível é {when}.',
  ],
  'too-far': ['The plan reaches only as far as {when}.', 'O plano só alcança até {when}.'],
  'no-room': [
    'It does not fit there, even if every order that is not released or pinned makes way.',
    'Ele não cabe ali, mesmo que todos os pedidos não liberados nem fixados cedam lugar.',
  ],
});

const text = defineText({
  cell: ['{place} lacks {minutes} ({when}).', 'Faltam {minutes} em {place} ({when}).'],
  part: ['There is not enough {part} ({when}).', 'Não há {part} suficiente ({when}).'],
  nobody: ['No other order moves.', 'Nenhum outro pedido muda.'],
  noneSlips: ['No other order slips.', 'Nenhum outro pedido é adiado.'],
  harmless: [
    '{count} other {count|order slips|orders slip}, but {count|stays|stay} on time.',
    '{count} {count|outro pedido é adiado|outros pedidos são adiados}, mas {count|fica|ficam} no prazo.',
  ],
  allLate: [
    '{count} other {count|order slips|orders slip} and will be late.',
    '{count} {count|outro pedido é adiado e fica atrasado|outros pedidos são adiados e ficam atrasados}.',
  ],
  someLate: [
    '{count} other orders slip, and {late} of them will be late.',
    '{count} outros pedidos são adiados, e {late} deles {late|fica atrasado|ficam atrasados}.',
  ],
  sooner: ['{count} {count|finishes|finish} sooner.', '{count} {count|termina|terminam} mais cedo.'],
  slips: ['{length} later', '{length} depois'],
  gains: ['{length} sooner', '{length} antes'],
  out: ['Loses its place', 'Fica sem lugar'],
  in: ['Gets a place', 'Ganha um lugar'],
});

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

export function shiftText({ finishBefore, finishAfter }: MovedOrder, wording: Wording): string {
  if (finishAfter === null) return text.out;
  if (finishBefore === null) return text.in;
  const length = wording.length(Math.abs(finishAfter - finishBefore));
  return finishAfter > finishBefore ? text.slips({ length }) : text.gains({ length });
}

export function toneOf({ obstacle, delayedOrders, moved }: MoveEffect): 'bad' | 'warn' | 'good' {
  if (obstacle) return 'bad';
  return delayedOrders > 0 || (moved?.addedTardiness ?? 0) > 0 ? 'warn' : 'good';
}
