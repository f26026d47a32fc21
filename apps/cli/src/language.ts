import { bestLanguage, DEFAULT_LANGUAGE, type Naming, say, type Text, textsIn } from '#language';
import { availableLanguages, installLanguage } from '#languages';

let chosen = DEFAULT_LANGUAGE;
let isAsked = false;
let available: string[] | undefined;

/** Every command lists them in its help, and the folder is read once. */
export const offeredLanguages = (): string[] => (available ??= availableLanguages());

export const language = (): string => chosen;

/** English, unless a flag or variable asked for another. A script that is run by hand gets the system's unawares. */
export const askedLanguage = (): string => (isAsked ? chosen : DEFAULT_LANGUAGE);

/** `--json` in English is for programs, which get period numbers, ids and ISO dates in every text. */
export const isForProgram = ({ json }: { json?: boolean }): boolean =>
  json === true && chosen === DEFAULT_LANGUAGE;

/** One section of the catalogue's `commands`, in the user's language. */
export const commandText = textsIn('commands', language);

/** What a library has to say, in the user's language. */
export const said = (text: Text, naming?: Naming): string => say(text, chosen, naming);

/** Reads that language's catalogue, and no other. */
export async function useLanguage(next: string, asked = true): Promise<void> {
  await installLanguage(next);
  [chosen, isAsked] = [next, asked];
}

/** The last `--language`. It is needed before the arguments are parsed, since help and their errors are in it. */
function flagIn(args: readonly string[]): string | undefined {
  const options = args.includes('--') ? args.slice(0, args.indexOf('--')) : args;
  const at = options.findLastIndex((word) => /^--language(=|$)/.test(word));
  if (at < 0) return undefined;
  return options[at] === '--language' ? options[at + 1] : options[at].slice('--language='.length);
}

function offered(wish: string | undefined): string | undefined {
  if (wish === undefined) return undefined;
  const best = bestLanguage([wish], offeredLanguages());
  return best !== DEFAULT_LANGUAGE || /^en($|[-_.@])/i.test(wish) ? best : undefined;
}

/** A script that reads the output must not find it changed by the machine that it runs on, so only a terminal gets the system's. */
export async function chooseLanguage(
  args: readonly string[],
  { PBC_LANGUAGE, LC_ALL, LC_MESSAGES, LANG }: NodeJS.ProcessEnv,
  isTerminal: boolean,
): Promise<void> {
  const system = (): string =>
    LC_ALL || LC_MESSAGES || LANG || Intl.DateTimeFormat().resolvedOptions().locale;
  const [flag, variable] = [flagIn(args), PBC_LANGUAGE || undefined];
  const named = offered(flag) ?? offered(variable);
  await useLanguage(
    named ?? offered(isTerminal ? system() : undefined) ?? DEFAULT_LANGUAGE,
    named !== undefined,
  );
  const asked = flag ?? variable;
  if (asked === undefined || offered(asked)) return;
  throw new Error(
    commandText('program').noLanguage({
      source: flag === undefined ? 'PBC_LANGUAGE' : '--language',
      value: JSON.stringify(asked),
      languages: offeredLanguages().join(', '),
    }),
  );
}
