import { type ComponentType, type ReactElement, type ReactNode, useState } from 'react';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import type { Column } from '../parts/table.js';
import { usePlant } from '../plant-context.js';
import { ArrivalDialog } from './arrival-dialog.js';
import { CountDialog } from './count-dialog.js';
import { CancelReceiptDialog, ReceiptDialog } from './receipt-dialogs.js';
import type { Receipt } from './stock-dialog.js';

const text = screenText('stockDialogs');

interface OpenerProps<Of> {
  label: string;
  /** What tells a row's button from those of other rows. */
  subject?: string;
  of: Of;
  Dialog: ComponentType<{ of: Of; onClose: () => void }>;
}

function Opener<Of>({ label, subject, of, Dialog }: OpenerProps<Of>): ReactElement {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <button
        className={subject && 'quiet'}
        aria-label={subject && `${label}: ${subject}`}
        onClick={() => setOpen(true)}
      >
        {label}
      </button>
      {isOpen && <Dialog of={of} onClose={() => setOpen(false)} />}
    </>
  );
}

export function StockButtons(): ReactNode {
  return (
    usePlant().mayPlan && (
      <div className="row">
        <Opener label={text.count} of={undefined} Dialog={CountDialog} />
        <Opener label={text.expect} of={undefined} Dialog={ReceiptDialog} />
        <Opener label={text.receive} of={undefined} Dialog={ArrivalDialog} />
      </div>
    )
  );
}

const actions = <Row,>(cell: Column<Row>['cell']): Column<Row> => ({
  head: words.actions,
  isQuiet: true,
  isFigure: true,
  cell,
});

/** Its table needs `keyOf`, or an open dialog would pass to another row when they move. */
export const countColumn = (): Column<{ part: string; name: string | null }> =>
  actions(({ part, name }) => (
    <Opener label={text.countRow} subject={name || part} of={part} Dialog={CountDialog} />
  ));

/** So does this one's. */
export const receiptColumn = (): Column<Receipt> =>
  actions((row) => (
    <>
      <Opener label={text.arrived} subject={row.receipt} of={row} Dialog={ArrivalDialog} />
      <Opener label={text.change} subject={row.receipt} of={row} Dialog={ReceiptDialog} />
      <Opener label={words.cancel} subject={row.receipt} of={row} Dialog={CancelReceiptDialog} />
    </>
  ));
