export { addCatalogue, bestLanguage, DEFAULT_LANGUAGE, languages } from './catalogue.js';
export type { Catalogue } from './catalogue.js';
export { Dates, hasOffset, isWithinDay } from './dates.js';
export { decimalWriter, type NumberWriter } from './format.js';
export { mention, type Naming } from './mention.js';
export { joined, type Phrase, phrases, say, type Text } from './phrase.js';
export { rule, ruleOf } from './rule.js';
export { type Texts, textsIn } from './texts.js';
export { inLanguage, phraseOf, type Worded, worded, WordedError } from './worded.js';
