import { type ReactElement, useState } from 'react';
import type { Item } from '#contracts';
import { defineText } from '../language/text.js';
import { words } from '../language/words.js';
import { Dialog } from '../ui/dialog.js';
import { Notice } from '../ui/states.js';
import { Keypad, KeypadField } from './keypad.js';
import type { Deed } from './reports.js';
import { itemName } from './work-list.js';

const text = defineText({
  standing: ['{remaining} remaining · {available} available', 'Restam {remaining} · disponível {available}'],
  rest: ['All the rest: {count}', 'Todo o resto: {count}'],
  report: ['Report', 'Apontar'],
  over: [
    'That is {total} units, {extra} more than the {remaining} remaining. Report it anyway?',
    'São {total} unidades, {extra} a mais que o saldo de {remaining}. Apontar mesmo assim?',
  ],
  correct: ['No, correct it', 'Não, corrigir'],
  confirm: ['Yes, report {total}', 'Sim, apontar {total}'],
});

interface Props {
  item: Item;
  onReport: (deed: Deed) => void;
  onClose: () => void;
}

export function ReportDialog({ item, onReport, onClose }: Props): ReactElement {
  const [digits, setDigits] = useState({ good: '', scrap: '' });
  const [active, setActive] = useState<'good' | 'scrap'>('good');
  const [isAsking, setAsking] = useState(false);
  const [good, scrap] = [Number(digits.good), Number(digits.scrap)];
  const [total, remaining] = [good + scrap, item.quantity];
  const rest = Math.max(0, remaining - scrap);
  const send = (): void => onReport({ kind: 'work', item, good, scrap });

  return (
    <Dialog
      title={itemName(item)}
      subtitle={text.standing({ remaining, available: item.available })}
      onClose={onClose}
    >
      {isAsking ? (
        <div className="stack">
          <Notice tone="warn">{text.over({ total, remaining, extra: total - remaining })}</Notice>
          <div className="pair">
            <button autoFocus data-once onClick={() => setAsking(false)}>
              {text.correct}
            </button>
            <button data-once className="primary" onClick={send}>
              {text.confirm({ total })}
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
          <div className="stack">
            {(['good', 'scrap'] as const).map((kind) => (
              <KeypadField
                key={kind}
                label={words[kind]}
                className={kind === active ? 'active' : undefined}
                autoFocus={kind === active}
                value={digits[kind]}
                onFocus={() => setActive(kind)}
                onValue={(value) => setDigits({ ...digits, [kind]: value })}
              />
            ))}
            <button type="button" onClick={() => setDigits({ ...digits, good: String(rest) })}>
              {text.rest({ count: rest })}
            </button>
          </div>
          <Keypad value={digits[active]} onValue={(value) => setDigits({ ...digits, [active]: value })} />
          <button data-once className="primary" disabled={total === 0}>
            {text.report}
          </button>
        </form>
      )}
    </Dialog>
  );
}
