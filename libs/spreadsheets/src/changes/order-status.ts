import { phrases } from '#language';
import { englishByKey } from '../columns/translations.js';
import { fold } from '../columns/vocabulary.js';

const word = phrases('sheetWord');

/** `finished` only tells how the order stood when it was exported. */
export type Intent = 'open' | 'held' | 'closed' | 'cancelled' | 'tentative' | 'finished';

export type Layout = 'odoo' | 'own' | 'other';

const WORDS: [Intent, RegExp][] = [
  ['cancelled', /^(cancel|cancell?ed|void|voided|cancelad[oa]|anulad[oa])$/],
  [
    'closed',
    /^(closed|done|completed?|finished|delivered|shipped|to bill|entregue|(fechad|concluid|encerrad|finalizad|faturad|expedid|atendid)[oa])$/,
  ],
  ['held', /^(held|hold|on hold|suspended|em espera|suspens[oa])$/],
  ['tentative', /^(draft|sent|quote|quotation|quotation sent|inquiry|orcamento|cotacao|rascunho)$/],
  [
    'open',
    /^(|open|new|active|confirmed|approved|accepted|planned|released|pending|in progress|sale|sales order|locked|to deliver( and bill)?|(em )?abert[oa]|pendente|em producao|em andamento|(nov|confirmad|aprovad|liberad)[oa])$/,
  ],
];

export const isLive = (intent: Intent): boolean => intent !== 'closed' && intent !== 'cancelled';

const intentOf = (folded: string): Intent | undefined => WORDS.find(([, words]) => words.test(folded))?.[0];

/** Tells what a status in any language asks for, or undefined for a word that is not known. */
export function statusReader(layout: Layout): (status: string) => Intent | undefined {
  const translated = englishByKey([word.open, word.held, word.done, word.closed, word.cancelled, word.draft]);
  return (status) => {
    const folded = fold(status);
    const english = translated.get(folded.replaceAll(' ', ''));
    // Odoo's `done` is an order that is locked against edits, not one that is delivered.
    if (layout === 'odoo' && folded === 'done') return 'open';
    if (layout === 'own' && english === 'done') return 'finished';
    return intentOf(folded) ?? (english === undefined ? undefined : intentOf(english));
  };
}
