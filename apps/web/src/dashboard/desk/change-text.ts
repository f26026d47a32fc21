import type { PlantDocument } from '#contracts';
import { minutes } from '../../language/format.js';
import { screenText } from '../../language/text.js';
import { namedUnits } from '../../language/words.js';
import type { When } from '../parts/period-words.js';
import { useParts } from '../parts/use-parts.js';
import { usePlant } from '../plant-context.js';
import { type Change, isRush } from './scenario.js';

const text = screenText('whatIf');

/** Puts a change that is being tried into words. */
export function useChangeText(settings: PlantDocument): (change: Change) => string {
  const { when, placeName, personName } = usePlant();
  const { amountOf } = useParts(true);
  const during = (range: Record<'from' | 'to', When>): string =>
    range.from === range.to ? when.say('on', range.from) : when.range(range);
  return (change) => {
    switch (change.kind) {
      case 'usual':
        return text.usual({ stage: placeName(change), minutes: minutes(change.minutes) });
      case 'workers':
        return text.workers({ count: change.workers, minutes: minutes(change.minutesPerWorker) });
      case 'bank':
        return text.bank({ minutes: minutes(change.maxPerPeriod) });
      case 'remove':
      case 'expedite':
        return text[change.kind]({ order: change.order });
      case 'absence':
        return text.absence({ person: personName(change.absence.person), during: during(change.absence) });
      case 'receipt': {
        const { receipt, due } = change.receipt;
        const values = { amount: amountOf(change.receipt), by: when.say('by', due) };
        return isRush(receipt) ? text.rush(values) : text.receipt({ receipt, ...values });
      }
      case 'pin':
        return text.pin({ order: change.order, on: when.say('on', change.pinned) });
      case 'add': {
        const { order, quantity, due } = change.order;
        const product = settings.products.find(({ id }) => id === change.order.product);
        const amount = [namedUnits(quantity, product?.unit ?? settings.unit), product?.name || product?.id];
        return text.add({ order, amount: amount.filter(Boolean).join(' · '), on: when.say('on', due) });
      }
      default: {
        const { kind, range } = change;
        return text[kind]({
          stage: placeName(range),
          minutes: minutes(range.minutes),
          during: during(range),
        });
      }
    }
  };
}
