import { readdirSync } from 'node:fs';
import { addCatalogue, type Catalogue } from './catalogue.js';

const FOLDER = new URL('catalogues/', import.meta.url);

/** Reads every catalogue in the folder, so that a new language needs only its file. A thread does this for itself. */
export async function installLanguages(): Promise<void> {
  for (const file of readdirSync(FOLDER).sort()) {
    const [, language] = /^([a-z]{2,3}(?:-\w+)*)\.[jt]s$/.exec(file) ?? [];
    if (!language) continue;
    const { default: catalogue } = (await import(`./catalogues/${language}.js`)) as { default: Catalogue };
    addCatalogue(language, catalogue);
  }
}
