import type { ReactElement } from 'react';
import { centresAt, idOfPlace, type Place, placesOf } from '../../language/places.js';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Choice, Field, type Option, WholeField } from '../../ui/field.js';
import { isDate, periodOrDate } from '../orders/order-form.js';
import { usePlant } from '../plant-context.js';
import type { When } from './period-words.js';

const text = screenText('placeFields');

/** For the head of a column or a field that holds stages, and centres if the plant has any. */
export const usePlaceLabel = (): string =>
  usePlant().summary.stages.some(({ centres }) => centres) ? words.stageOrCentre : words.stage;

/** The plant's stages and centres, by id. */
export function usePlaceOptions(): { label: string; options: Option<string>[] } {
  const { summary, placeName } = usePlant();
  const options = placesOf(summary).map((place): Option<string> => [idOfPlace(place), placeName(place)]);
  return { label: usePlaceLabel(), options };
}

interface Bound<T> {
  value: T;
  onValue: (value: T) => void;
}

export function PlaceChoice({ value, onValue }: Bound<Place>): ReactElement {
  const { summary, placeWithId } = usePlant();
  const isShared = value.centre === undefined && centresAt(summary, value.stage).length > 1;
  return (
    <Choice
      {...usePlaceOptions()}
      hint={isShared ? text.shared : undefined}
      value={idOfPlace(value)}
      onValue={(id) => onValue(placeWithId(id))}
    />
  );
}

export function PersonChoice(props: Bound<string>): ReactElement {
  const { summary, personName } = usePlant();
  const options = summary.people?.map(({ id }): Option<string> => [id, personName(id)]) ?? [];
  return <Choice label={words.person} options={options} {...props} />;
}

/** Each end is a period's number until a date is typed over it, so that an untouched one means just that period. */
export type TypedRange = Record<'from' | 'to', string>;

export const typedRange = (period: number): TypedRange => ({ from: String(period), to: String(period) });

export const rangeOf = ({ from, to }: TypedRange): Record<'from' | 'to', When> => ({
  from: periodOrDate(from) ?? '',
  to: periodOrDate(to) ?? '',
});

/** Some periods in a row, from the open one on: by date where the plant has a calendar. */
export function RangeFields({ value, onValue }: Bound<TypedRange>): ReactElement {
  const { summary, when, dayOf } = usePlant();
  const open = Math.max(1, summary.period);
  const setTo = (to: string): void => onValue({ ...value, to });
  if (!summary.periodKind) {
    const [first, last] = [Number(value.from), Number(value.to)];
    return (
      <>
        <WholeField
          label={words.fromPeriod}
          hint={dayOf(first)}
          required
          min={open}
          value={value.from}
          onValue={(from) => onValue({ ...value, from })}
        />
        <WholeField
          label={words.toPeriod}
          hint={dayOf(last)}
          required
          min={first}
          value={value.to}
          onValue={setTo}
        />
      </>
    );
  }

  const shown = (end: string, edge: 'startsAt' | 'endsAt'): string =>
    end === '' || isDate(end) ? end : (when.typed(Number(end), edge) ?? '');
  const [from, to] = [shown(value.from, 'startsAt'), shown(value.to, 'endsAt')];
  const setFrom = (typed: string): void =>
    onValue({ from: typed, to: typed > to ? typed.slice(0, 10) + to.slice(10) : value.to });
  const shared = when.isPartOfDay
    ? { type: 'datetime-local', max: '9999-12-31T23:59', required: true }
    : { type: 'date', max: '9999-12-31', required: true };
  return (
    <>
      <Field
        {...shared}
        label={text.from}
        hint={when.echo(from)}
        min={when.typed(open, 'startsAt')}
        value={from}
        onValue={setFrom}
      />
      <Field
        {...shared}
        label={text.to}
        hint={[when.echo(to), when.kind !== 'day' && text.whole].filter(Boolean).join(' · ')}
        min={from}
        value={to}
        onValue={setTo}
      />
    </>
  );
}
