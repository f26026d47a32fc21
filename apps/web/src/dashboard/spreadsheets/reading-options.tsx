import type { ReactElement } from 'react';
import type { ImportKind, ImportReport } from '#contracts';
import { screenText } from '../../language/text.js';
import { Choice, Field, type Option, WholeField } from '../../ui/field.js';
import { type Reading, withOption } from './reading.js';

const text = screenText('readingOptions');

const ENCODINGS = ['utf-8', 'utf-16le', 'windows-1252', 'windows-1250', 'windows-1251', 'macintosh'];

interface Props {
  kind: ImportKind;
  /** Undefined while the file cannot be read, which these options may mend. */
  file: ImportReport['file'] | undefined;
  reading: Reading;
  onChange: (reading: Reading) => void;
}

export function ReadingOptions({ kind, file, reading, onChange }: Props): ReactElement {
  const { options } = reading;
  const named = <
    T extends 'dmy' | 'mdy' | 'keep' | 'swap' | 'dates' | 'periods' | 'comma' | 'semicolon' | 'tab' | 'pipe',
  >(
    ...values: T[]
  ): Option<T>[] => values.map((value) => [value, text[value]]);
  const plain = (values: (string | undefined)[]): Option<string>[] =>
    [...new Set(values)].flatMap((value) => (value ? [[value, value] as const] : []));

  const choice = (
    option: keyof Reading['options'],
    choices: Option<string>[],
    found?: string | null,
  ): ReactElement => {
    const value = !options[option] && (choices.find(([each]) => each === found)?.[1] ?? found);
    return (
      <Choice
        label={text[option]}
        value={options[option] ?? ''}
        options={[['', value ? text.found({ value }) : text.automatic], ...choices]}
        onValue={(chosen) => onChange(withOption(reading, option, chosen))}
      />
    );
  };
  const typed = (
    option: 'headerRow' | 'label',
  ): { label: string; value: string; onValue: (value: string) => void } => ({
    label: text[option],
    value: options[option] ?? '',
    onValue: (value) => onChange(withOption(reading, option, value)),
  });
  return (
    <details>
      <summary>{text.title}</summary>
      <div className="fields week">
        {file?.format !== 'csv' &&
          choice('sheet', plain([...(file?.sheets ?? []), options.sheet]), file?.sheet)}
        <WholeField
          {...typed('headerRow')}
          placeholder={file ? text.found({ value: file.headerRow }) : text.automatic}
        />
        {choice(
          'decimal',
          [
            ['point', '1,234.5'],
            ['comma', '1.234,5'],
          ],
          file?.decimal,
        )}
        {choice('dateOrder', named('dmy', 'mdy'), file?.dateOrder)}
        {file?.format !== 'csv' && choice('dateCells', named('keep', 'swap'))}
        {(kind === 'orders' || kind === 'receipts') && choice('serials', named('dates', 'periods'))}
        {file?.format !== 'xlsx' &&
          choice('separator', named('comma', 'semicolon', 'tab', 'pipe'), file?.separator)}
        {file?.format !== 'xlsx' &&
          choice('encoding', plain([...ENCODINGS, options.encoding]), file?.encoding)}
        {kind === 'reports' && <Field {...typed('label')} hint={text.labelHint} />}
        {kind === 'stock' && <Field {...typed('label')} hint={text.countLabelHint} />}
      </div>
    </details>
  );
}
