import { fold } from '../columns/vocabulary.js';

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

/** What a status asks for, or undefined for a word that is not known. */
export function intentOf(status: string, layout: Layout): Intent | undefined {
  const word = fold(status);
  // Odoo's `done` is an order that is locked against edits, not one that is delivered.
  if (layout === 'odoo' && word === 'done') return 'open';
  if (layout === 'own' && word === 'done') return 'finished';
  return WORDS.find(([, words]) => words.test(word))?.[0];
}
