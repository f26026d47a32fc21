import { type ReactElement, type ReactNode, useState } from 'react';
import { words } from '../../language/words.js';

export interface Column<Row> {
  head: string;
  cell: (row: Row) => ReactNode;
  /** Figures align to the right. */
  isFigure?: boolean;
  /** It holds sentences, so a narrow screen scrolls rather than squeezes it. */
  isProse?: boolean;
  /** Its head is for screen readers only. */
  isQuiet?: boolean;
}

const classOf = ({ isFigure, isProse }: { isFigure?: boolean; isProse?: boolean }): string | undefined =>
  isFigure ? 'figure' : isProse ? 'prose' : undefined;

export function HeadRow<Row>({ columns }: { columns: Column<Row>[] }): ReactElement {
  return (
    <tr>
      {columns.map((column, index) => (
        <th key={index} scope="col" className={classOf(column)}>
          {column.isQuiet ? <span className="unseen">{column.head}</span> : column.head}
        </th>
      ))}
    </tr>
  );
}

export function Cells<Row>({ columns, row }: { columns: Column<Row>[]; row: Row }): ReactNode {
  return columns.map((column, index) => (
    <td key={index} className={classOf(column)}>
      {column.cell(row)}
    </td>
  ));
}

interface Props<Row> {
  label: string;
  columns: (Column<Row> | false | undefined)[];
  rows: readonly Row[];
  /** Needed where rows hold buttons and can move. */
  keyOf?: (row: Row) => string;
  pageSize?: number;
  /** Set if the server has more rows than these. */
  total?: number;
  /** Fetches more of them. */
  onMore?: () => void;
}

export function Table<Row>({
  label,
  rows,
  keyOf,
  pageSize = 25,
  total = rows.length,
  onMore,
  ...props
}: Props<Row>): ReactElement {
  const [pages, setPages] = useState(1);
  const columns = props.columns.filter((column) => !!column);
  const shown = rows.slice(0, pageSize + (pages - 1) * 100);
  const more = shown.length < rows.length ? () => setPages(pages + 1) : onMore;
  return (
    <>
      <div className="scroller" role="group" aria-label={label} tabIndex={0}>
        <table className="table">
          <thead>
            <HeadRow columns={columns} />
          </thead>
          <tbody>
            {shown.map((row, index) => (
              <tr key={keyOf?.(row) ?? index}>
                <Cells columns={columns} row={row} />
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {shown.length < total && (
        <div className="row spread">
          <small>{words.shownOf({ shown: shown.length, total })}</small>
          {more && (
            <button type="button" onClick={more}>
              {words.showMore}
            </button>
          )}
        </div>
      )}
    </>
  );
}
