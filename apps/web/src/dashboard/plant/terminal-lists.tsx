import type { ReactElement } from 'react';
import { LIMITS } from '#contracts';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Choice, Field, type Option } from '../../ui/field.js';
import { Table } from '../parts/table.js';
import { type OperatorRow, placeRows, REASON_KINDS, type SectionProps } from './plant-form.js';

const text = screenText('terminalLists');

type Props = Omit<SectionProps, 'isNew'>;

/** A list always ends in a blank entry to type in, until it is full. */
const withRoom = <T,>(list: T[], blank: T, most: number): T[] => [...list, blank].slice(0, most);

export function ReasonFields({ form: { reasons }, onChange }: Props): ReactElement[] {
  return REASON_KINDS.map((kind) => (
    <div key={kind} className="stack">
      <h3>{text[kind]}</h3>
      <div className="fields">
        {withRoom(reasons[kind], '', LIMITS.reasons).map((reason, index) => (
          <Field
            key={index}
            isBare
            label={text[`${kind}Number`]({ number: index + 1 })}
            placeholder={text.addReason}
            maxLength={LIMITS.reasonLength}
            value={reason}
            onValue={(typed) =>
              onChange({ reasons: { ...reasons, [kind]: reasons[kind].toSpliced(index, 1, typed) } })
            }
          />
        ))}
      </div>
    </div>
  ));
}

export function OperatorFields({ form: { operators, stages }, onChange }: Props): ReactElement {
  const names = new Map(placeRows(stages).map(({ key, id, name }) => [key, name || id]));
  const optionOf = (places: string[]): Option<string> => [
    JSON.stringify(places),
    places.map((key) => names.get(key)).join(', ') || text.anywhere,
  ];
  const usual = [[], ...[...names.keys()].map((key) => [key])].map(optionOf);
  const rows = withRoom(operators, { id: '', name: '', places: [] }, LIMITS.operators).map((row, index) => ({
    ...row,
    number: index + 1,
    places: row.places.filter((key) => names.has(key)),
    set: (changes: Partial<OperatorRow>): void =>
      onChange({ operators: operators.toSpliced(index, 1, { ...row, ...changes }) }),
  }));
  return (
    <div className="stack entry-table">
      <h3>{text.operators}</h3>
      <Table
        label={text.operators}
        rows={rows}
        pageSize={LIMITS.operators}
        columns={[
          {
            head: words.name,
            cell: ({ number, name, set }) => (
              <Field
                isBare
                label={text.nameOf({ number })}
                placeholder={text.addOperator}
                maxLength={LIMITS.textLength}
                value={name}
                onValue={(typed) => set({ name: typed })}
              />
            ),
          },
          {
            head: text.badge,
            cell: ({ number, id, set }) => (
              <Field
                isBare
                label={text.badgeOf({ number })}
                placeholder={words.optional}
                maxLength={LIMITS.idLength}
                value={id}
                onValue={(typed) => set({ id: typed })}
              />
            ),
          },
          {
            head: text.place,
            cell: ({ number, places, set }) => (
              <Choice
                isBare
                label={text.placeOf({ number })}
                value={JSON.stringify(places)}
                // The plant file may name several places.
                options={places.length > 1 ? [optionOf(places), ...usual] : usual}
                onValue={(chosen) => set({ places: JSON.parse(chosen) as string[] })}
              />
            ),
          },
        ]}
      />
      <p className="muted">{text.operatorsHint}</p>
    </div>
  );
}
