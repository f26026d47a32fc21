import type { English } from './catalogue.js';
import { Dates, hasOffset, type PeriodKind, type PeriodTimes } from './dates.js';
import type { Text } from './phrase.js';

/** The little words before a period differ with what it is called, so a mention takes them in. */
type Form = Exclude<keyof English['server']['periodMention'], 'length' | 'withDate'>;

/** Something that a program knows by its number, id or ISO date, and a person by its day or name. */
export type Mention =
  | { code: 'mention.period'; form: Form; period: number | null; date?: string }
  | { code: 'mention.length'; count: number }
  | { code: 'mention.place'; id: string }
  | { code: 'mention.part'; id: string; unnamed?: string }
  | { code: 'mention.date'; date: string };

export const mention = {
  /** @param date stands beside a period that is called by its number */
  period: (form: Form, period: number | null, date?: string): Mention => ({
    code: 'mention.period',
    form,
    period,
    ...(date && { date }),
  }),
  /** So many periods. */
  length: (count: number): Mention => ({ code: 'mention.length', count }),
  /** A stage or a centre. */
  place: (id: string): Mention => ({ code: 'mention.place', id }),
  /** A part or a product. @param unnamed in place of the bare id */
  part: (id: string, unnamed?: string): Mention => ({
    code: 'mention.part',
    id,
    ...(unnamed && { unnamed }),
  }),
  /** An ISO date, or a date and time. */
  date: (date: string): Mention => ({ code: 'mention.date', date }),
};

/** What a plant calls things, as far as a reader may know. What it does not tell keeps its number or id. */
export interface Naming {
  /** A plant with no calendar has no kind of period. */
  clock?: () => { timeZone: string; periodKind?: PeriodKind } | undefined;
  timesOf?: (period: number) => PeriodTimes | null | undefined;
  placeName?: (id: string) => string | undefined;
  partName?: (id: string) => string | undefined;
}

function writtenDate(iso: string, language: string, naming: Naming | undefined): string {
  const hasTime = iso.includes('T');
  // A time with no offset is on the plant's clock already.
  const [at, zone] = hasOffset(iso) ? [iso, naming?.clock?.()?.timeZone] : [hasTime ? `${iso}Z` : iso, 'UTC'];
  if (!naming || Number.isNaN(Date.parse(at))) return iso;
  return new Dates(language, zone ?? 'UTC').full(at, hasTime) + (zone ? '' : ' UTC');
}

function periodText(
  { form, period, date }: Extract<Mention, { code: 'mention.period' }>,
  language: string,
  naming: Naming | undefined,
): Text {
  const code = `periodMention.${form}`;
  const { timeZone, periodKind } = naming?.clock?.() ?? {};
  const times = periodKind && period !== null && naming?.timesOf?.(period);
  if (times) {
    const when = new Dates(language, timeZone).period(periodKind, times, Date.now());
    return { code, values: { kind: periodKind === 'week' ? 'week' : 'date', when } };
  }
  const numbered = { code, values: { kind: 'number', when: period ?? '–' } };
  return date
    ? { code: 'periodMention.withDate', values: { period: numbered, date: mention.date(date) } }
    : numbered;
}

export const isMention = (phrase: { code: string }): phrase is Mention => phrase.code.startsWith('mention.');

/** With no naming, it is for a program: numbers, ids and ISO dates. */
export function resolved(about: Mention, language: string, naming: Naming | undefined): Text {
  switch (about.code) {
    case 'mention.period':
      return periodText(about, language, naming);
    case 'mention.length': {
      const kind = naming?.clock?.()?.periodKind ?? 'period';
      return { code: 'periodMention.length', values: { kind, count: about.count } };
    }
    case 'mention.place':
      return naming?.placeName?.(about.id) || about.id;
    case 'mention.part':
      return naming?.partName?.(about.id) || (about.unnamed ?? about.id);
    case 'mention.date':
      return writtenDate(about.date, language, naming);
  }
}
