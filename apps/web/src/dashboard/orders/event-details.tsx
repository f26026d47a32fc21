import type { ReactElement } from 'react';
import type { LoggedEvent, OrderDetail } from '#contracts';
import { dayAndTime, minutes, NONE, number, units } from '../../language/format.js';
import { useOperatorName } from '../parts/names.js';
import type { When } from '../parts/period-words.js';
import { fieldNames } from '../parts/server-text.js';
import { usePlant } from '../plant-context.js';
import { describeCentres, describeLotSize } from './order-facts.js';

/** In the sequence in which they are shown. An event's order and period have columns of their own. */
const FIELDS = [
  'stage',
  'centre',
  'to',
  'operation',
  'into',
  'good',
  'scrap',
  'lot',
  'quantity',
  'product',
  'due',
  'customer',
  'weight',
  'minutes',
  'centres',
  'lotSize',
  'operations',
  'leadMinutes',
  'family',
  'earliestStart',
  'pinned',
  'shortfallTolerance',
  'details',
  'operator',
  'revision',
  'reason',
] as const;

export type NamedOrder = Pick<OrderDetail, 'unit' | 'product' | 'productName'>;

function entries<T>(record: unknown, describe: (key: string, value: T) => string): string {
  const described = Object.entries(record as Record<string, T>).map(([key, value]) => describe(key, value));
  return described.join('; ') || NONE;
}

export function useTimeOf(): (event: LoggedEvent) => string {
  const { timeZone } = usePlant().summary;
  return ({ time, receivedAt }) => dayAndTime(time ?? receivedAt, timeZone);
}

/** @param order gives the unit and the product's name, if the event's order is known */
export function EventDetails({
  event: { data },
  order,
}: {
  event: Pick<LoggedEvent, 'data'>;
  order?: NamedOrder;
}): ReactElement {
  const { when, stageName } = usePlant();
  const operatorName = useOperatorName();

  function valueOf(field: (typeof FIELDS)[number], value: unknown): string {
    if (value === null) return NONE;
    switch (field) {
      case 'stage':
      case 'centre':
      case 'to':
        return stageName(value as string);
      case 'good':
      case 'scrap':
      case 'quantity':
        return units(value as number, order?.unit);
      case 'due':
      case 'earliestStart':
      case 'pinned':
        return when.short(value as When);
      case 'minutes':
      case 'leadMinutes':
        if (typeof value === 'number') return minutes(value);
        return entries<number>(value, (stage, each) => `${stageName(stage)} ${minutes(each)}`);
      case 'operations':
        return entries<{ id: string }[]>(
          value,
          (stage, steps) => `${stageName(stage)}: ${steps.map(({ id }) => id).join(' → ')}`,
        );
      case 'details':
        return entries<string>(value, (name, each) => `${name}: ${each}`);
      case 'centres':
        return describeCentres(value as Record<string, string[]>, stageName);
      case 'lotSize':
        return describeLotSize(value as NonNullable<OrderDetail['lotSize']>, order?.unit);
      case 'shortfallTolerance':
        return `${number(Number(value) * 100)}%`;
      case 'product':
        return (value === order?.product && order?.productName) || (value as string);
      case 'operator':
        return operatorName(value as string);
      default:
        return typeof value === 'number' ? units(value) : (value as string);
    }
  }
  const isShown = (field: string): boolean =>
    data[field] !== undefined && !(field === 'scrap' && data.scrap === 0);
  return (
    <span className="details">
      {FIELDS.filter(isShown).map((field) => (
        <span key={field}>
          <span className="muted">{fieldNames[field]}</span> {valueOf(field, data[field])}
        </span>
      ))}
    </span>
  );
}
