import type { ReactElement } from 'react';
import type { LateOrder, Remedy, RemedyScenario } from '#contracts';
import { navigate } from '../../browser/address.js';
import { minutes, NONE } from '../../language/format.js';
import { screenText } from '../../language/text.js';
import type { PeriodWords } from '../parts/period-words.js';
import { useParts } from '../parts/use-parts.js';
import { usePlant } from '../plant-context.js';
import { changesIn, isRush, joined, storedTrial, storeTrial } from './scenario.js';

const text = screenText('remedy');

const NAMED_PAYERS = 3;

function priceOf({ payers, delayedOrders }: Remedy, when: PeriodWords): string {
  if (delayedOrders === 0) return text.free;
  const named = payers.slice(0, NAMED_PAYERS).map(({ order, due, finishAfter }) => {
    const outcome =
      finishAfter === null
        ? NONE
        : `${when.short(finishAfter)}, ${when.lateness(finishAfter - due).toLowerCase()}`;
    return `${order} (${outcome})`;
  });
  const orders = [...named, ...(delayedOrders > named.length ? ['…'] : [])].join(', ');
  return text.price({ count: delayedOrders, orders });
}

/** What to do about a late order and who pays, in the reader's language. */
export function Advice({ late: { remedy, remedySought } }: { late: LateOrder }): ReactElement {
  const { when, placeName } = usePlant();
  const { amountOf } = useParts(remedy?.scenario.expectReceipts !== undefined);
  if (!remedy) return <p className="muted">{remedySought ? text.none : text.notSought}</p>;
  const { overtime, pinOrders, expediteOrders, expectReceipts = [] } = remedy.scenario;
  const steps = [
    ...(pinOrders ? [text.pin] : []),
    ...(expediteOrders ? [text.expedite] : []),
    ...expectReceipts.map(({ receipt, due, ...need }) => {
      const values = { amount: amountOf(need), by: when.say('by', due) };
      return isRush(receipt) ? text.rush(values) : text.receipt({ receipt, ...values });
    }),
    ...overtime.map((cell) =>
      text.cell({
        minutes: minutes(cell.minutes),
        stage: placeName(cell),
        on: when.say('on', cell.from),
      }),
    ),
  ];
  return (
    <p className="muted">
      {text.remedy({ on: when.say('on', remedy.finishPeriod), steps: steps.join(', ') })}{' '}
      {priceOf(remedy, when)}
    </p>
  );
}

/** Takes changes to the what-if page. */
export function TryScenario({ scenario }: { scenario: RemedyScenario }): ReactElement {
  const { plant, path } = usePlant();
  const open = (): void => {
    storeTrial(plant, joined(storedTrial(plant).changes, changesIn(scenario)));
    navigate(path('what-if'));
  };
  return <button onClick={open}>{text.tryIt}</button>;
}
