import type { CapacityPolicy, Measures, StudyVariant } from '#contracts';
import { DEFAULT_LANGUAGE, joined, type Phrase, phrases, say, type Text } from '#language';
import type { Variant } from './variants.js';

const text = phrases('studyVariant');
const titles = phrases('studyMeasure');
const meanings = phrases('studyMeaning');
const { and } = phrases('deskWords');

export const topicTitles = (language: string): Record<StudyVariant['topic'], string> => ({
  methods: say(text.methods, language),
  'period-lengths': say(text.periodLengths, language),
  'double-periods': say(text.doublePeriods, language),
});

export const policyName = (policy: CapacityPolicy): Phrase => text[policy];

export interface MeasureLabel {
  name: keyof Measures;
  title: string;
  meaning: string;
  format: (value: number) => string;
}

export function measureLabels(language: string): MeasureLabel[] {
  const decimals = (digits: number) => (value: number) =>
    value.toLocaleString(language, { minimumFractionDigits: digits, maximumFractionDigits: digits });
  const percent = (value: number): string => `${decimals(1)(value * 100)}%`;
  const formats: Record<keyof Measures, MeasureLabel['format']> = {
    tardiness: decimals(0),
    hindsightTardiness: decimals(0),
    worstLateness: decimals(1),
    onTimeRate: percent,
    leadTime: decimals(1),
    workInProgress: decimals(1),
    utilisation: percent,
    overtimeMinutes: decimals(0),
    expressShare: percent,
  };
  return (Object.keys(formats) as (keyof Measures)[]).map((name) => ({
    name,
    title: say(titles[name], language),
    meaning: say(meanings[name], language),
    format: formats[name],
  }));
}

function phraseFor({ topic, method, policy, periodLength, doubled }: Variant): Phrase {
  if (topic === 'methods') return joined([method, policyName(policy)], ', ');
  if (topic === 'period-lengths') return text.periodLength({ times: periodLength });
  if (doubled.length === 0) return text.noneDoubled;
  return text.doubled({ stages: (doubled as Text[]).reduce((first, second) => and({ first, second })) });
}

/** What sets a variant apart within its topic. */
export const labelOf = (variant: Variant, language = DEFAULT_LANGUAGE): string =>
  say(phraseFor(variant), language);
