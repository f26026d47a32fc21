import type { EventData, OrderDetail } from '#contracts';

/** An order as it is typed. */
export interface OrderForm {
  order: string;
  customer: string;
  quantity: string;
  work: 'product' | 'minutes';
  product: string;
  minutes: ReadonlyMap<string, string>;
  /** A period number or an ISO date. */
  due: string;
  earliestStart: string;
  weight: string;
}

export type Terms = Omit<EventData<'pbc.order.placed'>, 'order' | 'due'> & { due?: number | string };

export const blankOrder = (hasProducts: boolean): OrderForm => ({
  order: '',
  customer: '',
  quantity: '',
  work: hasProducts ? 'product' : 'minutes',
  product: '',
  minutes: new Map(),
  due: '',
  earliestStart: '',
  weight: '1',
});

export const formOf = (detail: OrderDetail): OrderForm => ({
  order: detail.order,
  customer: detail.customer ?? '',
  quantity: String(detail.quantity),
  work: detail.product === null ? 'minutes' : 'product',
  product: detail.product ?? '',
  minutes: new Map(Object.entries(detail.minutes).map(([stage, minutes]) => [stage, String(minutes)])),
  due: String(detail.dueDate ?? detail.due),
  earliestStart: String(detail.earliestStart ?? ''),
  weight: String(detail.weight),
});

export const isDate = (typed: string): boolean => /^\d{4,}-/.test(typed);
const periodOrDate = (typed: string): number | string | undefined =>
  typed === '' ? undefined : isDate(typed) ? typed : Number(typed);

export function termsOf(form: OrderForm): Terms {
  const filled = [...form.minutes].filter(([, minutes]) => minutes !== '');
  return {
    quantity: Number(form.quantity),
    product: form.work === 'product' ? form.product.trim() : undefined,
    minutes:
      form.work === 'minutes'
        ? Object.fromEntries(filled.map(([stage, minutes]) => [stage, Number(minutes)]))
        : undefined,
    due: periodOrDate(form.due),
    earliestStart: periodOrDate(form.earliestStart),
    weight: form.weight === '' ? 1 : Number(form.weight),
    customer: form.customer.trim() || undefined,
  };
}

/** Only what the person changed, so that nobody else's change to another field is overwritten. */
export function changesOf(
  before: OrderForm,
  after: OrderForm,
): Omit<EventData<'pbc.order.changed'>, 'order' | 'revision'> {
  const [old, terms] = [before, after].map((form) => {
    const { earliestStart = null, customer = '', ...rest } = termsOf(form);
    return { ...rest, earliestStart, customer };
  });
  const changed = Object.entries(terms).filter(
    ([field, value]) =>
      value !== undefined && JSON.stringify(value) !== JSON.stringify(old[field as keyof typeof old]),
  );
  return Object.fromEntries(changed);
}
