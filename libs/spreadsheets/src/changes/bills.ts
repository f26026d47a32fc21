import { isDeepStrictEqual } from 'node:util';
import {
  check,
  type Fault,
  firstOf,
  LIMITS,
  partSchema,
  type PlantDocument,
  quote,
  Refusal,
} from '#contracts';
import { phrases } from '#language';
import { Bill, billFaults, type BillLine, type Component, groupBy, summedLines } from '#production';
import type { Sheet } from '../read-sheet.js';
import { type BillRow, type ParentRows, readBillRows } from './bill-rows.js';
import { hasSameFigures } from './same-figures.js';
import { causeIn, rejection, type Verdict } from './verdict.js';

const file = phrases('sheetFile');
const rowFault = phrases('sheetRow');
const note = phrases('sheetNote');

/** Each is found by a pass over all the bills. */
const MOST_BROKEN_BILLS = 20;

const keyOf = ({ stage, component }: BillLine): string => `${stage}\n${component}`;

const quantitiesOf = (lines: readonly BillLine[]): Map<string, number> =>
  new Map(lines.map((line) => [keyOf(line), line.quantity]));

const componentsOf = (lines: readonly BillLine[]): Component[] =>
  lines.map(({ component, quantity }) => ({ id: component, quantity }));

/** The rows replace the whole bill. While one of them is rejected, nothing is taken out of it. */
function linesAfter({ current, rows, verdicts }: ParentRows): BillLine[] {
  const lines = summedLines(rows);
  const given = quantitiesOf(lines);
  const kept = verdicts.some(({ outcome }) => outcome === 'rejected')
    ? current.filter((line) => !given.has(keyOf(line)))
    : [];
  return [...kept, ...lines.filter(({ quantity }) => quantity > 0)];
}

function withBills(plant: PlantDocument, parents: readonly ParentRows[]): PlantDocument {
  const products = new Map(plant.products.map((product) => [product.id, product]));
  const parts = new Map(plant.parts?.map((part) => [part.id, part]));
  for (const each of parents) {
    const { parent: id, current, rows } = each;
    for (const { component, settings } of rows)
      if (Object.keys(settings).length > 0)
        parts.set(component, { ...parts.get(component), id: component, ...settings });
    const lines = linesAfter(each);
    if (hasSameFigures(Object.fromEntries(quantitiesOf(lines)), Object.fromEntries(quantitiesOf(current))))
      continue;
    const product = products.get(id);
    const byStage = [...groupBy(lines, ({ stage = '' }) => stage)].map(
      ([stage, own]) => [stage, componentsOf(own)] as const,
    );
    if (product) products.set(id, { ...product, components: Object.fromEntries(byStage) });
    else parts.set(id, { ...parts.get(id), id, components: componentsOf(lines) });
  }
  if (parts.size > LIMITS.products)
    throw new Refusal(422, file.tooManyPlantParts({ limit: LIMITS.products }));
  return {
    ...plant,
    products: [...products.values()],
    ...(parts.size > 0 && { parts: [...parts.values()] }),
  };
}

function verdictsOf(plant: PlantDocument, each: ParentRows): Verdict[] {
  const { parent, current, rows } = each;
  const [before, after] = [quantitiesOf(current), quantitiesOf(linesAfter(each))];
  const named = groupBy(rows, keyOf);
  const dropped = current.filter((line) => !after.has(keyOf(line)) && !named.has(keyOf(line)));
  const outcomeOf = (row: BillRow): Verdict['outcome'] => {
    const [was, is] = [before.get(keyOf(row)), after.get(keyOf(row))];
    if (!hasSameFigures(is, was))
      return was === undefined ? 'created' : is === undefined ? 'cancelled' : 'changed';
    const part = Bill.of(plant).partOf(row.component);
    const isSamePart = isDeepStrictEqual({ ...part, ...row.settings }, { ...part });
    return isSamePart && (dropped.length === 0 || row !== rows[0]) ? 'unchanged' : 'changed';
  };
  const droppedIds = firstOf(
    dropped.map(({ component }) => quote(component)),
    10,
  );
  return rows.map((row) => ({
    row: row.row,
    outcome: outcomeOf(row),
    understood: { parent, component: row.component, stage: row.stage },
    remarks: [
      ...(dropped.length > 0 && row === rows[0]
        ? [note.billLoses({ parent: quote(parent), components: droppedIds })]
        : []),
      ...((named.get(keyOf(row))?.length ?? 0) > 1 ? [note.componentsAddedUp] : []),
    ],
  }));
}

function sizeFaults(each: ParentRows): Fault[] {
  return [...groupBy(linesAfter(each), ({ stage }) => stage).values()].flatMap((lines) => {
    const checked = check(partSchema.shape.components, componentsOf(lines), ['components']);
    return checked.ok ? [] : checked.faults.slice(0, 1);
  });
}

/** Of the bills that a sheet changes, the last that is at or below the one which a fault names. */
function culpritOf(
  after: PlantDocument,
  { field, message }: Fault,
  changed: readonly ParentRows[],
): ParentRows | undefined {
  const [, list, index] = /^(products|parts)\[(\d+)\]/.exec(field) ?? [];
  const owner = (list === 'products' ? after.products : after.parts)?.at(Number(index))?.id;
  const inLoop = changed.findLast(({ parent }) => message.includes(`${quote(parent)} →`));
  if (inLoop) return inLoop;
  const below = new Set(owner === undefined ? [] : [owner]);
  for (const id of below) for (const component of Bill.of(after).componentsOf(id)) below.add(component.id);
  return changed.findLast(({ parent }) => below.has(parent));
}

/** Replaces the bill of each product or made part that a sheet names. One that would be circular or too large stays. */
export function judgeBills(
  sheet: Sheet,
  plant: PlantDocument,
): { verdicts: Verdict[]; document: PlantDocument } {
  const parents = readBillRows(sheet, plant);
  const refuse = (each: ParentRows, fault: Fault): void => {
    const field = fault.field.replace(/^\w+\[\d+\]\./, '');
    const message = rowFault.brokenBill({ parent: quote(each.parent), field, fault: causeIn(fault) });
    for (const { row } of each.rows.splice(0))
      each.verdicts.push(rejection(sheet, row, [{ field: 'parent', message }]));
  };
  for (const each of parents) for (const fault of sizeFaults(each)) refuse(each, fault);
  for (let broken = 0; ; broken++) {
    const taken = parents.filter(({ rows }) => rows.length > 0);
    const document = withBills(plant, taken);
    const fault = billFaults(document).at(0);
    if (!fault)
      return {
        document,
        verdicts: parents.flatMap((each) => [...each.verdicts, ...verdictsOf(plant, each)]),
      };
    const changed = taken.filter((each) =>
      verdictsOf(plant, each).some(({ outcome }) => outcome !== 'unchanged'),
    );
    const culprit = broken < MOST_BROKEN_BILLS ? culpritOf(document, fault, changed) : undefined;
    if (!culprit) throw new Refusal(422, file.brokenBills({ fault: causeIn(fault) }));
    refuse(culprit, fault);
  }
}
