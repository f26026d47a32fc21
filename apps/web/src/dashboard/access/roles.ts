import { screenText } from '../../language/text.js';

export const roleNames = screenText('roleNames');

/** What a token is made for. A wall display's is a viewer's, with a link to the wall. */
export type Use = keyof typeof roleNames;

export const roleHints = screenText('roleHints');
