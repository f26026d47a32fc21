import {
  type Decimal,
  decimalOfLocale,
  type ImportQuestion,
  numberReadings,
  type Readings,
  type ReadOptions,
} from '#contracts';
import { mention, type Phrase, phrases, type Text } from '#language';
import type { Cell } from '../file/grid.js';
import { asking, choice } from '../question.js';
import {
  type DateOrder,
  dateOfSerial,
  dateOrderOfLocale,
  dateReadings,
  isLikelySerial,
  withDayAndMonthSwapped,
} from './dates.js';
import { assumptionNotes } from './assumptions.js';
import {
  columnsOf,
  dateSightings,
  type Evidence,
  place,
  type Sighting,
  sightings,
  written,
} from './sightings.js';

const ask = phrases('sheetQuestion');
const note = phrases('sheetNote');

/** How one file writes its values. A convention is undefined where nothing tells it. */
export interface Conventions {
  decimal: Decimal | undefined;
  dateOrder: DateOrder | undefined;
  swapsDateCells: boolean;
  serialsAreDates: boolean;
  from1904: boolean;
  durations: ReadOptions['durations'];
  /** A date with no year is the one nearest to this. */
  today: string;
  questions: ImportQuestion[];
  notes: Phrase[];
}

/** One or two values written against the plant's locale may be slips of the hand. */
const PROOFS_BEYOND_A_SLIP = 3;
const PERIODS_FAR_FROM_SERIALS = 15_000;

function unreadTexts(evidence: Evidence): Sighting[] {
  const used = new Set([...evidence.mapping.columns.values()].flat());
  return written(
    sightings(
      evidence,
      [...evidence.table.headers.keys()].filter((column) => !used.has(column)),
    ),
  );
}

/** Excel separates with semicolons where the decimal mark is a comma, and in these languages the day comes first. */
const isLatin = ({ table, mapping }: Evidence): boolean =>
  mapping.isPortugueseOrSpanish && table.grid.separator === 'semicolon';

interface Matter<C extends string> {
  option: 'decimal' | 'dateOrder';
  conventions: [C, C];
  readingsOf: (text: string) => Readings<C, string | number>;
  texts: Sighting[];
  /** What else speaks for a convention, besides the values that are read. These must agree. */
  hints: () => (C | undefined)[];
  /** Used only when there is no hint at all. */
  lastResort: (doubtful: Sighting[]) => C | undefined;
}

/** For each text that is valid under only one of the conventions, that one. */
function proven<C extends string>(
  { conventions, readingsOf }: Pick<Matter<C>, 'conventions' | 'readingsOf'>,
  texts: readonly Sighting[],
): C[] {
  return texts.flatMap(({ cell }) => {
    const readings = readingsOf(cell);
    const valid = conventions.filter((convention) => readings[convention] !== undefined);
    return valid.length === 1 ? valid : [];
  });
}

/** @param remembered it holds unless the file shows that it is now written the other way */
function settle<C extends string>(
  matter: Matter<C>,
  given: C | undefined,
  remembered: C | undefined,
  into: Conventions,
): C | undefined {
  if (given) return given;
  const { option, conventions, readingsOf, texts } = matter;
  const doubtful = texts.filter(({ cell }) => {
    const [one, other] = conventions.map((convention) => readingsOf(cell)[convention]);
    return one !== undefined && other !== undefined && one !== other;
  });
  const proofs = proven(matter, texts);
  const shown = [...new Set(proofs)];
  if (doubtful.length === 0) return shown.length === 1 ? shown[0] : undefined;

  const hints = proofs.length >= PROOFS_BEYOND_A_SLIP ? [] : remembered ? [remembered] : matter.hints();
  const isAsBefore = remembered !== undefined && shown.includes(remembered);
  const voices = [...new Set(isAsBefore ? [remembered] : [...shown, ...hints])].filter(
    (voice) => voice !== undefined,
  );
  const verdict =
    voices.length === 0 ? matter.lastResort(doubtful) : voices.length === 1 ? voices[0] : undefined;
  const [first] = doubtful;
  const readings = readingsOf(first.cell) as Record<C, string | number>;
  const cell = place(first);
  const readAs = (convention: C): Text | number => {
    const reading: string | number = readings[convention];
    return typeof reading === 'string' ? mention.date(reading) : reading;
  };
  if (verdict) {
    into.notes.push(note.convention({ cell, value: readAs(verdict), option }));
    return verdict;
  }
  const [one, other] = conventions;
  const doubt = shown.length > 1 ? ask.writtenBothWays : ask.twoReadings;
  const advice = voices.length === 0 ? ask.setConventionOrLocale : ask.setConvention;
  into.questions.push({
    option,
    row: first.row,
    ...asking(doubt({ cell, one: readAs(one), other: readAs(other) }), advice({ option, one, other })),
    choices: conventions.map((value) =>
      choice(value, ask.reading({ text: first.cell, value: readAs(value) })),
    ),
  });
  return undefined;
}

function decimalMatter(evidence: Evidence): Matter<Decimal> {
  const { locale, table } = evidence;
  const reading = { conventions: ['point', 'comma'] as [Decimal, Decimal], readingsOf: numberReadings };
  return {
    option: 'decimal',
    ...reading,
    texts: written(sightings(evidence, columnsOf(evidence, 'whole', 'number', 'share', 'when', 'start'))),
    hints: () => [
      locale === undefined ? undefined : decimalOfLocale(locale),
      isLatin(evidence) ? 'comma' : undefined,
      ...proven(reading, unreadTexts(evidence)),
    ],
    // A quantity of 1,200 is whole only one way. That is believed if the separator goes with it.
    lastResort: () => {
      const usual = ({ comma: 'point', semicolon: 'comma' } as Record<string, Decimal>)[
        table.grid.separator ?? ''
      ];
      const isWholeOnlyThus = ({ cell }: Sighting): boolean => {
        const { point = 0, comma = 0 } = numberReadings(cell);
        const [own, other] = usual === 'point' ? [point, comma] : [comma, point];
        return Number.isInteger(own) && !Number.isInteger(other);
      };
      return written(sightings(evidence, columnsOf(evidence, 'whole'))).some(isWholeOnlyThus)
        ? usual
        : undefined;
    },
  };
}

function dateOrderMatter(evidence: Evidence, texts: Sighting[]): Matter<DateOrder> {
  const { locale, today } = evidence;
  const reading = {
    conventions: ['dmy', 'mdy'] as [DateOrder, DateOrder],
    readingsOf: (text: string) => dateReadings(text, today),
  };
  return {
    option: 'dateOrder',
    ...reading,
    texts,
    hints: () => [
      locale === undefined ? undefined : dateOrderOfLocale(locale),
      isLatin(evidence) ? 'dmy' : undefined,
      ...proven(
        reading,
        unreadTexts(evidence).filter(({ cell }) => /\d{4}/.test(cell)),
      ),
    ],
    // Nobody writes the month first with dots.
    lastResort: (doubtful) => (doubtful.every(({ cell }) => /^\d+\. ?\d+\./.test(cell)) ? 'dmy' : undefined),
  };
}

/** Opened under the wrong locale, 02/03 silently becomes another date while 25/03 stays text. That mix gives it away. */
function swapQuestion(dates: readonly Sighting<Cell>[], today: string): ImportQuestion[] {
  const readings = written(dates).map((sighting) => ({ sighting, ...dateReadings(sighting.cell, today) }));
  const leftAsText = readings.find(({ dmy, mdy }) => !dmy !== !mdy)?.sighting;
  const cells = dates.flatMap(({ cell, ...where }) =>
    typeof cell === 'object' && cell.kind === 'date' ? [{ ...where, cell: cell.text }] : [],
  );
  const changed = cells.find(({ cell }) => withDayAndMonthSwapped(cell) !== cell);
  if (!leftAsText || !changed || cells.some(({ cell }) => Number(cell.slice(8, 10)) > 12)) return [];
  const swapped = mention.date(withDayAndMonthSwapped(changed.cell));
  return [
    {
      option: 'dateCells',
      row: changed.row,
      ...asking(
        ask.swappedDates({ text: place(leftAsText), date: place(changed), swapped }),
        ask.setDateCells,
      ),
      choices: [
        choice('keep', ask.isDate({ date: mention.date(changed.cell) })),
        choice('swap', ask.isDate({ date: swapped })),
      ],
    },
  ];
}

function settleSerials(evidence: Evidence, into: Conventions): boolean {
  const { options, remembered, context, from1904 } = evidence;
  const answer = options.serials ?? remembered.serials;
  if (answer) return answer === 'dates';
  const numbers = sightings(evidence, columnsOf(evidence, 'when', 'start')).flatMap(({ cell, ...where }) => {
    const isNumber = typeof cell === 'object' && cell.kind === 'number';
    const value = isNumber
      ? cell.value
      : typeof cell === 'string' && numberReadings(cell)[into.decimal ?? 'point'];
    return value && isLikelySerial(value) ? [{ ...where, cell: String(value) }] : [];
  });
  if (numbers.length === 0) return true;
  const [first] = numbers;
  const date = mention.date(dateOfSerial(Number(first.cell), from1904) ?? '');
  if (context.timeline.hasDates && context.timeline.open < PERIODS_FAR_FROM_SERIALS) {
    into.notes.push(note.serial({ cell: place(first), date }));
    return true;
  }
  into.questions.push({
    option: 'serials',
    row: first.row,
    ...asking(ask.serial({ cell: place(first), date }), ask.setSerials),
    choices: [
      choice('dates', ask.reading({ text: first.cell, value: date })),
      choice('periods', ask.isPeriod({ text: first.cell })),
    ],
  });
  return true;
}

/** Decides from the whole file and the plant's locale, and asks where they do not tell. */
export function conventionsOf(evidence: Evidence): Conventions {
  const { options, remembered, from1904, today } = evidence;
  const found: Conventions = {
    decimal: undefined,
    dateOrder: undefined,
    swapsDateCells: options.dateCells === 'swap',
    serialsAreDates: true,
    from1904,
    durations: options.durations ?? remembered.durations,
    today,
    questions: [],
    notes: [],
  };
  const dates = dateSightings(evidence);
  found.decimal = settle(decimalMatter(evidence), options.decimal, remembered.decimal, found);
  found.dateOrder = settle(
    dateOrderMatter(evidence, written(dates)),
    options.dateOrder,
    remembered.dateOrder,
    found,
  );
  found.serialsAreDates = settleSerials(evidence, found);
  const swaps = options.dateCells ? [] : swapQuestion(dates, today);
  // The damage may be one file's alone, so its answer is not applied to a file that shows none.
  if (swaps.length > 0 && remembered.dateCells) found.swapsDateCells = remembered.dateCells === 'swap';
  else found.questions.push(...swaps);
  found.notes.push(...assumptionNotes(evidence, written(dates), found));
  return found;
}
