import { type ReactElement, useState } from 'react';
import type { ImportColumn, ImportKind, ImportReport, ImportSample, ValueKind } from '#contracts';
import { NONE, number, plainDate } from '../../language/format.js';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Check, Choice, type Option } from '../../ui/field.js';
import { usePlant } from '../plant-context.js';
import { fieldNameOf } from './field-names.js';
import { type MeaningName, useMeaningName } from './meanings.js';
import { Outcome } from './outcomes.js';
import { AS_DETAIL, isShared, type ReadingProps, withColumn } from './reading.js';

const text = screenText('preview');

const DATE_FIELDS = ['due', 'earliestStart', 'pinned', 'time'];
const NAMED_FIELDS: Partial<Record<string, ValueKind>> = {
  stage: 'stage',
  lastStage: 'stage',
  centre: 'stage',
  status: 'status',
  priority: 'priority',
};

/** Dates get the month's name, so that a day taken for a month shows at a glance. */
function understood(field: string, value: string | number): string {
  if (typeof value === 'number') return number(value, 6);
  return DATE_FIELDS.includes(field) && /^\d{4}-\d\d-\d\d$/.test(value) ? plainDate(value) : value;
}

type Placed = ImportColumn & { index: number };

/** The preview's columns. If `joins`, the file's columns that share a field are one, where the first of them is. */
function groupsOf(columns: ImportColumn[], joins: boolean): Placed[][] {
  const groups = new Map<string | number, Placed[]>();
  columns.forEach((column, index) => {
    const key = joins && isShared(column.field) ? column.field : index;
    groups.set(key, [...(groups.get(key) ?? []), { ...column, index }]);
  });
  return [...groups.values()];
}

/** "35: 10 · 36: 20", or the one date that the sample stands for and its quantity. */
function joinedCell(group: Placed[], { column, cells, values }: ImportSample): string {
  const own = group.find((each) => each.column === column);
  if (own) {
    const { due = own.header, quantity = cells[own.index] } = values;
    return `${understood('due', due)}: ${understood('quantity', quantity)}`;
  }
  const filled = group.filter(({ index }) => cells[index].trim() !== '');
  return filled.map(({ header, index }) => `${header}: ${cells[index]}`).join(' · ');
}

function SampleCell({
  group,
  sample,
  nameOf,
}: {
  group: Placed[];
  sample: ImportSample;
  nameOf: MeaningName;
}): ReactElement {
  const [{ column, field, index }] = group;
  if (group.length > 1) {
    const joined = joinedCell(group, sample);
    return (
      <td className="joined" title={joined}>
        {joined}
      </td>
    );
  }
  const written = sample.cells[index];
  const isRead = field !== null && Object.hasOwn(sample.values, field);
  if (!isRead || isShared(field)) {
    const isUsed = field === 'sizes' || column === sample.column;
    return (
      <td className={isUsed ? undefined : 'muted'} title={written}>
        {written}
      </td>
    );
  }
  const shown = understood(field, sample.values[field]);
  const kind = NAMED_FIELDS[field];
  const isNamed = kind === 'stage' || (kind && shown !== written);
  return <td title={written}>{isNamed ? nameOf({ kind, means: shown }) : shown}</td>;
}

type Props = ReadingProps & { kind: ImportKind; report: ImportReport };

function ColumnHead({ group, kind, report, reading, onChange }: Props & { group: Placed[] }): ReactElement {
  const { stageName } = usePlant();
  const [{ column, header, field }, last] = [group[0], group[group.length - 1]];
  const isJoined = group.length > 1;
  const fields = report.fields.filter((each) => !isJoined || isShared(each.field));
  const options: Option<string>[] = [
    ['', text.unread],
    ...fields.map((each) => [each.field, fieldNameOf(each, stageName)] as const),
  ];
  if (kind === 'orders' && !isJoined && header.trim() !== '' && !field?.startsWith(`${AS_DETAIL}.`))
    options.push([AS_DETAIL, text.asDetail]);
  return (
    <th scope="col" className={isJoined ? 'joined' : undefined}>
      <p>{isJoined ? `${column}–${last.column} · ${header} … ${last.header}` : `${column} · ${header}`}</p>
      <Choice
        label={isJoined ? text.readAllAs({ first: column, last: last.column }) : text.readAs({ column })}
        isBare
        value={field ?? ''}
        options={options}
        onValue={(chosen) =>
          onChange(group.reduce((before, each) => withColumn(before, each.column, chosen || null), reading))
        }
      />
    </th>
  );
}

export function Preview(props: Props): ReactElement {
  const { columns, samples } = props.report;
  const [showsEach, setShowsEach] = useState(false);
  const nameOf = useMeaningName([]);
  const joined = groupsOf(columns, true);
  const groups = showsEach ? groupsOf(columns, false) : joined;
  // A grid with no column for the total still has a quantity to check.
  const hasTotal = columns.some(({ field }) => field === 'quantity' || field === 'quantityByDate');
  const addsTotal = !hasTotal && columns.some(({ field }) => field === 'sizes');
  return (
    <div>
      <div className="scroller preview" role="group" aria-label={text.preview} tabIndex={0}>
        <table className="table">
          <thead>
            <tr>
              <th scope="col">{text.row}</th>
              <th scope="col">{text.outcome}</th>
              {groups.map((group) => (
                <ColumnHead key={group[0].column} group={group} {...props} />
              ))}
              {addsTotal && <th scope="col">{words.quantity}</th>}
            </tr>
          </thead>
          <tbody>
            {samples.map((sample) => (
              <tr key={`${sample.row} ${sample.column}`}>
                <td className="muted">{sample.row}</td>
                <td>
                  <Outcome outcome={sample.outcome} />
                </td>
                {groups.map((group) => (
                  <SampleCell key={group[0].column} {...{ group, sample, nameOf }} />
                ))}
                {addsTotal && <td>{understood('quantity', sample.values.quantity ?? NONE)}</td>}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {joined.length < columns.length && (
        <Check label={text.showEach} checked={showsEach} onValue={setShowsEach} />
      )}
    </div>
  );
}
