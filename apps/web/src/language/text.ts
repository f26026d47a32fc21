import { number } from './format.js';
import { language } from './language.js';

type Values = Record<string, string | number>;
type Names<S> = S extends `${string}{${infer Slot}}${infer Rest}`
  ? (Slot extends `${infer Name}|${string}` ? Name : Slot) | Names<Rest>
  : never;
type Phrase<S> = [Names<S>] extends [never] ? string : (values: Record<Names<S>, string | number>) => string;
type Pairs = Record<string, readonly [english: string, portuguese: string]>;

const SLOT = /\{(\w+)(?:\|([^|}]*)\|([^}]*))?\}/g;
const namesIn = (template: string): string =>
  [...new Set(Array.from(template.matchAll(SLOT), ([, name]) => name))].sort().join();

function fill(template: string, values: Values): string {
  return template.replace(SLOT, (_, name: string, one?: string, many?: string) => {
    const value = values[name];
    if (one !== undefined) return String(value) === '1' ? one : (many ?? one);
    return typeof value === 'number' ? number(value) : value;
  });
}

/**
 * Phrases in English and Portuguese, side by side and read in the current language.
 * `{count}` is a value, and `{count|order|orders}` a word that agrees with it. Values always stay text.
 */
export function defineText<const T extends Pairs>(pairs: T): { readonly [K in keyof T]: Phrase<T[K][0]> } {
  const phrases = {} as { [K in keyof T]: Phrase<T[K][0]> };
  for (const [key, [english, portuguese]] of Object.entries(pairs)) {
    const names = namesIn(english);
    if (names !== namesIn(portuguese)) throw new Error(`The two texts of "${key}" take different values.`);
    Object.defineProperty(phrases, key, {
      get() {
        const template = language() === 'en' ? english : portuguese;
        return names ? (values: Values) => fill(template, values) : template;
      },
    });
  }
  return phrases;
}
