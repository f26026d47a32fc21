import { quote, type ReadOptions } from '#contracts';
import { type Phrase, phrases } from '#language';
import { maxOf } from '#production';
import type { Sheet } from '../read-sheet.js';
import { rankIn, weightOfRank, weightOfWord } from '../values/priorities.js';
import type { Source } from '../values/statuses.js';
import type { RowFault } from './verdict.js';

const cellFault = phrases('sheetCell');
const note = phrases('sheetNote');

/** A planner may number only the urgent orders, so one with no number ranks at least as far back as this. */
const UNNUMBERED_RANK = 5;

interface Weighing {
  weight?: number;
  remark?: Phrase;
  fault?: RowFault;
}

/** Turns a sheet's priorities into the cost of a period late. */
export function priorityReader(sheet: Sheet, source: Source): (priority: string | undefined) => Weighing {
  const texts = new Set(sheet.records.flatMap(({ values }) => values.priority ?? []));
  const ranks = [...texts].flatMap((text) => rankIn(String(text)) ?? []);
  // Odoo's priority, like any of only 0 and 1, is a flag.
  const isFlag =
    source === 'odoo' || (source !== 'frepple' && ranks.includes(0) && ranks.every((rank) => rank <= 1));
  const urgent: ReadOptions['urgent'] = sheet.urgent ?? (isFlag ? 'high' : 'low');
  const scale = urgent === 'low' ? note.lowIsUrgent : note.highIsUrgent;
  const isBlankLast =
    source !== 'frepple' && urgent === 'low' && ranks.length > 0 && ranks.length === texts.size;
  const blank = isBlankLast
    ? {
        weight: weightOfRank(
          maxOf(ranks, (rank) => rank, UNNUMBERED_RANK),
          urgent,
        ),
        remark: note.blankPriority,
      }
    : {};
  const read = (priority: string): Weighing => {
    const rank = rankIn(priority);
    if (rank !== undefined && rank < 0)
      return { fault: { field: 'priority', message: cellFault.negative({ value: rank }) } };
    if (rank !== undefined)
      return { weight: weightOfRank(rank, urgent), remark: source === 'frepple' ? undefined : scale };
    const weight = weightOfWord(priority);
    return {
      weight,
      remark: weight ? note.priorityWords : note.unknownPriority({ priority: quote(priority) }),
    };
  };
  const known = new Map([...texts].map((text) => [text, read(String(text))]));
  return (priority) => (priority === undefined ? blank : (known.get(priority) ?? {}));
}
