import { type ReactElement, useState } from 'react';
import type { Item, PlantSummary } from '#contracts';
import { screenText } from '../language/text.js';
import { words } from '../language/words.js';
import { Dialog } from '../ui/dialog.js';
import { Choice } from '../ui/field.js';
import { itemName } from './item-name.js';
import { Keypad, KeypadField } from './keypad.js';
import type { Deed } from './reports.js';

const text = screenText('terminalReworkDialog');

interface Props {
  item: Item;
  stage: string;
  stages: PlantSummary['stages'];
  onReport: (deed: Deed) => void;
  onClose: () => void;
}

export function ReworkDialog({ item, stage, stages, onReport, onClose }: Props): ReactElement {
  const upToHere = stages.slice(0, stages.findIndex(({ id }) => id === stage) + 1);
  const [to, setTo] = useState(upToHere.at(-2)?.id ?? stage);
  const [digits, setDigits] = useState('');
  const keys = { decimals: item.decimals, value: digits, onValue: setDigits };
  const quantity = Number(digits);
  return (
    <Dialog
      className="with-keypad"
      title={text.title({ item: itemName(item) })}
      subtitle={text.subtitle}
      onClose={onClose}
    >
      <form
        className="keypad-form"
        onSubmit={(event) => {
          event.preventDefault();
          onReport({ kind: 'rework', item, to, quantity });
        }}
      >
        <div className="stack">
          <KeypadField label={words.quantity} className="active" {...keys} />
          <Choice
            label={words.backTo}
            hint={to === stage ? text.hereHint : undefined}
            value={to}
            options={upToHere.map(({ id, name }) => [
              id,
              id === stage ? text.here({ stage: name || id }) : name || id,
            ])}
            onValue={setTo}
          />
        </div>
        <Keypad {...keys} />
        <button data-once className="primary" disabled={quantity === 0}>
          {words.sendBack}
        </button>
      </form>
    </Dialog>
  );
}
