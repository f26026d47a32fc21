/** The sections of the catalogue that several commands use. */

import { commandText } from './language.js';

export const heads = commandText('heads');
export const statuses = commandText('orderStatuses');
export const flagNames = commandText('orderFlags');
export const floorWords = commandText('floorWords');
export const sharedHelp = commandText('sharedHelp');
export const notes = commandText('sharedNotes');
