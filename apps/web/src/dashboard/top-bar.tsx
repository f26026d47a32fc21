import { Plus, StepForward } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { useNow } from '../browser/clock.js';
import { clockTime } from '../language/format.js';
import { screenText } from '../language/text.js';
import { timeLeft } from '../language/time-left.js';
import { words } from '../language/words.js';
import { PlaceOrderDialog } from './orders/order-dialogs.js';
import { usePlant } from './plant-context.js';
import { RollDialog } from './roll/roll-dialog.js';

const text = screenText('topBar');

export function TopBar({ isLive }: { isLive: boolean }): ReactElement {
  const { summary, mayPlan, when } = usePlant();
  const [rollTo, setRollTo] = useState<number>();
  const [isPlacing, setPlacing] = useState(false);
  const now = useNow();
  const time = timeLeft(summary, now);
  const period = summary.period > 0 ? words.periodNumber({ period: String(summary.period) }) : text.noPeriod;
  const date = summary.period > 0 && when.hasDate(summary.period) ? when.period(summary.period) : undefined;
  return (
    <header className="top-bar">
      <div className="open-period">
        <strong>{date ?? period}</strong>
        {date && <span className="muted">{period}</span>}
        <span>
          <span className="muted">{time.label}</span> {time.value}
        </span>
      </div>
      <span className={isLive ? 'pulse' : 'pulse down'} title={summary.timeZone}>
        {isLive ? text.live : text.offline} · {clockTime(now, summary.timeZone)}
      </span>
      {mayPlan && (
        <div className="row">
          <button onClick={() => setRollTo(summary.period + 1)}>
            <StepForward />
            {text.roll}
          </button>
          <button className="primary" onClick={() => setPlacing(true)}>
            <Plus />
            {text.newOrder}
          </button>
        </div>
      )}
      {rollTo !== undefined && <RollDialog open={rollTo} onClose={() => setRollTo(undefined)} />}
      {isPlacing && <PlaceOrderDialog onClose={() => setPlacing(false)} />}
    </header>
  );
}
