// A file may hold fields of the user's own, and some may bear the names of the plant's features: `machines: [M1, M2]`,
// `setupMinutes: 30`. A problem that declares none of these features may keep them, if their shape cannot be ours.
import { isRecord } from './schemas.js';

const isNumber = (value: unknown): boolean => typeof value === 'number';
const isListWith =
  (field: string) =>
  (value: unknown): boolean =>
    Array.isArray(value) && value.some((entry) => isRecord(entry) && field in entry);

const SHAPES = new Map<string, (value: unknown) => boolean>(
  Object.entries({
    centres: (value: unknown) => isRecord(value) || isListWith('capacity')(value),
    machines: isNumber,
    setups: (value: unknown) => typeof value === 'string',
    committedSetups: Array.isArray,
    people: isListWith('stages'),
    parts: (value: unknown) => ['stock', 'receipts', 'purchaseFrom'].some((key) => isListWith(key)(value)),
    maxSpan: isNumber,
    maxSpans: isRecord,
    setupMinutes: isRecord,
    // It means nothing until a stage has family set-ups.
    family: () => false,
    lotOf: (value: unknown) => typeof value === 'string',
    uses: isListWith('part'),
    previousRoute: isRecord,
  }),
);

export const isOwnField = (field: string, value: unknown): boolean => SHAPES.get(field)?.(value) === false;

const listed = (value: unknown): unknown[] => (Array.isArray(value) ? (value as unknown[]) : []);

export function isPlainProblem(input: unknown): boolean {
  const declares = (item: unknown, ...fields: string[]): boolean =>
    isRecord(item) && fields.some((field) => !isOwnField(field, item[field]));
  return (
    isRecord(input) &&
    !declares(input, 'parts', 'maxSpan') &&
    !declares(input.polyvalent, 'people') &&
    listed(input.stages).every((stage) => !declares(stage, 'centres', 'machines', 'setups')) &&
    listed(input.orders).every((order) => !declares(order, 'uses'))
  );
}

function withoutOwn(item: unknown): unknown {
  if (!isRecord(item) || !Object.keys(item).some((key) => isOwnField(key, item[key]))) return item;
  return Object.fromEntries(Object.entries(item).filter(([key, value]) => !isOwnField(key, value)));
}

export function withoutOwnFields(input: unknown): unknown {
  const problem = withoutOwn(input);
  if (!isRecord(problem)) return problem;
  const each = (list: unknown): unknown => (Array.isArray(list) ? list.map(withoutOwn) : list);
  return {
    ...problem,
    ...(problem.polyvalent !== undefined && { polyvalent: withoutOwn(problem.polyvalent) }),
    stages: each(problem.stages),
    orders: each(problem.orders),
  };
}
