import type { EventData, OrderDetail } from '#contracts';
import { randomId } from '../../browser/random-id.js';
import { lotSizeOf, type TypedLotSize, typedLotSize } from '../parts/typed-lot-size.js';
import { shareOf, typedShare } from '../parts/typed-share.js';

export interface DetailRow {
  key: string;
  name: string;
  value: string;
}

export const detailRow = (name: string, value: string): DetailRow => ({ key: randomId(), name, value });

/** An order as it is typed. */
export interface OrderForm extends TypedLotSize {
  order: string;
  customer: string;
  quantity: string;
  work: 'product' | 'minutes';
  product: string;
  /** That of an order that exists. It stays, with its bill, beside the order's own minutes. */
  keptProduct: string | null;
  /** By stage or centre. */
  minutes: ReadonlyMap<string, string>;
  /** The stages whose minutes are those of the order's own operations. Minutes sent for one would replace them. */
  byOperations: ReadonlySet<string>;
  /** A period number or an ISO date. */
  due: string;
  earliestStart: string;
  weight: string;
  /** In per cent. */
  tolerance: string;
  details: DetailRow[];
}

export type Terms = Omit<EventData<'pbc.order.placed'>, 'order' | 'due'> & { due?: number | string };

export const blankOrder = (hasProducts: boolean): OrderForm => ({
  order: '',
  customer: '',
  quantity: '',
  work: hasProducts ? 'product' : 'minutes',
  product: '',
  keptProduct: null,
  ...typedLotSize(undefined),
  minutes: new Map(),
  byOperations: new Set(),
  due: '',
  earliestStart: '',
  weight: '1',
  tolerance: '',
  details: [],
});

const hasOwnMinutes = ({ product, ownMinutes }: OrderDetail): boolean =>
  product === null || ownMinutes === true;

export const formOf = (detail: OrderDetail): OrderForm => ({
  order: detail.order,
  customer: detail.customer ?? '',
  quantity: String(detail.quantity),
  work: hasOwnMinutes(detail) ? 'minutes' : 'product',
  product: detail.product ?? '',
  keptProduct: detail.product,
  ...typedLotSize(detail.lotSize),
  minutes: new Map(Object.entries(detail.minutes).map(([stage, minutes]) => [stage, String(minutes)])),
  byOperations: new Set(
    hasOwnMinutes(detail)
      ? detail.lots.flatMap(({ stages }) =>
          stages.flatMap(({ stage, operations }) => (operations ? stage : [])),
        )
      : [],
  ),
  due: String(detail.dueDate ?? detail.due),
  earliestStart: String(detail.earliestStart ?? ''),
  weight: String(detail.weight),
  tolerance: typedShare(detail.shortfallTolerance),
  details: Object.entries(detail.details).map(([name, value]) => detailRow(name, value)),
});

export const isDate = (typed: string): boolean => /^\d{4,}-/.test(typed);
export const periodOrDate = (typed: string): number | string | undefined =>
  typed === '' ? undefined : isDate(typed) ? typed : Number(typed);

export function termsOf(form: OrderForm): Terms {
  const filled = [...form.minutes].filter(
    ([stage, minutes]) => minutes !== '' && !form.byOperations.has(stage),
  );
  const details = form.details.filter(({ name, value }) => name !== '' || value !== '');
  return {
    quantity: Number(form.quantity),
    product: form.work === 'product' ? form.product.trim() : undefined,
    minutes:
      form.work === 'minutes'
        ? Object.fromEntries(filled.map(([stage, minutes]) => [stage, Number(minutes)]))
        : undefined,
    lotSize: lotSizeOf(form),
    due: periodOrDate(form.due),
    earliestStart: periodOrDate(form.earliestStart),
    weight: form.weight === '' ? 1 : Number(form.weight),
    customer: form.customer.trim() || undefined,
    shortfallTolerance: shareOf(form.tolerance),
    details:
      details.length > 0
        ? Object.fromEntries(details.map(({ name, value }) => [name.trim(), value]))
        : undefined,
  };
}

/** Only what the person changed, so that nobody else's change to another field is overwritten. */
export function changesOf(
  before: OrderForm,
  after: OrderForm,
): Omit<EventData<'pbc.order.changed'>, 'order' | 'revision'> {
  const [old, terms] = [before, after].map((form) => {
    const { earliestStart = null, lotSize = null, customer = '', details = {}, ...rest } = termsOf(form);
    return { ...rest, earliestStart, lotSize, customer, details };
  });
  const changed = Object.entries(terms).filter(
    ([field, value]) =>
      value !== undefined && JSON.stringify(value) !== JSON.stringify(old[field as keyof typeof old]),
  );
  return Object.fromEntries(changed);
}
