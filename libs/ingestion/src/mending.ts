import { isDeepStrictEqual } from 'node:util';
import { EVENT_DATA } from '#contracts';
import { type PlantContext, PlantFacts } from '#production';
import type { Rejection } from '#store';
import { attributeOf, messageOfBytes, type Outcome, readMessage, type ReadMessage } from './message.js';
import { dataOf, isFloorType } from './terminals.js';

export type Letter = Pick<Rejection, 'sender' | 'terminal' | 'body'>;

/** An event that has gone in, now or before. */
export interface Taken {
  message: ReadMessage;
  outcome: Exclude<Outcome, { kind: 'rejected' }>;
}

function isOfItsSender(letter: Letter, { message: { terminal, value }, outcome }: Taken): boolean {
  if (terminal) return letter.terminal?.stage === terminal.stage;
  return letter.sender !== 'terminal' || (isFloorType(attributeOf(value, 'type') ?? '') && !outcome.isSecond);
}

/** What an event is about. A type that does not exist may be the very fault that was mended. */
function subjectOf(value: unknown): (string | undefined)[] {
  const type = attributeOf(value, 'type');
  const named = ['order', 'part', 'person'].map(
    (field) => attributeOf(dataOf(value), field)?.trim() || undefined,
  );
  return [type !== undefined && Object.hasOwn(EVENT_DATA, type) ? type : undefined, ...named];
}

/** Of a letter's fields, how many the event has otherwise. Those that the letter lacks say nothing. */
function fieldsApart(letter: unknown, event: unknown): number {
  const [held, sent] = [letter, event].map((each): Record<string, unknown> => ({
    ...(dataOf(each) as object),
  }));
  return Object.keys(held).filter((field) => !isDeepStrictEqual(held[field], sent[field])).length;
}

/** Whether the plant would refuse it under any id. */
function isFaulty({ event }: ReadMessage, context: PlantContext): boolean {
  return (
    !event.ok || new PlantFacts(context).apply(event.value, { key: '', at: Date.now() }).kind === 'rejected'
  );
}

/** Whether an event is the mended form of a dead letter that has its source and id, and not another under that id. */
export function mends(taken: Taken, letter: Letter, context: PlantContext): boolean {
  const { event } = taken.message;
  if (!event.ok || !isOfItsSender(letter, taken)) return false;
  const held = readMessage(messageOfBytes('', taken.message.by, letter.body));
  // A duplicate mends what a redelivery has brought back. Any other letter is a later event under its id.
  if (
    taken.outcome.kind === 'duplicate' &&
    (fieldsApart(held.value, taken.message.value) > 1 || !isFaulty(held, context))
  )
    return false;
  const subject = subjectOf(event.value);
  return subjectOf(held.value).every((name, at) => name === undefined || name === subject[at]);
}
