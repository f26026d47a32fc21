import { ArrowRightLeft, CornerUpLeft } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import type { Item } from '#contracts';
import { units } from '../language/format.js';
import type { Names } from '../language/places.js';
import { screenText } from '../language/text.js';
import { words } from '../language/words.js';
import { Dialog } from '../ui/dialog.js';
import { Choice } from '../ui/field.js';
import { itemNameAt, productLine } from './item-name.js';
import { Keypad, KeypadField } from './keypad.js';
import { type Deed, exact, nextOperation, remainingAt } from './reports.js';

const text = screenText('reportDialog');

interface Props {
  item: Item;
  names: Names;
  onReport: (deed: Deed) => void;
  onRework: () => void;
  /** Left out where no other centre can take it. */
  onMove: (() => void) | undefined;
  onClose: () => void;
}

export function ReportDialog({ item, names, onReport, onRework, onMove, onClose }: Props): ReactElement {
  const [digits, setDigits] = useState({ good: '', scrap: '' });
  const [active, setActive] = useState<'good' | 'scrap'>('good');
  const [operation, setOperation] = useState(nextOperation(item));
  const [good, scrap] = [Number(digits.good), Number(digits.scrap)];
  const [total, remaining] = [exact(good + scrap), remainingAt(item, operation)];
  const rest = Math.max(0, exact(remaining - scrap));

  return (
    <Dialog
      title={itemNameAt(item, names)}
      className="with-keypad"
      subtitle={
        <>
          <span className="one-line">{productLine(item)}</span>
          {text.standing({ remaining: units(item.quantity, item.unit), available: units(item.available) })}
        </>
      }
      onClose={onClose}
    >
      <form
        className="keypad-form"
        onSubmit={(event) => {
          event.preventDefault();
          onReport({ kind: 'work', item, operation, good, scrap });
        }}
      >
        {item.operations && operation !== undefined && (
          <Choice
            label={words.operation}
            value={operation}
            options={item.operations.map(({ id, remaining }) => [
              id,
              words.leftAt({ operation: id, count: units(remaining) }),
            ])}
            onValue={setOperation}
          />
        )}
        <div className="stack">
          {(['good', 'scrap'] as const).map((kind) => (
            <KeypadField
              key={kind}
              label={words[kind]}
              className={kind === active ? 'active' : undefined}
              data-autofocus={kind === active || undefined}
              decimals={item.decimals}
              value={digits[kind]}
              onFocus={() => setActive(kind)}
              onValue={(value) => setDigits({ ...digits, [kind]: value })}
            />
          ))}
          <button type="button" onClick={() => setDigits({ ...digits, good: String(rest) })}>
            {text.rest({ count: units(rest) })}
          </button>
        </div>
        <Keypad
          decimals={item.decimals}
          value={digits[active]}
          onValue={(value) => setDigits({ ...digits, [active]: value })}
        />
        <div className="other">
          <button type="button" onClick={onRework}>
            <CornerUpLeft />
            {text.rework}
          </button>
          {onMove && (
            <button type="button" onClick={onMove}>
              <ArrowRightLeft />
              {words.move}
            </button>
          )}
        </div>
        <button data-once className="primary" disabled={total === 0}>
          {text.report}
        </button>
      </form>
    </Dialog>
  );
}
