import type { ReadOptions } from '#contracts';
import { fold } from '../columns/vocabulary.js';

const WORDS: [number, RegExp][] = [
  [
    4,
    /^(urgent|urgente|urgentissim[oa]|rush|asap|critical|critic[oa]|emergency|emergencia|highest|top|(very|muito|muy) (high|alt[oa])|altissim[oa]|maxim[oa]|yes|y|x|true|sim|si)$/,
  ],
  [2, /^(high|alt[oa]|important|importante|prioritari[oa]|a|h)$/],
  [1, /^(normal|medium|standard|regular|medi[oa]|padrao|not urgent|none|no|n|false|nao|b|m)$/],
  [0.5, /^(low|baix[oa]|baj[oa]|c|l)$/],
  [0.25, /^(lowest|(very|muito|muy) (low|baix[oa]|baj[oa])|minim[oa])$/],
];

/** Of `High`, or of `1 - High`. */
export function weightOfWord(text: string): number | undefined {
  const word = fold(text).replace(/^\d+ ?| ?(priority|prioridade|prioridad) ?/g, '');
  return WORDS.find(([, words]) => words.test(word))?.[0];
}

/** Of `2` or `P2`. */
export function rankIn(text: string): number | undefined {
  const digits = /^(?:p|prio)? ?(-?\d+(?:[.,]\d+)?)$/i.exec(text)?.[1];
  return digits === undefined ? undefined : Number(digits.replace(',', '.'));
}

/** Where low is urgent, priority 1 costs as much as any order, priority 2 half as much, and priority 0 twice. */
export const weightOfRank = (rank: number, urgent: ReadOptions['urgent']): number =>
  Math.max(rank, 0.5) ** (urgent === 'high' ? 1 : -1);
