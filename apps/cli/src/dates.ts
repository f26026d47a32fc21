import { Dates, DEFAULT_LANGUAGE } from '#language';
import { language } from './language.js';

/** An ISO date, or a time on this machine's clock. English leaves both as they are, for scripts. */
export function stamp(iso: string): string {
  if (language() === DEFAULT_LANGUAGE || Number.isNaN(Date.parse(iso))) return iso;
  const hasTime = iso.includes('T');
  return new Dates(language(), hasTime ? undefined : 'UTC').digits(iso, hasTime);
}
