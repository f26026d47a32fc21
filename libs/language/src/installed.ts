import { readdirSync } from 'node:fs';
import { addCatalogue, type Catalogue } from './catalogue.js';

const FOLDER = new URL('catalogues/', import.meta.url);

/** The languages that have a file in the folder, so that a new language needs only its file. */
export const availableLanguages = (): string[] =>
  readdirSync(FOLDER)
    .sort()
    .flatMap((file) => /^([a-z]{2,3}(?:-\w+)*)\.[jt]s$/.exec(file)?.[1] ?? []);

export async function installLanguage(language: string): Promise<void> {
  const { default: catalogue } = (await import(`./catalogues/${language}.js`)) as { default: Catalogue };
  addCatalogue(language, catalogue);
}

/** Reads every catalogue. A thread does this for itself. */
export async function installLanguages(): Promise<void> {
  for (const language of availableLanguages()) await installLanguage(language);
}
