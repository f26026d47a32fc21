import { type Entry, hasArguments } from './arguments.js';
import { type English, englishSection, messageAt } from './catalogue.js';
import { decimalWriter, format, type NumberWriter } from './format.js';
import { type Text, valuesIn } from './phrase.js';

type ReaderPart = 'commands' | 'screens';

export type Texts<P extends ReaderPart> = <Section extends keyof English[P] & string>(
  section: Section,
) => { readonly [Key in keyof English[P][Section]]: Entry<English[P][Section][Key], Text | number, string> };

/** For a program with one reader. A message is looked up each time it is used, so it follows their choice of language. */
export function textsIn<P extends ReaderPart>(
  part: P,
  language: () => string,
  write?: NumberWriter,
): Texts<P> {
  return (section) => {
    const texts = {};
    for (const [key, english] of Object.entries(englishSection(part, section))) {
      const fill = (values: Record<string, Text | number>): string => {
        const chosen = language();
        const message = messageAt(chosen, part, section, key) ?? english;
        return format(message, chosen, valuesIn(values, chosen), write ?? decimalWriter(chosen));
      };
      Object.defineProperty(texts, key, { get: () => (hasArguments(english) ? fill : fill({})) });
    }
    return texts as never;
  };
}
