import { type Layout, quote, type ReadOptions } from '#contracts';
import { type Phrase, phrases } from '#language';
import type { PlantContext } from '#production';
import type { Table } from '../columns/find-table.js';
import type { Mapping } from '../columns/mapping.js';
import type { FieldSpec, ValueType } from '../columns/vocabulary.js';
import { type Cell, columnLetter } from '../file/grid.js';

const ask = phrases('sheetQuestion');

/** All that may tell how a file writes its values. */
export interface Evidence {
  table: Table;
  mapping: Mapping;
  fields: readonly FieldSpec[];
  context: PlantContext;
  locale: string | undefined;
  options: ReadOptions;
  remembered: Layout['answers'];
  from1904: boolean;
  today: string;
}

export interface Sighting<T = string> {
  row: number;
  header: string;
  cell: T;
}

/** Each different cell of some columns, where it first stands. */
export function sightings({ table }: Evidence, columns: readonly number[]): Sighting<Cell>[] {
  return columns.flatMap((column) => {
    const seen = new Map<string, Sighting<Cell>>();
    for (const { number, cells } of table.rows) {
      const cell = cells.at(column);
      if (!cell) continue;
      const key = typeof cell === 'string' ? cell : `\0${cell.kind}${cell.text}`;
      if (!seen.has(key)) seen.set(key, { row: number, header: table.headers[column], cell });
    }
    return [...seen.values()];
  });
}

export const written = (all: readonly Sighting<Cell>[]): Sighting[] =>
  all.filter((sighting): sighting is Sighting => typeof sighting.cell === 'string');

export const columnsOf = ({ fields, mapping }: Evidence, ...types: ValueType[]): number[] =>
  fields.filter(({ type }) => types.includes(type)).flatMap(({ field }) => mapping.columns.get(field) ?? []);

export const place = ({ cell, header, row }: Sighting): Phrase =>
  ask.cell({ text: quote(cell), header, row });

/** Those in the columns, and those across them. */
export function dateSightings(evidence: Evidence): Sighting<Cell>[] {
  const { table, mapping } = evidence;
  const across = (mapping.columns.get('quantityByDate') ?? []).map((column) => ({
    row: table.headerRow,
    header: columnLetter(column),
    cell: table.headers[column],
  }));
  return [...sightings(evidence, columnsOf(evidence, 'when', 'start', 'time')), ...across];
}
