import { addCatalogue, bestLanguage, type Catalogue, DEFAULT_LANGUAGE } from '#language';
import { shelf } from '../browser/storage.js';
import { setLanguage } from './language.js';

const KEY = 'language';

/** English comes with the page. Every other catalogue is fetched when it is chosen. */
const files = import.meta.glob<Catalogue>(['../../../../libs/language/src/catalogues/*.ts', '!**/en.ts'], {
  import: 'default',
});
const loaders = new Map(Object.entries(files).map(([path, load]) => [/([\w-]+)\.ts$/.exec(path)![1], load]));

export const OFFERED = [DEFAULT_LANGUAGE, ...loaders.keys()];

let latest = DEFAULT_LANGUAGE;

async function show(language: string): Promise<void> {
  latest = language;
  const catalogue = await loaders.get(language)?.();
  if (catalogue) addCatalogue(language, catalogue);
  if (latest === language) setLanguage(language);
}

/** The last choice made in this browser, or else the browser's own. Without its catalogue the page is in English. */
export const showUsualLanguage = (): Promise<void> =>
  show(bestLanguage([shelf.read<string>(KEY) ?? '', ...navigator.languages], OFFERED));

export function chooseLanguage(language: string): Promise<void> {
  shelf.write(KEY, language);
  return show(language);
}
