import type { ImportKind } from '#contracts';
import { phrases } from '#language';
import { hasCentres, hasStage, mostDecimalsOf, type Plant } from '#production';
import { detailField, detailNames } from './details.js';
import { isDateHeader, LEAST_GRID_COLUMNS, sizeNamed } from './grid-headers.js';
import { isRoutingField } from './routing-fields.js';
import { SPANISH_NAMES } from './spanish.js';
import { headersOfKind, inEveryLanguage, isSaying } from './translations.js';
import {
  FIELDS,
  type FieldSpec,
  fold,
  isMinutesField,
  keyOf,
  minutesIn,
  ORDER_KEYS,
  PER_UNIT,
  PRODUCT_SETTINGS,
  STAGE_FIELDS,
  STAGE_FIELDS_OF,
  type StageField,
} from './vocabulary.js';

const text = phrases('sheetHeader');

/** One thing that a header may mean. Of two columns for one field, the lower `rank` is read. */
export interface Meaning {
  field: string;
  rank: number;
  isPortugueseOrSpanish?: boolean;
}

/** The fields of an order sheet that make a required one needless. */
const STAND_INS: Partial<Record<string, string[]>> = {
  order: ['quantityByDate'],
  due: ['quantityByDate'],
  quantity: ['quantityByDate', 'sizes', 'open', 'stockQuantity'],
};

const LONGEST_HEADER = 150;
const FILLERS = /^(time|tempo|at|in|em|na|no)$/;
/** A remark that does not change what a column holds: a unit of count, or how its dates are written. */
const REMARK =
  /\s*[([]\s*(units?|un|und|unid|pcs?|pairs|pares|period|per[ií]odo|date|data|optional|opcional|required|[dmya]+([-/.][dmya]+){2})\.?\s*[)\]]$/i;

/** The minutes in the unit of time that a header names, such as 60 for `Cut (h)`. */
export function unitOf(header: string, stageWords: readonly string[]): number | undefined {
  const words = fold(header).split(' ');
  for (const word of stageWords) if (words.includes(word)) words.splice(words.indexOf(word), 1);
  return words.map(minutesIn).find((minutes) => minutes !== undefined);
}

const isOrderHeader = (header: string): boolean =>
  ORDER_KEYS.has(keyOf(header)) || isSaying(text.order, header);

/** What a folded header says besides its stage and its unit of time. */
const tellingWords = (folded: string): string =>
  folded
    .split(' ')
    .filter((word) => !FILLERS.test(word) && minutesIn(word) === undefined)
    .join('');

/** How some language's exports head a stage's column. */
interface StageHeader {
  kind: StageField;
  before: string;
  after: string;
  words: string;
}

function exportedStageHeaders(): StageHeader[] {
  return (['minutes', 'setupMinutes', 'leadMinutes', 'operations'] as const).flatMap((kind) =>
    inEveryLanguage(text[`${kind}At`]({ place: '\0' })).map((header) => {
      const [before, after] = header.split('\0');
      return { kind, before, after, words: tellingWords(fold(header)) };
    }),
  );
}

/** A stage or a centre, with the fields for which it may have a column. */
interface Headed {
  id: string;
  names: string[];
  kinds: StageField[];
}

function headedIn({ stages }: Plant, kinds: readonly StageField[]): Headed[] {
  const folded = (...names: (string | undefined)[]): string[] =>
    names.flatMap((name) => fold(name ?? '') || []);
  return [
    ...stages.map(({ id, name, centres }) => ({
      id,
      names: folded(id, name),
      kinds: kinds.filter((kind) => kind !== 'centres' || centres),
    })),
    ...stages.flatMap(({ id: stage, centres = [] }) =>
      centres.map(({ id, name }) => ({
        id,
        names: folded(id, name, `${stage} ${id}`, name && `${stage} ${name}`),
        kinds: kinds.filter((kind) => kind === 'minutes' || kind === 'setupMinutes'),
      })),
    ),
  ];
}

/** Knows what the headers of one kind of sheet mean in one plant. */
export class Headers {
  readonly fields: FieldSpec[];
  private readonly byKey = new Map<string, Meaning>();
  private readonly places: Headed[];
  private readonly translated: Map<string, string>;
  private readonly exported = exportedStageHeaders();
  private readonly detailNamedBy = detailNames();

  constructor(
    readonly kind: ImportKind,
    readonly plant: Plant,
  ) {
    this.places = headedIn(plant, STAGE_FIELDS_OF[kind]);
    const byStage = STAGE_FIELDS_OF[kind].flatMap((name) =>
      this.places
        .filter(({ kinds }) => kinds.includes(name))
        .map(({ id }): FieldSpec => ({
          field: `${name}.${id}`,
          label: STAGE_FIELDS[name].label({ place: id }),
          type: STAGE_FIELDS[name].type,
          isQuantity: name === 'done',
          names: '',
        })),
    );
    const hasDecimals = mostDecimalsOf(plant) > 0;
    const plain = FIELDS[kind].filter(({ needsCentres }) => !needsCentres || hasCentres(plant));
    this.fields = [...plain, ...byStage].map((spec) =>
      spec.isQuantity && hasDecimals ? { ...spec, type: 'number' } : spec,
    );
    for (const { field, names } of plain) {
      for (const [group, list] of names.split('|').entries()) {
        for (const name of list.split(',').filter(Boolean)) {
          this.byKey.set(keyOf(name), { field, rank: this.byKey.size, isPortugueseOrSpanish: group === 1 });
        }
      }
    }
    this.translated = headersOfKind(kind);
    for (const [key, english] of this.translated) {
      const meaning = this.byKey.get(keyOf(english));
      // It ranks right after its English, so that a sheet with both is not in doubt.
      if (meaning && !this.byKey.has(key)) this.byKey.set(key, { ...meaning, rank: meaning.rank + 0.5 });
    }
    for (const [field, names] of Object.entries(SPANISH_NAMES[kind])) {
      for (const key of names.split(',').map(keyOf)) {
        const meaning = this.byKey.get(key) ?? { field, rank: this.byKey.size };
        this.byKey.set(key, { ...meaning, isPortugueseOrSpanish: true });
      }
    }
  }

  /** A header's key, or that of its English if an export has it in another language. */
  englishKey(header: string): string {
    return keyOf(this.translated.get(keyOf(header)) ?? header);
  }

  /** What a header means as a field of its own, such as the quantity. */
  plainMeaning(header: string): Meaning | undefined {
    const detail = this.kind === 'orders' ? this.detailNamedBy(header) : undefined;
    if (detail !== undefined) return { field: detailField(detail), rank: 0 };
    if (header === '' || header.length > LONGEST_HEADER) return undefined;
    return this.byKey.get(keyOf(header)) ?? this.byKey.get(keyOf(header.replace(REMARK, '')));
  }

  /** What a header means as work at a stage or a centre. */
  stageMeaning(header: string): Meaning | undefined {
    if (STAGE_FIELDS_OF[this.kind].length === 0 || header === '' || header.length > LONGEST_HEADER)
      return undefined;
    if (this.places.some(({ id }) => id === header)) return { field: `minutes.${header}`, rank: 0 };
    // As an export writes it, it is beyond doubt, even where one stage is called Espera and another Preparación.
    for (const { kind, before, after } of this.exported) {
      if (!header.startsWith(before) || !header.endsWith(after)) continue;
      const place = this.places.find(
        ({ id, kinds }) => before + id + after === header && kinds.includes(kind),
      );
      if (place) return { field: `${kind}.${place.id}`, rank: 0 };
    }
    const folded = ` ${fold(header)} `;
    const key = keyOf(header);
    const found = this.places.flatMap(({ id, names, kinds }) =>
      names.flatMap((name) => {
        if (name.replaceAll(' ', '') === key) return [{ id, field: `minutes.${id}`, length: Infinity }];
        if (!folded.includes(` ${name} `)) return [];
        const words = tellingWords(folded.replace(` ${name} `, ' '));
        const isPerUnit = this.kind === 'products' && PER_UNIT.test(words);
        const kind = isPerUnit ? 'minutes' : kinds.find((each) => this.marks(words, each));
        return kind ? [{ id, field: `${kind}.${id}`, length: name.length }] : [];
      }),
    );
    const longest = found.filter(({ length }) => found.every((other) => other.length <= length));
    // Centres of two stages may have one name, and two ids may differ only in their punctuation.
    const isDoubtful = longest.some(({ id }) => id !== longest[0].id && !hasStage(this.plant, id));
    const meant = isDoubtful ? longest.find(({ id }) => header.startsWith(`${id} `)) : longest.at(0);
    return meant && { field: meant.field, rank: 0 };
  }

  private marks(words: string, kind: StageField): boolean {
    return (
      STAGE_FIELDS[kind].words.test(words) ||
      this.exported.some((each) => each.kind === kind && each.words === words)
    );
  }

  wordsOfStage(id: string): string[] {
    return [
      ...new Set(this.places.find((stage) => stage.id === id)?.names.flatMap((name) => name.split(' '))),
    ];
  }

  fieldsIn(headers: readonly string[]): Set<string> {
    const meanings = headers.flatMap((header) => [this.plainMeaning(header), this.stageMeaning(header)]);
    return new Set(meanings.flatMap((meaning) => meaning?.field ?? []));
  }

  /** The grid that a row's headers would make, were it the header. */
  gridFieldsIn(headers: readonly string[]): string[] {
    if (this.kind !== 'orders') return [];
    return [
      ...(headers.filter(sizeNamed).length >= LEAST_GRID_COLUMNS ? ['sizes'] : []),
      ...(headers.filter(isDateHeader).length >= LEAST_GRID_COLUMNS ? ['quantityByDate'] : []),
    ];
  }

  /** Of the fields that a sheet cannot do without, those that it lacks. */
  missingFrom(present: ReadonlySet<string>, headers: readonly string[]): FieldSpec[] {
    const isGiven = (field: string): boolean =>
      present.has(field) || (this.kind === 'orders' && !!STAND_INS[field]?.some((each) => present.has(each)));
    const missing = this.fields.filter(({ field, required }) => required && !isGiven(field));
    const hasWork = [...present].some((field) => isMinutesField(field) || field.startsWith('operations.'));
    // A sheet may give only these for products that have their minutes already, unless its rows are orders.
    const hasSettings =
      this.kind === 'products' &&
      (PRODUCT_SETTINGS.some((field) => present.has(field)) || [...present].some(isRoutingField)) &&
      !headers.some(isOrderHeader);
    if (
      hasWork ||
      hasSettings ||
      STAGE_FIELDS_OF[this.kind].length === 0 ||
      (this.kind === 'orders' && present.has('product'))
    )
      return missing;
    const work = this.kind === 'orders' && this.plant.products.length > 0 ? 'product' : 'minutes.';
    return [...missing, ...this.fields.filter(({ field }) => field.startsWith(work)).slice(0, 1)];
  }
}
