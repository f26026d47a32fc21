import { Plus, StepForward } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { routes } from '#contracts';
import { useNow } from '../browser/clock.js';
import { clockTime } from '../language/format.js';
import { defineText } from '../language/text.js';
import { timeLeft } from '../language/time-left.js';
import { words } from '../language/words.js';
import { Notice } from '../ui/states.js';
import { useAction } from './data.js';
import { PlaceOrderDialog } from './orders/order-dialogs.js';
import { FormDialog } from './parts/form-dialog.js';
import { usePlant } from './plant-context.js';

const text = defineText({
  noPeriod: ['No period is open', 'Nenhum período aberto'],
  live: ['Live', 'Ao vivo'],
  offline: ['Offline', 'Sem conexão'],
  newOrder: ['New order', 'Novo pedido'],
  roll: ['Roll', 'Virar período'],
  title: ['Open period {period}?', 'Abrir o período {period}?'],
  confirm: ['Open period {period}', 'Abrir período {period}'],
  closes: [
    'Period {period} closes, and unfinished work goes to express.',
    'O período {period} fecha, e o que ficou por fazer vai para o expresso.',
  ],
  releases: [
    'The next batch is released and every terminal gets new lists. A roll cannot be undone.',
    'A próxima leva é liberada e todos os terminais recebem novas listas. Uma virada não pode ser desfeita.',
  ],
  byClock: ['This plant also rolls by the clock.', 'Esta fábrica também vira pelo relógio.'],
});

/** `open` is fixed when the dialog opens, so that a roll made meanwhile is not followed by a second. */
function RollDialog({ open, onClose }: { open: number; onClose: () => void }): ReactElement {
  const { plant, summary } = usePlant();
  const roll = useAction((client) => client.call(routes.roll, { plant, body: { open } }), onClose);
  const period = String(open);
  return (
    <FormDialog
      title={text.title({ period })}
      submit={text.confirm({ period })}
      action={roll}
      onClose={onClose}
    >
      <p>
        {open > 1 && text.closes({ period: String(open - 1) })} {text.releases}
      </p>
      {summary.rollMode === 'clock' && <Notice tone="warn">{text.byClock}</Notice>}
    </FormDialog>
  );
}

export function TopBar({ isLive }: { isLive: boolean }): ReactElement {
  const { summary, mayPlan } = usePlant();
  const [rollTo, setRollTo] = useState<number>();
  const [isPlacing, setPlacing] = useState(false);
  const now = useNow();
  const time = timeLeft(summary, now);
  return (
    <header className="top-bar">
      <div className="open-period">
        <strong>
          {summary.period > 0 ? words.periodNumber({ period: String(summary.period) }) : text.noPeriod}
        </strong>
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
