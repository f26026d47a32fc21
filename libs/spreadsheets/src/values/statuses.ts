import { phrases } from '#language';
import { englishByKey, isOwnExport } from '../columns/translations.js';
import { fold, isOdoo } from '../columns/vocabulary.js';

const word = phrases('sheetWord');

/** `finished` only tells how the order stood when it was exported. */
export type Intent = 'open' | 'held' | 'closed' | 'cancelled' | 'tentative' | 'finished';

/** The program that wrote an order sheet. */
export type Source = 'odoo' | 'frepple' | 'own' | 'other';

export function sourceOf(headers: readonly string[]): Source {
  if (isOdoo(headers)) return 'odoo';
  if (isOwnExport(headers)) return 'own';
  const keys = headers.map(fold);
  return ['name', 'item', 'due'].every((name) => keys.includes(name)) ? 'frepple' : 'other';
}

const WORDS: [Intent, RegExp][] = [
  [
    'cancelled',
    /^(cancel|cancell?ed|void|voided|deleted|(cancelad|anulad|excluid|eliminad)[oa]s?)( (by (the )?customer|(pelo|por( el)?) cliente))?$/,
  ],
  [
    'closed',
    /^((fully|totalmente) )?(closed|closed short|short closed|done|completed?|finished|delivered|shipped|d[ie]spatched|fulfilled|invoiced|to bill|entregue|(fechad|concluid|encerrad|finalizad|faturad|expedid|atendid|baixad|cerrad|entregad|facturad|despachad|enviad|servid|completad|terminad)[oa])( total)?$/,
  ],
  [
    'held',
    /^((credit|quality) )?(held|hold|on ?hold|suspended|blocked|block|paused|stopped|frozen|stand ?by|e[mn] (espera|pausa)|(suspens|suspendid|bloquead|parad|pausad|retid|retenid|detenid|congelad)[oa])( (credit|credito|financeiro|by customer|pelo cliente))?$/,
  ],
  [
    'tentative',
    /^(draft|sent|quote|quotation|quotation sent|inquiry|orcamento|cotacao|rascunho|presupuesto|cotizacion)$/,
  ],
  [
    'open',
    /^(|open|new|active|confirmed|approved|accepted|planned|released|pending|in progress|sale|sales order|locked|to deliver( and bill)?|(em )?abert[oa]|not started|started|in (production|process)|wip|partial|part(ially|ly) (delivered|shipped|invoiced)|pendente|em producao|em andamento|em carteira|parcial|(atendid[oa]|faturad[oa]|entregue|entregad[oa]) parcial(mente)?|parcialmente (atendid[oa]|entregue|entregad[oa])|pendiente|en (proceso|curso|produccion)|(nov|nuev|abiert|a[ct]+iv|confirmad|apro[vb]ad|liberad|programad)[oa])$/,
  ],
];

export const isLive = (intent: Intent): boolean => intent !== 'closed' && intent !== 'cancelled';

const intentOf = (folded: string): Intent | undefined => WORDS.find(([, words]) => words.test(folded))?.[0];

/** Tells what a status in any language asks for, or undefined for a word that is not known. */
export function statusReader(source: Source): (status: string) => Intent | undefined {
  const translated = englishByKey([word.open, word.held, word.done, word.closed, word.cancelled, word.draft]);
  const read = (status: string): Intent | undefined => {
    const folded = fold(status);
    const english = translated.get(folded.replaceAll(' ', ''));
    // Odoo's `done` is an order that is locked against edits, not one that is delivered.
    if (source === 'odoo' && folded === 'done') return 'open';
    if (source === 'own' && english === 'done') return 'finished';
    return intentOf(folded) ?? (english === undefined ? undefined : intentOf(english));
  };
  const known = new Map<string, Intent | undefined>();
  return (status) => {
    // Business systems put a code before the word, as in `3 - Blocked`.
    if (!known.has(status))
      known.set(status, read(status.replace(/^\w{1,3} ?[-:] (?=\p{L})|^\d+[-: ](?=\p{L})/u, '')));
    return known.get(status);
  };
}
