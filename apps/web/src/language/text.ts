import { textsIn } from '#language';
import { number } from './format.js';
import { language } from './language.js';

/** One section of the catalogue's `screens`, in the current language. */
export const screenText = textsIn('screens', language, (value) => number(value));
