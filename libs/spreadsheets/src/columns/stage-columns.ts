import { hasCentres } from '#production';
import { placeWritten } from '../rows/stage-names.js';
import type { Table } from './find-table.js';
import type { Headers, Meaning } from './headers.js';
import { CENTRE_HEADER, MACHINE_HEADER, OPERATION_HEADER } from './routing-fields.js';
import { valuesIn } from './sampling.js';
import { keyOf } from './vocabulary.js';

// Several headers of a floor report may stand for its stage. Beside another that does, they say something else.

export type Candidate = Meaning & { column: number };

/** On the floor, a column headed Line is more often a production line than the line of an order. */
export function withProductionLine(candidates: Candidate[], table: Table, { plant }: Headers): Candidate[] {
  const own = candidates.find(({ field, rank }) => field === 'line' && rank >= 0);
  const values = own ? valuesIn(table, own.column) : [];
  const isPlace = (text: string): boolean => /\p{L}/u.test(text) && placeWritten(plant, text) !== undefined;
  if (!own || values.length === 0 || !values.every(isPlace)) return candidates;
  const has = (wanted: string): boolean => candidates.some(({ field }) => field === wanted);
  const field = !has('stage') ? 'stage' : hasCentres(plant) ? 'centre' : undefined;
  return candidates.flatMap((each) => (each !== own ? each : field ? { ...own, field, rank: Infinity } : []));
}

/** A column headed Operation is the stage where it names stages, or where no other column does. */
export function withOperation(candidates: Candidate[], table: Table, known: Headers): Candidate[] {
  const { plant } = known;
  const stages = candidates.filter(({ field }) => field === 'stage');
  const own = stages.find(
    ({ column, rank }) => rank >= 0 && OPERATION_HEADER.test(known.englishKey(table.headers[column])),
  );
  const others = stages.filter((each) => each !== own && valuesIn(table, each.column).length > 0);
  if (!own || others.length === 0) return candidates;
  const values = valuesIn(table, own.column);
  const namesStages = values.length > 0 && values.every((text) => placeWritten(plant, text));
  if (namesStages && others.every(({ rank }) => rank > own.rank)) return candidates;
  return candidates.map((each) => (each === own ? { ...own, field: 'operation' } : each));
}

/** A column headed Centre is the centre where another gives the stage. So is Machine, if the plant knows its names. */
export function withCentre(candidates: Candidate[], table: Table, known: Headers): Candidate[] {
  const { plant } = known;
  if (!hasCentres(plant)) return candidates;
  const isCentre = ({ column, rank }: Candidate): boolean => {
    const key = known.englishKey(table.headers[column]);
    const isKnown = (): boolean => valuesIn(table, column).every((text) => placeWritten(plant, text));
    return rank >= 0 && (CENTRE_HEADER.test(key) || (MACHINE_HEADER.test(key) && isKnown()));
  };
  const filled = candidates
    .filter(({ field, column }) => field === 'stage' && valuesIn(table, column).length > 0)
    .sort((a, b) => a.rank - b.rank);
  const stage =
    filled.find((each) => !isCentre(each) && !MACHINE_HEADER.test(keyOf(table.headers[each.column]))) ??
    filled.at(0);
  return candidates.map((each) =>
    each !== stage && filled.includes(each) && isCentre(each) ? { ...each, field: 'centre' } : each,
  );
}
