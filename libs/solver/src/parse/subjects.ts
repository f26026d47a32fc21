import { z } from 'zod';
import { joined, phrases, type Text } from '#language';
import { isRecord } from './schemas.js';

export const subjects = phrases('solverSubject');
const values = phrases('value');

export function show(value: unknown): Text {
  if (Array.isArray(value)) return subjects.list({ count: value.length });
  if (isRecord(value)) return values.object;
  const text = typeof value === 'string' ? JSON.stringify(value) : String(value);
  return text.length > 60 ? `${text.slice(0, 60)}…` : text;
}

/** `Order "A"`. */
export const named = (kind: Text, id: string): Text => joined([kind, show(id)]);

export const nameOf = (kind: Text, item: unknown, index: number): Text =>
  isRecord(item) && typeof item.id === 'string' && item.id !== ''
    ? named(kind, item.id)
    : subjects.numbered({ kind, number: index + 1 });

/** `Order "A": minutes.cut`. */
export const fieldOf = (owner: Text, field: PropertyKey[]): Text =>
  joined([owner, z.core.toDotPath(field)], ': ');
