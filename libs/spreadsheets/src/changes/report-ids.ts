import { groupBy } from '#production';
import { digest } from '../digest.js';
import { NO_OTHER_CELLS } from '../rows/other-cells.js';

/** The data and `time` of those logged events from `IMPORT_SOURCE` that have one of the ids. Retention leaves neither. */
export type LoadReports = (ids: readonly string[]) => Promise<ReadonlyMap<string, Record<string, unknown>>>;

export type Log = Awaited<ReturnType<LoadReports>>;

/** What a row without an id of its own is known by. */
export interface Content {
  /** Its label, order, product, stage, units, lot, period and time. */
  core: unknown[];
  otherCells: string | undefined;
  operation?: string;
  operator?: string;
  centre?: string;
  /** As earlier releases read it, where its sheet has columns that they passed over. */
  formerly?: Pick<Content, 'core' | 'operator'>;
}

export interface RowIds {
  /** The start of the ids of all rows that differ from it only in their other cells. */
  stem: string;
  /** If its sheet has other cells. */
  own?: string;
  /** Earlier releases told rows apart by operation, operator and centre alone. */
  former: string[];
  /** Stems of rows that had fewer cells. Each such report stands for one row. */
  barer: string[];
}

const stemOf = (content: unknown[]): string => `row/${digest(content)}`;

export const stemOfId = (id: string): string => id.split('/', 2).join('/');

/** Of the further reports of a row that is shared among lines. */
export const shareId = (id: string, index: number): string => (index === 0 ? id : `${id}+${index + 1}`);

/**
 * A row's id is its content and how many equal rows precede it: a file that comes again, mended or longer, counts each
 * row once, and two equal rows in it count twice.
 */
export class ReportIds {
  private readonly occurrences = new Map<string, number>();

  /** Takes each row once, in sequence. */
  of({ core, otherCells, operation, operator, centre, formerly }: Content): RowIds {
    const stem = stemOf(core);
    if (otherCells === undefined && !formerly) return { stem, former: [], barer: [stem] };
    const withNames = (read: unknown[], who: string | undefined): unknown[] =>
      (operation ?? who) === undefined ? read : [...read, operation, who];
    const withCentre = (read: unknown[]): unknown[] => (centre === undefined ? read : [...read, centre]);
    const named = withNames(core, operator);
    // A column that was passed over then may have been mapped by hand.
    const former = [
      ...(named !== core || centre !== undefined ? [withCentre(named)] : []),
      ...(formerly ? [withCentre(withNames(formerly.core, formerly.operator))] : []),
    ];
    return {
      stem,
      own: this.take(`${stem}/${otherCells ?? NO_OTHER_CELLS}`),
      former: [...new Set(former.map(stemOf))].map((each) => this.take(each)),
      barer: [...(named !== core && centre !== undefined ? [stemOf(named)] : []), stem],
    };
  }

  /** All that `idOf` may look for. */
  possible(rows: readonly RowIds[]): string[] {
    const stems = rows.flatMap(({ own, stem, barer }) => (own ? barer : [stem, `${stem}/${NO_OTHER_CELLS}`]));
    const next = [...groupBy(stems, (stem) => stem)].flatMap(([stem, same]) =>
      same.map((_, index) => this.next(stem, index)),
    );
    return [...rows.flatMap(({ own, former }) => [own ?? [], former].flat()), ...next];
  }

  /** The id under which the row is logged, or else its new one. */
  idOf({ stem, own, former, barer }: RowIds, log: Log): string {
    const exact = [own, ...former].find((id) => id !== undefined && log.has(id));
    if (exact) return exact;
    // A sheet may have lost columns that were blank in this row.
    const logged = (own ? barer : [stem, `${stem}/${NO_OTHER_CELLS}`]).find((each) =>
      log.has(this.next(each)),
    );
    return logged === undefined ? (own ?? this.take(stem)) : this.take(logged);
  }

  private next(stem: string, further = 0): string {
    return `${stem}/${(this.occurrences.get(stem) ?? 0) + further + 1}`;
  }

  private take(stem: string): string {
    const id = this.next(stem);
    this.occurrences.set(stem, (this.occurrences.get(stem) ?? 0) + 1);
    return id;
  }
}
