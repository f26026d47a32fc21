import { bestLanguage, DEFAULT_LANGUAGE, textsIn } from '#language';
import { installLanguages } from '#languages';

await installLanguages();

const { PBC_LANGUAGE, LC_ALL, LC_MESSAGES, LANG } = process.env;
const system = LC_ALL || LC_MESSAGES || LANG || Intl.DateTimeFormat().resolvedOptions().locale;

/** A script that reads the output must not find it changed by the machine that it runs on. */
const chosen = bestLanguage([PBC_LANGUAGE || (process.stdout.isTTY ? system : DEFAULT_LANGUAGE)]);

export const language = (): string => chosen;

/** One section of the catalogue's `commands`, in the user's language. */
export const commandText = textsIn('commands', language);
