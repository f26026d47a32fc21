/** The API's options for reading a file, as flags. */

import { type Command, Option } from 'commander';
import { type ReadOptions, readOptions, withOptionNames } from '#contracts';
import { commandText } from '../language.js';
import { wholeNumber } from '../options.js';

const text = commandText('sheetReading');

const listed = (more: string, earlier?: string): string => (earlier ? `${earlier},${more}` : more);

export function withReadOptions(command: Command): Command {
  const { decimal, dateOrder, dateCells, serials, durations, urgent, separator } = readOptions.shape;
  const choice = (flags: string, help: string, choices: readonly string[]): Option =>
    new Option(flags, help).choices(choices);
  return command
    .optionsGroup(text.options)
    .option('--sheet <name>', text.sheet)
    .option('--header-row <number>', text.headerRow, wholeNumber(1, 1_000))
    .option('--columns <list>', text.columns, listed)
    .option('--values <list>', text.values, listed)
    .addOption(choice('--decimal <mark>', text.decimal, decimal.unwrap().options))
    .addOption(choice('--date-order <sequence>', text.dateOrder, dateOrder.unwrap().options))
    .addOption(choice('--date-cells <action>', text.dateCells, dateCells.unwrap().options))
    .addOption(choice('--serials <meaning>', text.serials, serials.unwrap().options))
    .addOption(choice('--durations <units>', text.durations, durations.unwrap().options))
    .addOption(choice('--urgent <meaning>', text.urgent, urgent.unwrap().options))
    .option('--encoding <name>', text.encoding)
    .addOption(choice('--separator <name>', text.separator, separator.unwrap().options))
    .optionsGroup('Options:');
}

export const readOptionsIn = (flags: ReadOptions): ReadOptions =>
  Object.fromEntries(readOptions.keyof().options.map((name) => [name, flags[name]]));

export const flagOf = (option: string): string =>
  option === 'remember' ? '--no-remember' : `--${option.replace(/[A-Z]/g, '-$&').toLowerCase()}`;

/** A flag is offered for pasting, and may hold a cell's text, which a shell must not run. */
export function shellWord(word: string, platform = process.platform): string {
  if (/^[\w.:=+/-]+$/.test(word)) return word;
  if (!/["$`\\!“”„]/.test(word)) return `"${word}"`;
  // Only PowerShell has quotes that keep all of these as they are.
  return `'${platform === 'win32' ? word.replace(/['‘’‚‛]/g, '$&$&') : word.replaceAll("'", `'\\''`)}'`;
}

export const flagWith = (option: string, value: string | number): string =>
  `${flagOf(option)} ${shellWord(String(value))}`;

export const withFlags = (message: string): string =>
  withOptionNames(message, (option) => text.theOption({ option }), flagOf);
