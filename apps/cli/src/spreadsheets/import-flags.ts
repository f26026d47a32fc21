/** What the arguments of `pbc import` ask for, and which of them go together. */

import { IMPORT_ROUTES, IMPORT_KINDS, type ImportKind, type ImportOptions } from '#contracts';
import type { PlantOptions } from '../connection.js';
import { commandText } from '../language.js';
import { flagOf, readOptionsIn } from './read-flags.js';

const text = commandText('importCommand');

export interface ImportFlags extends PlantOptions, ImportOptions {
  watch?: string;
  once?: boolean;
  settle?: number;
  match?: string[];
  retry?: boolean;
  unended?: boolean;
}

const OF_SOME_KINDS = ['durations', 'urgent', 'saveAliases', 'overwrite', 'missing', 'confirm'] as const;
const OF_A_WATCH = ['once', 'settle', 'match', 'retry', 'unended'] as const;

export function kindsWith(option: (typeof OF_SOME_KINDS)[number]): ImportKind[] {
  if (option === 'urgent') return ['orders'];
  if (option === 'durations') return ['orders', 'products'];
  return IMPORT_KINDS.filter((kind) => option in IMPORT_ROUTES[kind].query.shape);
}

function kindOf(word = 'orders'): ImportKind {
  const kind = IMPORT_KINDS.find((each) => each === word);
  if (!kind) throw new Error(text.unknownKind({ kinds: IMPORT_KINDS.join(', '), kind: word }));
  return kind;
}

function watchedIn(words: readonly string[], folder: string, flags: ImportFlags): Target {
  const file = words[1] ?? words.find((word) => /[./\\]|^-$/.test(word));
  if (file !== undefined) throw new Error(text.fileAndWatch({ file }));
  if (flags.missing) throw new Error(text.missingAndWatch);
  if (flags.dryRun) throw new Error(text.dryRunAndWatch);
  return { kind: kindOf(words[0]), path: folder };
}

function fileIn(words: readonly string[], flags: ImportFlags): Target {
  const stray = OF_A_WATCH.find((option) => flags[option] !== undefined);
  if (stray) throw new Error(text.needsFlag({ flag: flagOf(stray), other: '--watch' }));
  const [first = 'orders', second] = words;
  if (second !== undefined) return { kind: kindOf(first), path: second };
  if (IMPORT_KINDS.some((kind) => kind === first)) throw new Error(text.noFile({ kind: first }));
  return { kind: 'orders', path: first };
}

export interface Target {
  kind: ImportKind;
  /** The file, or the folder to watch. */
  path: string;
}

/** Refuses a flag that would have no effect. */
export function targetOf(words: readonly string[], flags: ImportFlags): Target {
  const target = flags.watch === undefined ? fileIn(words, flags) : watchedIn(words, flags.watch, flags);
  const { kind } = target;
  const stray = OF_SOME_KINDS.find(
    (option) => flags[option] !== undefined && !kindsWith(option).includes(kind),
  );
  if (stray)
    throw new Error(text.otherKind({ flag: flagOf(stray), kinds: kindsWith(stray).join(', '), kind }));
  if (flags.confirm !== undefined && !flags.missing)
    throw new Error(text.needsFlag({ flag: '--confirm', other: '--missing' }));
  return target;
}

export function queryOf(flags: ImportFlags): ImportOptions {
  const { dryRun, remember, saveAliases, overwrite, missing, confirm } = flags;
  return {
    ...readOptionsIn(flags),
    dryRun,
    remember: remember ? undefined : remember,
    saveAliases,
    overwrite,
    missing,
    confirm,
  };
}
