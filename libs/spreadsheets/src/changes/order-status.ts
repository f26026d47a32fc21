import { fold } from '../columns/vocabulary.js';

export type Intent = 'open' | 'closed' | 'cancelled' | 'tentative';

const WORDS: [Intent, RegExp][] = [
  ['cancelled', /^(cancel|cancell?ed|void|voided|cancelad[oa]|anulad[oa])$/],
  [
    'closed',
    /^(closed|done|completed?|finished|delivered|shipped|to bill|entregue|(fechad|concluid|encerrad|finalizad|faturad|expedid|atendid)[oa])$/,
  ],
  ['tentative', /^(draft|sent|quote|quotation|quotation sent|inquiry|orcamento|cotacao|rascunho)$/],
  [
    'open',
    /^(|open|new|active|confirmed|approved|accepted|planned|released|pending|in progress|sale|sales order|locked|to deliver( and bill)?|(em )?abert[oa]|pendente|em producao|em andamento|(nov|confirmad|aprovad|liberad)[oa])$/,
  ],
];

/** What a status asks for, or undefined for a word that is not known. */
export function intentOf(status: string, isOdoo: boolean): Intent | undefined {
  const word = fold(status);
  // Odoo's `done` is an order that is locked against edits, not one that is delivered.
  if (isOdoo && word === 'done') return 'open';
  return WORDS.find(([, words]) => words.test(word))?.[0];
}
