import type { ImportKind } from '#contracts';
import { mostDecimalsOf, type Plant } from '#production';
import { detailField, detailNamedBy } from './details.js';
import {
  FIELDS,
  type FieldSpec,
  fold,
  isMinutesField,
  isOrderHeader,
  keyOf,
  minutesIn,
  PER_UNIT,
  PRODUCT_SETTINGS,
  STAGE_FIELDS,
  STAGE_FIELDS_OF,
} from './vocabulary.js';

/** One thing that a header may mean. Of two columns for one field, the lower `rank` is read. */
export interface Meaning {
  field: string;
  rank: number;
  isPortuguese?: boolean;
}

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

/** Knows what the headers of one kind of sheet mean in one plant. */
export class Headers {
  readonly fields: FieldSpec[];
  private readonly byKey = new Map<string, Meaning>();
  private readonly stageNames: { id: string; names: string[] }[];

  constructor(
    readonly kind: ImportKind,
    readonly plant: Plant,
  ) {
    const byStage = STAGE_FIELDS_OF[kind].flatMap((name) =>
      plant.stages.map(({ id }): FieldSpec => ({
        field: `${name}.${id}`,
        label: `${STAGE_FIELDS[name].label} at ${id}`,
        type: STAGE_FIELDS[name].type,
        names: '',
      })),
    );
    const hasDecimals = mostDecimalsOf(plant) > 0;
    const plain = FIELDS[kind].map((spec): FieldSpec =>
      spec.isQuantity && hasDecimals ? { ...spec, type: 'number' } : spec,
    );
    this.fields = [...plain, ...byStage];
    for (const { field, names } of FIELDS[kind]) {
      for (const [group, list] of names.split('|').entries()) {
        for (const name of list.split(',')) {
          this.byKey.set(keyOf(name), { field, rank: this.byKey.size, isPortuguese: group === 1 });
        }
      }
    }
    this.stageNames = plant.stages.map(({ id, name }) => ({
      id,
      names: [id, name ?? ''].map(fold).filter(Boolean),
    }));
  }

  /** What a header means as a field of its own, such as the quantity. */
  plainMeaning(header: string): Meaning | undefined {
    const detail = this.kind === 'orders' ? detailNamedBy(header) : undefined;
    if (detail !== undefined) return { field: detailField(detail), rank: 0 };
    if (header === '' || header.length > LONGEST_HEADER) return undefined;
    return this.byKey.get(keyOf(header)) ?? this.byKey.get(keyOf(header.replace(REMARK, '')));
  }

  /** What a header means as work at a stage. */
  stageMeaning(header: string): Meaning | undefined {
    const kinds = STAGE_FIELDS_OF[this.kind];
    if (kinds.length === 0 || header === '' || header.length > LONGEST_HEADER) return undefined;
    if (this.plant.stages.some(({ id }) => id === header)) return { field: `minutes.${header}`, rank: 0 };
    const folded = ` ${fold(header)} `;
    const key = keyOf(header);
    const found = this.stageNames.flatMap(({ id, names }) =>
      names.flatMap((name) => {
        if (name.replaceAll(' ', '') === key) return [{ field: `minutes.${id}`, length: Infinity }];
        if (!folded.includes(` ${name} `)) return [];
        const rest = folded.replace(` ${name} `, ' ').trim().split(' ');
        const words = rest.filter((word) => !FILLERS.test(word) && minutesIn(word) === undefined).join('');
        const isPerUnit = this.kind === 'products' && PER_UNIT.test(words);
        const kind = isPerUnit ? 'minutes' : kinds.find((each) => STAGE_FIELDS[each].words.test(words));
        return kind ? [{ field: `${kind}.${id}`, length: name.length }] : [];
      }),
    );
    const longest = found.sort((a, b) => b.length - a.length).at(0);
    return longest && { field: longest.field, rank: 0 };
  }

  wordsOfStage(id: string): string[] {
    return [
      ...new Set(this.stageNames.find((stage) => stage.id === id)?.names.flatMap((name) => name.split(' '))),
    ];
  }

  fieldsIn(headers: readonly string[]): Set<string> {
    const meanings = headers.flatMap((header) => [this.plainMeaning(header), this.stageMeaning(header)]);
    return new Set(meanings.flatMap((meaning) => meaning?.field ?? []));
  }

  /** Of the fields that a sheet cannot do without, those that it lacks. */
  missingFrom(present: ReadonlySet<string>, headers: readonly string[]): FieldSpec[] {
    const missing = this.fields.filter(({ field, required }) => required && !present.has(field));
    const hasWork = [...present].some((field) => isMinutesField(field) || field.startsWith('operations.'));
    // A sheet may give only these for products that have their minutes already, unless its rows are orders.
    const hasSettings =
      this.kind === 'products' &&
      PRODUCT_SETTINGS.some((field) => present.has(field)) &&
      !headers.some(isOrderHeader);
    if (
      hasWork ||
      hasSettings ||
      this.kind === 'reports' ||
      (this.kind === 'orders' && present.has('product'))
    )
      return missing;
    const work = this.kind === 'orders' && this.plant.products.length > 0 ? 'product' : 'minutes.';
    return [...missing, ...this.fields.filter(({ field }) => field.startsWith(work)).slice(0, 1)];
  }
}
