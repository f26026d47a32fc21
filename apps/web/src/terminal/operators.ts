import { LIMITS, type PlantSummary, searchable } from '#contracts';
import type { Place } from '../language/places.js';

type Staff = Pick<PlantSummary, 'operators' | 'people' | 'stages'>;

export interface Operator {
  id: string;
  name: string;
}

/** The server refuses a name with these, and with it every report. Some badges hold them. */
const CONTROL_OR_BROKEN = /[\p{Cc}\p{Cs}]/gu;

const badgeIn = (scanned: string): string => scanned.replace(CONTROL_OR_BROKEN, '').trim();

/** Those whom a terminal offers, by name: the place's operators and the polyvalent people. */
export function operatorsAt(
  { operators = [], people = [], stages }: Staff,
  { stage, centre }: Place,
): Operator[] {
  const centres =
    centre === undefined ? stages.find(({ id }) => id === stage)?.centres?.map(({ id }) => id) : [centre];
  const places = [stage, ...(centres ?? [])];
  const own = operators.filter((operator) => operator.stages?.some((id) => places.includes(id)) ?? true);
  const names = new Map<string, string>();
  for (const { id, name } of [...people, ...own]) names.set(id, name || (names.get(id) ?? id));
  return Array.from(names, ([id, name]) => ({ id, name })).sort((a, b) => a.name.localeCompare(b.name));
}

/** Whose badge this is, also with Caps Lock on if that leaves no doubt. */
export function findBadge(operators: readonly Operator[], scanned: string): Operator | undefined {
  const badge = badgeIn(scanned);
  const alike = operators.filter(({ id }) => id.toLowerCase() === badge.toLowerCase());
  return alike.length === 1 ? alike[0] : alike.find(({ id }) => id === badge);
}

/** What reports carry for a badge or a typed name: a listed operator's id, or else the text itself. */
export function operatorIdOf(operators: readonly Operator[], text: string): string {
  const given = badgeIn(text);
  const named = operators.filter(({ name }) => searchable(name) === searchable(given));
  const operator = findBadge(operators, text) ?? (named.length === 1 ? named[0] : undefined);
  return operator?.id ?? given.slice(0, LIMITS.idLength);
}

/** One whom the plant does not name goes by their id. */
export const operatorName = ({ operators = [], people = [] }: Staff, id: string): string =>
  [...operators, ...people].find((each) => each.id === id && each.name)?.name ?? id;
