import type { Sheet } from '../read-sheet.js';
import { SPANISH_NAMES } from './spanish.js';
import { keyOf } from './vocabulary.js';

const { product, line, operator, scrap, time } = SPANISH_NAMES.reports;
const ENGLISH =
  'qty scrapped, qty rejected, rejected qty, quantity rejected, complete timestamp, completed at, finished at, end date';

/** Of floor reports. Earlier releases passed over their columns, and so gave the same rows other ids. */
const LATER_HEADERS = new Set([product, line, operator, scrap, time, ENGLISH].join().split(',').map(keyOf));

export const fieldsReadLater = ({ columns }: Sheet): string[] =>
  columns.flatMap(({ header, field }) => (field && LATER_HEADERS.has(keyOf(header)) ? field : []));
