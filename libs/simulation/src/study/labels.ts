import type { CapacityPolicy, Measures, StudyVariant } from '#contracts';
import type { Variant } from './variants.js';

export const TOPIC_TITLES: Record<StudyVariant['topic'], string> = {
  methods: 'Methods and capacity policies',
  'period-lengths': 'Period lengths',
  'double-periods': 'Double periods',
};

export const POLICY_NAMES: Record<CapacityPolicy, string> = {
  constant: 'constant capacity',
  workers: 'polyvalent workers',
  bank: 'hours bank',
  both: 'workers and bank',
};

export interface MeasureLabel {
  name: keyof Measures;
  title: string;
  meaning: string;
  format: (value: number) => string;
}

const decimals = (digits: number) => (value: number) =>
  value.toLocaleString('en', { minimumFractionDigits: digits, maximumFractionDigits: digits });
const percent = (value: number): string => `${decimals(1)(value * 100)}%`;

export const MEASURE_LABELS: MeasureLabel[] = [
  {
    name: 'tardiness',
    title: 'Tardiness',
    meaning: 'weight × periods late, over all orders',
    format: decimals(0),
  },
  {
    name: 'hindsightTardiness',
    title: 'With hindsight',
    meaning: 'tardiness with all orders known and no mishap',
    format: decimals(0),
  },
  { name: 'worstLateness', title: 'Worst lateness', meaning: 'periods, of any order', format: decimals(1) },
  { name: 'onTimeRate', title: 'On time', meaning: 'orders finished when due', format: percent },
  { name: 'leadTime', title: 'Lead time', meaning: 'periods from arrival to finish', format: decimals(1) },
  { name: 'workInProgress', title: 'Work in progress', meaning: 'lots on the floor', format: decimals(1) },
  { name: 'utilisation', title: 'Utilisation', meaning: 'standard minutes ÷ paid minutes', format: percent },
  {
    name: 'overtimeMinutes',
    title: 'Overtime',
    meaning: 'minutes drawn from the hours bank',
    format: decimals(0),
  },
  { name: 'expressShare', title: 'Express', meaning: 'items on an express list', format: percent },
];

/** What sets a variant apart within its topic. */
export function labelOf({ topic, method, policy, periodLength, doubled }: Variant): string {
  if (topic === 'methods') return `${method}, ${POLICY_NAMES[policy]}`;
  if (topic === 'period-lengths') return `${periodLength} × the period`;
  return doubled.length > 0 ? `double at ${doubled.join(' and ')}` : 'no double period';
}
