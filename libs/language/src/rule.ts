import { type Phrase, say, type Text } from './phrase.js';

const rules = new Map<string, Phrase>();

/** A schema's own message. Zod carries only a string from a schema to its issue, so the phrase is kept by its English. */
export function rule(phrase: Phrase): string {
  const english = say(phrase);
  rules.set(english, phrase);
  return english;
}

export const ruleOf = (message: string): Text => rules.get(message) ?? message;
