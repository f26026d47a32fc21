import { type LateOrder, type Remedy, rounded } from '#contracts';
import { joined, mention, type Phrase, phrases, type Text } from '#language';
import { type Plant, resourceIdOf } from '#production';
import { amountOf } from '../parts.js';
import { describeMoves } from '../shifted-order.js';

const text = phrases('advice');
const { cellMinutes } = phrases('late');
const { and } = phrases('deskWords');

/** `a, b and c`. */
const allOf = (texts: readonly Phrase[]): Phrase =>
  texts.length > 1
    ? and({ first: joined(texts.slice(0, -1), ', '), second: texts[texts.length - 1] })
    : texts[0];

function steps(plant: Plant, { scenario, finishPeriod }: Remedy): Text {
  const { overtime, expectReceipts = [], pinOrders, expediteOrders } = scenario;
  const cells = overtime.map((cell) =>
    cellMinutes({
      minutes: rounded(cell.minutes),
      place: mention.place(resourceIdOf(cell)),
      period: mention.period('in', cell.from),
    }),
  );
  const receipts = expectReceipts.map((each) =>
    text.receipt({
      receipt: each.receipt,
      amount: amountOf(plant, each),
      period: mention.period('by', each.due),
    }),
  );
  const pin = pinOrders?.at(0)?.pinned;
  const [first = '', ...rest]: Text[] = [
    ...(receipts.length > 0 ? [text.getReceipts({ receipts: allOf(receipts) })] : []),
    ...(expediteOrders ? [text.expedite] : []),
    ...(pin === undefined
      ? []
      : [pin === finishPeriod ? text.pin : text.pinLastLot({ period: mention.period('pinnedTo', pin) })]),
    ...(cells.length > 0 ? [text.addMinutes({ cells: allOf(cells) })] : []),
  ];
  return rest.reduce((first, second) => text.andThen({ first, second }), first);
}

function price({ payers, delayedOrders, addedTardiness }: Remedy): Phrase {
  if (delayedOrders === 0) return text.nobodyPays;
  const moves = describeMoves(payers, delayedOrders);
  return addedTardiness > 0
    ? text.othersPay({ tardiness: rounded(addedTardiness), moves })
    : text.othersMove({ moves });
}

function whyNone({ cause, due }: Pick<LateOrder, 'cause' | 'due'>, open: number): Phrase {
  if (due < Math.max(1, open)) return text.duePassed;
  return cause === 'dormant' ? text.dormant : text.noRemedy;
}

/** What to do about a late order, and who pays. */
export function adviceOn(
  plant: Plant,
  late: Omit<LateOrder, 'explanation' | 'advice'>,
  open: number,
): Phrase {
  const { remedy, remedySought } = late;
  if (!remedySought) return text.notSought;
  if (!remedy) return whyNone(late, open);
  return joined([
    text.remedy({ period: mention.period('in', remedy.finishPeriod), steps: steps(plant, remedy) }),
    price(remedy),
  ]);
}
