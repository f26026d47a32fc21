import { ArrowRightLeft, CornerUpLeft } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import type { Item } from '#contracts';
import { units } from '../language/format.js';
import type { Names } from '../language/places.js';
import { defineText } from '../language/text.js';
import { namedUnits, words } from '../language/words.js';
import { Dialog } from '../ui/dialog.js';
import { Choice } from '../ui/field.js';
import { Notice } from '../ui/states.js';
import { Keypad, KeypadField } from './keypad.js';
import { type Deed, exact, nextOperation, remainingAt } from './reports.js';
import { itemNameAt } from './work-list.js';

const text = defineText({
  standing: ['{remaining} remaining · {available} available', 'Saldo {remaining} · disponível {available}'],
  rest: ['All the rest: {count}', 'Todo o resto: {count}'],
  rework: ['Rework', 'Retrabalho'],
  report: ['Report', 'Apontar'],
  over: [
    'That is {total}, {extra} more than the {remaining} remaining. Report it anyway?',
    'São {total}, {extra} a mais que o saldo de {remaining}. Apontar mesmo assim?',
  ],
  correct: ['No, correct it', 'Não, corrigir'],
  confirm: ['Yes, report {total}', 'Sim, apontar {total}'],
});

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
  const [isAsking, setAsking] = useState(false);
  const [good, scrap] = [Number(digits.good), Number(digits.scrap)];
  const [total, remaining] = [exact(good + scrap), remainingAt(item, operation)];
  const rest = Math.max(0, exact(remaining - scrap));
  const send = (): void => onReport({ kind: 'work', item, operation, good, scrap });

  return (
    <Dialog
      title={itemNameAt(item, names)}
      subtitle={text.standing({
        remaining: units(item.quantity, item.unit),
        available: units(item.available),
      })}
      onClose={onClose}
    >
      {isAsking ? (
        <div className="stack">
          <Notice tone="warn">
            {text.over({
              total: namedUnits(total, item.unit),
              remaining: units(remaining),
              extra: units(total - remaining),
            })}
          </Notice>
          <div className="pair">
            <button autoFocus data-once onClick={() => setAsking(false)}>
              {text.correct}
            </button>
            <button data-once className="primary" onClick={send}>
              {text.confirm({ total: units(total) })}
            </button>
          </div>
        </div>
      ) : (
        <form
          className="keypad-form"
          onSubmit={(event) => {
            event.preventDefault();
            if (total > remaining) setAsking(true);
            else send();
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
                autoFocus={kind === active}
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
      )}
    </Dialog>
  );
}
