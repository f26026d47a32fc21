import { type ReactElement, useState } from 'react';
import type { Release } from '#contracts';
import { minutes, percent } from '../language/format.js';
import type { Names } from '../language/places.js';
import { screenText } from '../language/text.js';
import { words } from '../language/words.js';
import { Dialog } from '../ui/dialog.js';
import { Keypad, KeypadField } from './keypad.js';
import type { Deed } from './reports.js';

const text = screenText('breakdownDialog');

const SHARES = [0.1, 0.25, 0.5, 1];

interface Props {
  release: Release;
  centre: string | undefined;
  names: Names;
  onReport: (deed: Deed) => void;
  onClose: () => void;
}

export function BreakdownDialog({ release, centre, names, onReport, onClose }: Props): ReactElement {
  const { period } = release;
  const { capacityMinutes } = release.centres?.find((each) => each.centre === centre) ?? release;
  const [lost, setLost] = useState('');
  const left = Math.max(0, capacityMinutes - Number(lost));
  return (
    <Dialog
      className="with-keypad"
      title={centre === undefined ? words.breakdown : `${words.breakdown}: ${names.stageName(centre)}`}
      subtitle={text.subtitle({ minutes: minutes(capacityMinutes) })}
      onClose={onClose}
    >
      <form
        className="keypad-form"
        onSubmit={(event) => {
          event.preventDefault();
          onReport({ kind: 'breakdown', centre, period, minutes: left, formerMinutes: capacityMinutes });
        }}
      >
        <div className="stack">
          <KeypadField label={text.lost} className="active" value={lost} onValue={setLost} />
          <div className="shares">
            {SHARES.map((share) => (
              <button
                key={share}
                type="button"
                onClick={() => setLost(String(Math.ceil(capacityMinutes * share)))}
              >
                {percent(share)}
              </button>
            ))}
          </div>
        </div>
        <Keypad value={lost} onValue={setLost} />
        <button data-once className="primary" disabled={left === capacityMinutes}>
          {text.report({ minutes: minutes(left) })}
        </button>
      </form>
    </Dialog>
  );
}
