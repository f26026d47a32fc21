import { RefreshCw, Wifi, WifiOff } from 'lucide-react';
import type { ReactElement } from 'react';
import { useNow } from '../browser/clock.js';
import { clockTime, day, minutes, number } from '../language/format.js';
import { screenText } from '../language/text.js';
import { timeLeft } from '../language/time-left.js';
import { words } from '../language/words.js';
import type { Known, StationView } from './station.js';

const text = screenText('terminalHeader');

function Connection({ view }: { view: StationView }): ReactElement {
  const busy = view.isStale ? text.connecting : view.queued.length > 0 && text.sending;
  const [Icon, label] = view.error ? [WifiOff, text.offline] : busy ? [RefreshCw, busy] : [Wifi, text.live];
  return (
    <span className={view.error ? 'connection down' : 'connection'}>
      <Icon />
      {label}
    </span>
  );
}

export function TerminalHeader({
  name,
  known,
  view,
}: {
  name: string;
  known: Known;
  view: StationView;
}): ReactElement {
  const { summary, release } = known;
  const now = useNow();
  const time = timeLeft({ ...summary, ...release }, now);
  const facts = [
    release.period > 0 &&
      (summary.periodKind && release.startsAt
        ? [words.periodNumber({ period: String(release.period) }), day(release.startsAt, summary.timeZone)]
        : [words.period, String(release.period)]),
    [time.label, time.value],
    release.workers > 0 && [words.extraWorkers, number(release.workers)],
    release.bankMinutes > 0 && [text.bank, `+${minutes(release.bankMinutes)}`],
  ].filter((fact) => fact !== false);
  return (
    <header>
      <div className="station-name">
        <p>{summary.name || summary.id}</p>
        <h1>{name}</h1>
      </div>
      <dl>
        {facts.map(([label, value]) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd className={value.length > 14 ? 'long' : undefined}>{value}</dd>
          </div>
        ))}
      </dl>
      <div className="station-clock">
        <Connection view={view} />
        <time>{clockTime(now, summary.timeZone)}</time>
      </div>
    </header>
  );
}
