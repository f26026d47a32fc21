import type { ReactElement } from 'react';
import type { LateOrder, Remedy, RemedyScenario } from '#contracts';
import { navigate } from '../../browser/address.js';
import { minutes, NONE } from '../../language/format.js';
import { screenText } from '../../language/text.js';
import { shortPeriod } from '../parts/names.js';
import { usePlant } from '../plant-context.js';
import { usePartAmount } from './awaited-parts.js';
import { changesIn, joined, storedTrial, storeTrial } from './scenario.js';

const text = screenText('remedy');

const NAMED_PAYERS = 3;

function priceOf({ payers, delayedOrders, addedTardiness }: Remedy): string {
  if (delayedOrders === 0) return text.free;
  const named = payers
    .slice(0, NAMED_PAYERS)
    .map(({ order, finishAfter }) => `${order} (${finishAfter === null ? NONE : shortPeriod(finishAfter)})`);
  const orders = [...named, ...(delayedOrders > named.length ? ['…'] : [])].join(', ');
  return text.price({ count: delayedOrders, tardiness: addedTardiness, orders });
}

/** What to do about a late order and who pays, in the reader's language. */
export function Advice({ late: { remedy, remedySought } }: { late: LateOrder }): ReactElement {
  const { placeName } = usePlant();
  const amountOf = usePartAmount(remedy?.scenario.expectReceipts !== undefined);
  if (!remedy) return <p className="muted">{remedySought ? text.none : text.notSought}</p>;
  const { overtime, pinOrders, expediteOrders, expectReceipts = [] } = remedy.scenario;
  const steps = [
    ...(pinOrders ? [text.pin] : []),
    ...(expediteOrders ? [text.expedite] : []),
    ...expectReceipts.map(({ receipt, due, ...need }) =>
      text.receipt({ receipt, amount: amountOf(need), period: shortPeriod(due) }),
    ),
    ...overtime.map((cell) =>
      text.cell({
        minutes: minutes(cell.minutes),
        stage: placeName(cell),
        period: shortPeriod(cell.from),
      }),
    ),
  ];
  return (
    <p className="muted">
      {text.remedy({ period: shortPeriod(remedy.finishPeriod), steps: steps.join(', ') })} {priceOf(remedy)}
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
