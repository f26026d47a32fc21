import type { ReactElement } from 'react';
import type { ImportKind, ImportReport, Layout } from '#contracts';
import { screenText } from '../../language/text.js';
import { Check, Choice, Field, type Option, WholeField } from '../../ui/field.js';
import { type ReadingProps, withOption } from './reading.js';
import { useLayouts } from './use-layouts.js';

const text = screenText('readingOptions');

const ENCODINGS = ['utf-8', 'utf-16le', 'windows-1252', 'windows-1250', 'windows-1251', 'macintosh'];

const NAMED = {
  dateOrder: ['dmy', 'mdy'],
  dateCells: ['keep', 'swap'],
  serials: ['dates', 'periods'],
  durations: ['hours', 'minutes'],
  urgent: ['low', 'high'],
  separator: ['comma', 'semicolon', 'tab', 'pipe'],
} as const;

type Answer = keyof Layout['answers'];

export function answerName(option: Answer, value: string): string {
  if (option === 'decimal') return value === 'point' ? '1,234.5' : '1.234,5';
  return option in NAMED ? text[value as (typeof NAMED)[keyof typeof NAMED][number]] : value;
}

interface Props extends ReadingProps {
  kind: ImportKind;
  /** Undefined while the file cannot be read, which these options may mend. */
  report: ImportReport | undefined;
}

export function ReadingOptions({ kind, report, reading, onChange }: Props): ReactElement {
  const { options } = reading;
  const file = report?.file;
  const layouts = useLayouts().data?.layouts;
  const remembered = report?.layout.remembered
    ? layouts?.find(({ id }) => id === report.layout.id)
    : undefined;

  /** What holds while the option is not given. */
  const otherwise = (option: Answer, found?: string | number | null): string => {
    const kept = remembered?.answers[option];
    const value = options[option] ? undefined : (found ?? kept);
    if (!value) return text.automatic;
    return text[value === kept ? 'remembered' : 'found']({ value: answerName(option, String(value)) });
  };
  const choice = (
    option: Answer,
    values: readonly (string | undefined)[],
    found?: string | null,
  ): ReactElement => (
    <Choice
      label={text[option]}
      value={options[option] ?? ''}
      options={[
        ['', otherwise(option, found)],
        ...[...new Set(values)].flatMap((value): Option<string>[] =>
          value ? [[value, answerName(option, value)]] : [],
        ),
      ]}
      onValue={(chosen) => onChange(withOption(reading, option, chosen))}
    />
  );
  const typed = (
    option: 'headerRow' | 'label',
  ): { label: string; value: string; onValue: (value: string) => void } => ({
    label: text[option],
    value: options[option] ?? '',
    onValue: (value) => onChange(withOption(reading, option, value)),
  });
  const isCsv = file?.format === 'csv';
  return (
    <details>
      <summary>{text.title}</summary>
      <div className="fields week">
        {file?.sheet !== null && choice('sheet', [...(file?.sheets ?? []), options.sheet], file?.sheet)}
        <WholeField {...typed('headerRow')} placeholder={otherwise('headerRow', file?.headerRow)} />
        {choice('decimal', ['point', 'comma'], file?.decimal)}
        {choice('dateOrder', NAMED.dateOrder, file?.dateOrder)}
        {!isCsv && choice('dateCells', NAMED.dateCells)}
        {(kind === 'orders' || kind === 'receipts') && choice('serials', NAMED.serials)}
        {(kind === 'orders' || kind === 'products') && choice('durations', NAMED.durations)}
        {kind === 'orders' && choice('urgent', NAMED.urgent)}
        {(!file || isCsv) && choice('separator', NAMED.separator, file?.separator)}
        {file?.encoding !== null && choice('encoding', [...ENCODINGS, options.encoding], file?.encoding)}
        {kind === 'reports' && <Field {...typed('label')} hint={text.labelHint} />}
        {kind === 'stock' && <Field {...typed('label')} hint={text.countLabelHint} />}
      </div>
      <Check
        label={text.remember}
        checked={reading.remember}
        onValue={(remember) => onChange({ ...reading, remember })}
      />
    </details>
  );
}
