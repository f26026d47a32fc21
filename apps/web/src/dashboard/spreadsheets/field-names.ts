import { type ImportField, unescapedInList, withOptionNames } from '#contracts';
import { type Phrase, phrases, say } from '#language';
import { language } from '../../language/language.js';
import { screenText } from '../../language/text.js';
import { AS_DETAIL } from './reading.js';

const atPlace = screenText('placeFieldNames');
const options = screenText('readingOptions');
const preview = screenText('preview');

type StageName = (id: string) => string;

/** The server labels a stage's or centre's field with its id, and the screens go by its name. */
export function fieldNameOf(
  { field, label }: Pick<ImportField, 'field' | 'label'>,
  stageName: StageName,
): string {
  const [head, ...rest] = field.split('.');
  if (rest.length === 0) return label;
  const place = stageName(rest.join('.'));
  if (head === 'done') return preview.doneAt({ place });
  return Object.hasOwn(atPlace, head) ? atPlace[head as keyof typeof atPlace]({ place }) : label;
}

const labels: Partial<Record<string, unknown>> = phrases('sheetField');

/** The fields whose label has another key than their id. */
const LABEL_KEYS: Partial<Record<string, string>> = {
  'lotSize.max': 'maxLot',
  'lotSize.multiple': 'lotMultiple',
};

/** For a remembered layout, whose fields come without labels. */
export function rememberedFieldName(field: string | null, stageName: StageName): string {
  if (field === null) return preview.unread;
  if (field === AS_DETAIL) return preview.asDetail;
  if (field.startsWith(`${AS_DETAIL}.`))
    return `${preview.asDetail}: ${unescapedInList(field.slice(AS_DETAIL.length + 1))}`;
  const label = labels[LABEL_KEYS[field] ?? field] as Phrase | undefined;
  return fieldNameOf({ field, label: label ? say(label, language()) : field }, stageName);
}

/** A note or a reason, with each option called what its control on this page is. */
export const withControlNames = (message: string): string =>
  withOptionNames(
    message,
    (option) => options.theOption({ option }),
    (option) => options.theOption({ option: `“${options[option]}”` }),
  );
