import en from './catalogues/en.js';

export type English = typeof en;

/** What the server says, what the commands print, and what the screens show. */
export type Part = keyof English;

/** Messages in ICU MessageFormat, by part, section and key. */
export type Catalogue = Record<Part, Record<string, Record<string, string>>>;

export const DEFAULT_LANGUAGE = 'en';

const catalogues = new Map<string, Catalogue>([[DEFAULT_LANGUAGE, en]]);

export function addCatalogue(language: string, catalogue: Catalogue): void {
  catalogues.set(language, catalogue);
}

export const languages = (): string[] => [...catalogues.keys()];

export const englishSection = (part: Part, section: string): Record<string, string> =>
  (en as Catalogue)[part][section];

/** English stands in for a message that a catalogue lacks. */
export function messageAt(language: string, part: Part, section: string, key: string): string | undefined {
  return catalogues.get(language)?.[part]?.[section]?.[key] ?? englishSection(part, section)?.[key];
}

const baseOf = (tag: string): string => tag.split(/[-_.@]/)[0].toLowerCase();

/** The first wish that can be met, if only in another region's form: `pt-PT` and `pt_BR.UTF-8` both get `pt-BR`. */
export function bestLanguage(wishes: readonly string[], offered: readonly string[] = languages()): string {
  for (const wish of wishes) {
    const tag = wish.split(/[.@]/)[0].replace('_', '-').toLowerCase();
    const found =
      offered.find((language) => language.toLowerCase() === tag) ??
      offered.find((language) => language === baseOf(wish)) ??
      offered.find((language) => baseOf(language) === baseOf(wish));
    if (found) return found;
  }
  return DEFAULT_LANGUAGE;
}
