import type { PlantDocument } from '#contracts';
import { randomId } from '../../../browser/random-id.js';
import { componentOf, type LineRow, typedLines } from './bill-lines.js';
import type { ProductRow } from './products.js';
import { keyed, type Row, withoutRow, withRow } from './rows.js';
import { optional, typed, unlessBlank, unlessEmpty } from './typed.js';

type Part = NonNullable<PlantDocument['parts']>[number];

export interface PartRow extends Row {
  stored?: Part;
  id: string;
  name: string;
  unit: string;
  leadPeriods: string;
  /** A part that has any is made. */
  lines: LineRow[];
}

export interface BillsForm {
  products: ProductRow[];
  parts: PartRow[];
}

export const partRow = (stored: Part): PartRow => ({
  key: stored.id,
  stored,
  id: stored.id,
  name: typed(stored.name),
  unit: typed(stored.unit),
  leadPeriods: typed(stored.leadPeriods),
  lines: keyed(typedLines(stored.components)),
});

export const blankPart = (): PartRow => ({ ...partRow({ id: '' }), key: randomId() });

export const partOf = (row: PartRow): Part => ({
  ...row.stored,
  id: row.id.trim(),
  name: unlessBlank(row.name),
  unit: unlessBlank(row.unit),
  leadPeriods: optional(row.leadPeriods),
  components: unlessEmpty(row.lines.map(componentOf)),
});

/** By the id of a component, the products and parts whose bills name it. */
export function usersOf({ products, parts }: BillsForm): Map<string, (ProductRow | PartRow)[]> {
  const users = new Map<string, (ProductRow | PartRow)[]>();
  for (const row of [...products, ...parts]) {
    for (const id of new Set(row.lines.map(({ component }) => component.trim()))) {
      if (!users.has(id)) users.set(id, []);
      users.get(id)!.push(row);
    }
  }
  return users;
}

/** The parts that are described, and then those that only a bill names. */
export function allParts(form: BillsForm): PartRow[] {
  const described = new Set([...form.products, ...form.parts].map(({ id }) => id.trim()));
  const implied = [...usersOf(form).keys()].filter((id) => !described.has(id));
  // No id holds a line break, so this is not the key of a part that once had the id.
  return [...form.parts, ...implied.map((id) => ({ ...partRow({ id }), key: `\n${id}` }))];
}

function withLinesOf(form: BillsForm, id: string, change: (line: LineRow) => LineRow[]): BillsForm {
  const isIts = ({ component }: LineRow): boolean => component.trim() === id.trim();
  const changed = <R extends ProductRow | PartRow>(row: R): R =>
    row.lines.some(isIts)
      ? { ...row, lines: row.lines.flatMap((line) => (isIts(line) ? change(line) : line)) }
      : row;
  return { products: form.products.map(changed), parts: form.parts.map(changed) };
}

const describes = ({ products, parts }: BillsForm, id: string): boolean =>
  [...products, ...parts].some((row) => row.id.trim() === id.trim());

/** Bills follow a product or part to its new id, unless another still has the old one. */
export const withNewId = (form: BillsForm, before: string, after: string): BillsForm =>
  describes(form, before) ? form : withLinesOf(form, before, (line) => [{ ...line, component: after }]);

export function withPart({ products, parts }: BillsForm, before: PartRow, after: PartRow): BillsForm {
  const described = parts.some(({ key }) => key === before.key)
    ? withRow(parts, before, after)
    : [...parts, { ...after, key: randomId() }];
  return withNewId({ products, parts: described }, before.id, after.id);
}

/** A line that stayed would turn it into something to buy, so it leaves every bill too. */
export function withoutComponent({ products, parts }: BillsForm, row: ProductRow | PartRow): BillsForm {
  const rest =
    'rules' in row
      ? { products: withoutRow(products, row), parts }
      : { products, parts: withoutRow(parts, row) };
  return describes(rest, row.id) ? rest : withLinesOf(rest, row.id, () => []);
}
