import type { ReadOptions } from '#contracts';
import type { File } from '../sheets.fixture.js';
import type { Cell, Row } from './grid.js';
import { openFile } from './open-file.js';

export const open = (file: File, options: ReadOptions = {}) => openFile(Buffer.from(file), options);

/** Text stands as it is, and any other cell as its kind and what is read from it. */
function brief(cell: Cell) {
  if (typeof cell === 'string') return cell;
  if (cell.kind === 'duration') return `duration ${cell.text} = ${cell.minutes}`;
  if (cell.kind !== 'number') return `${cell.kind} ${cell.text}`;
  return cell.text === String(cell.value) ? cell.value : `${cell.text} = ${cell.value}`;
}

const byNumber = (rows: Row[]) =>
  Object.fromEntries(
    rows.map(({ number, cells, hidden }) => [`${number}${hidden ? ' hidden' : ''}`, cells.map(brief)]),
  );

/** The first sheet that is on offer, by the numbers of its rows. */
export async function rowsOf(file: File, options: ReadOptions = {}) {
  return byNumber(await (await open(file, options)).grids[0].rows());
}
