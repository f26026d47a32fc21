import type { ImportQuestion } from '#contracts';
import { type Phrase, phrases } from '#language';
import { columnLetter, type Row, textOf } from '../file/grid.js';
import { asking, choice } from '../question.js';
import type { Catalogue } from '../rows/catalogue.js';
import { columnLabel, meaningQuestion } from './column-questions.js';
import type { Table } from './find-table.js';
import type { GivenColumns } from './given-columns.js';
import type { Headers } from './headers.js';
import { firstRowsOf, roughNumber, valuesIn } from './sampling.js';
import { isOwnExport } from './translations.js';
import { keyOf } from './vocabulary.js';

// Columns that would give a wrong plan in silence if they were taken at their word.

const ask = phrases('sheetQuestion');
const note = phrases('sheetNote');

type Columns = ReadonlyMap<string, number[]>;

/** The cost of lateness is 1 by default. Weights that are all far from that, or as high as this, look like kilograms. */
const USUAL_WEIGHTS = { least: 10, most: 100 };

function weightDoubts(column: number, table: Table, known: Headers): Doubts {
  const weights = valuesIn(table, column).map(roughNumber).filter(Number.isFinite);
  if (weights.length === 0 || keyOf(table.headers[column]) !== 'weight') return NO_DOUBTS;
  if (Math.min(...weights) > USUAL_WEIGHTS.least || Math.max(...weights) > USUAL_WEIGHTS.most)
    return { questions: [meaningQuestion(ask.mayBeMass, column, ['weight'], table, known)], notes: [] };
  return { questions: [], notes: [note.weight({ column: columnLabel(table.headers, column) })] };
}

/** Products have their minutes already, and units fall from stage to stage, starting from the quantity. */
function looksLikeUnitsDone(
  stages: readonly number[],
  columns: Columns,
  table: Table,
  catalogue: Catalogue,
): boolean {
  const [product, quantity] = ['product', 'quantity'].map((field) => columns.get(field)?.[0] ?? -1);
  const rows = firstRowsOf(table).filter(({ cells }) => catalogue.find(textOf(cells[product])));
  const numbersIn = ({ cells }: Row): number[] =>
    [quantity, ...stages].map((column) => roughNumber(cells[column]) || 0);
  const falls = (numbers: number[]): boolean =>
    numbers.every((number, at) => Number.isInteger(number) && number <= (numbers[at - 1] ?? number));
  return (
    rows.map(numbersIn).every(falls) &&
    rows.map(numbersIn).some(([ordered, first]) => ordered > 0 && first === ordered)
  );
}

function unitsDoneQuestion(
  columns: Columns,
  table: Table,
  known: Headers,
  catalogue: Catalogue,
  given: GivenColumns,
): ImportQuestion[] {
  const stages = known.plant.stages.flatMap(({ id, name = id }) => {
    const column = columns.get(`minutes.${id}`)?.[0];
    if (column === undefined) return [];
    const isBare = !given.has(column) && [id, name].map(keyOf).includes(keyOf(table.headers[column]));
    return { id, column, isBare };
  });
  const own = stages.map(({ column }) => column);
  if (stages.length === 0 || !stages.every(({ isBare }) => isBare)) return [];
  if (!looksLikeUnitsDone(own, columns, table, catalogue)) return [];
  const [minutes, done] = ['minutes', 'done'].map((field) =>
    stages.map(({ id, column }) => `${columnLetter(column)}=${field}.${id}`).join(','),
  );
  const headers = own.map((column) => table.headers[column]).join(', ');
  return [
    {
      option: 'columns',
      row: table.headerRow,
      ...asking(ask.mayBeUnitsDone({ headers }), ask.setColumn({ examples: `${done}; ${minutes}` })),
      choices: [choice(done, ask.unitsDone), choice(minutes, ask.minutesOfWork)],
    },
  ];
}

interface Doubts {
  questions: ImportQuestion[];
  notes: Phrase[];
}

const NO_DOUBTS: Doubts = { questions: [], notes: [] };

/** Of an order sheet's columns that are read by their headers alone. */
export function orderDoubts(
  columns: Columns,
  table: Table,
  known: Headers,
  catalogue: Catalogue,
  given: GivenColumns,
): Doubts {
  if (known.kind !== 'orders' || isOwnExport(table.headers)) return NO_DOUBTS;
  const weight = columns.get('weight')?.[0];
  const { questions, notes } =
    weight === undefined || given.has(weight) ? NO_DOUBTS : weightDoubts(weight, table, known);
  const twice: ImportQuestion[] = [];
  const made = columns.get('made')?.[0];
  // The open quantity may be what is left to make, or what is left to deliver.
  if (
    made !== undefined &&
    !given.has(made) &&
    columns.has('open') &&
    !columns.has('quantity') &&
    !columns.has('delivered')
  )
    twice.push(meaningQuestion(ask.mayBeTakenOff, made, ['made'], table, known));
  return {
    questions: [...questions, ...twice, ...unitsDoneQuestion(columns, table, known, catalogue, given)],
    notes,
  };
}
