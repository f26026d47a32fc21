/** Commander's own headings, notes and errors, in the user's language. */

import { type Argument, type Command, type HelpConfiguration, Option } from 'commander';
import { commandText, offeredLanguages } from './language.js';

const words = commandText('helpWords');
const faults = commandText('usageFault');
const placeholders: Record<string, string> = commandText('placeholders');

const HEADINGS: Record<string, 'usage' | 'arguments' | 'options' | 'commands'> = {
  'Usage:': 'usage',
  'Arguments:': 'arguments',
  'Options:': 'options',
  'Commands:': 'commands',
};

const placeholder = (word: string): string => (Object.hasOwn(placeholders, word) ? placeholders[word] : word);

/** Translates the words in `<stage=minutes>` and `[file]`. Those in `[orders|products]` are typed as they stand. */
const withPlaceholders = (term: string): string =>
  term.replace(/<[^>]*>|\[[^\]|]*\]/g, (part) => part.replace(/[a-z]+/gi, placeholder));

function described(entry: Option | Argument): string {
  const { argChoices, description, defaultValueDescription } = entry;
  const option = entry instanceof Option ? entry : undefined;
  const usual: unknown = option && !option.required && !option.optional ? undefined : entry.defaultValue;
  const written = typeof usual === 'number' ? usual : JSON.stringify(usual);
  const notes = [
    argChoices && words.choices({ values: argChoices.map((choice) => JSON.stringify(choice)).join(', ') }),
    usual !== undefined && words.default({ value: defaultValueDescription ?? written }),
    option?.envVar && words.env({ name: option.envVar }),
  ].filter(Boolean);
  return [description, notes.length > 0 && `(${notes.join(', ')})`].filter(Boolean).join(' ');
}

const HELP: HelpConfiguration = {
  styleTitle: (title) => (title in HEADINGS ? words[HEADINGS[title]] : title),
  styleUsage: withPlaceholders,
  styleOptionTerm: withPlaceholders,
  styleSubcommandTerm: withPlaceholders,
  styleArgumentTerm: placeholder,
  optionDescription: described,
  argumentDescription: described,
};

const withChoices = (cause: string): string =>
  cause.replace(/^Allowed choices are (.*)\.$/, (_, values: string) => faults.choices({ values }));

/** Commander gives its errors only as English text. */
const FAULTS: [RegExp, (...parts: string[]) => string][] = [
  [
    /^option '(.*?)' argument '(.*)' is invalid\. (.*)$/s,
    (option, value, cause) =>
      faults.badOption({ option: withPlaceholders(option), value, cause: withChoices(cause) }),
  ],
  [
    /^command-argument value '(.*)' is invalid for argument '(.*?)'\. (.*)$/s,
    (value, name, cause) => faults.badArgument({ value, name: placeholder(name), cause: withChoices(cause) }),
  ],
  [/^missing required argument '(.*)'$/, (name) => faults.missingArgument({ name: placeholder(name) })],
  [/^option '(.*)' argument missing$/, (option) => faults.missingValue({ option: withPlaceholders(option) })],
  [
    /^required option '(.*)' not specified$/,
    (option) => faults.missingOption({ option: withPlaceholders(option) }),
  ],
  [
    /^option '(.*)' cannot be used with option '(.*)'$/,
    (option, other) => faults.conflict({ option: withPlaceholders(option), other: withPlaceholders(other) }),
  ],
  [/^unknown option '(.*)'$/s, (name) => faults.unknownOption({ name })],
  [/^unknown command '(.*)'$/s, (name) => faults.unknownCommand({ name })],
  [
    /^too many arguments for '(.*)'\. Expected (\d+) arguments? but got (\d+)\.$/,
    (name, expected, given) => faults.tooMany({ name, expected: Number(expected), given }),
  ],
];

/** One that is not known stays as it is. */
function usageFault(english: string): string {
  const [, body = '', several, names] =
    /^error: (.*?)(?:\n\(Did you mean (one of )?(.*)\?\))?\n$/s.exec(english) ?? [];
  for (const [pattern, word] of FAULTS) {
    const parts = pattern.exec(body)?.slice(1);
    if (!parts) continue;
    const hint = names
      ? `${several ? faults.severalSimilar({ names }) : faults.similar({ name: names })}\n`
      : '';
    return `${faults.error({ fault: word(...parts) })}\n${hint}`;
  }
  return english;
}

/** For a command and all those under it. Each lists `--language`, which `chooseLanguage` has read by now. */
export function speakLanguage(command: Command): Command {
  command.commands.forEach(speakLanguage);
  if (command.commands.length > 0 && command.parent) command.helpCommand('help [command]', words.help);
  const languages = offeredLanguages().join(', ');
  return command
    .option('--language <language>', commandText('program').language({ languages }))
    .helpOption('-h, --help', words.help)
    .configureHelp(HELP)
    .configureOutput({ outputError: (english, write) => write(usageFault(english)) });
}

/** The end of a command's help. */
export const examples = (...lines: string[]): string =>
  ['', lines.length > 1 ? words.examples : words.example, ...lines.map((line) => `  ${line}`)].join('\n');
