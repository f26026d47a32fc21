import type { ReactElement } from 'react';
import { type LateOrder, routes, type Setback, type Shortage } from '#contracts';
import { minutes } from '../../language/format.js';
import { screenText } from '../../language/text.js';
import { COSTLY, useApi } from '../data.js';
import { Loaded, Panel } from '../parts/layout.js';
import { usePlant } from '../plant-context.js';
import { AwaitedParts } from './awaited-parts.js';
import { Advice, TryScenario } from './remedy.js';

const causeNames = screenText('causeNames');

const setbacks = screenText('setbacks');

const text = screenText('lateReason');

/** In the reader's language, from the facts. Only an unplannable order's reason is the server's own text. */
export function LateReason({ late }: { late: LateOrder }): ReactElement {
  const { stageName, placeName } = usePlant();
  const { cause, shortages, extraMinutes } = late;
  const name = <strong>{causeNames[cause]}.</strong>;
  if (cause === 'unplannable')
    return (
      <>
        <p>
          {name} {late.explanation}
        </p>
        <Advice late={late} />
      </>
    );
  if (cause === 'held' || cause === 'dormant')
    return (
      <p>
        {name} {text[cause]}
      </p>
    );
  const [start, finish] = [String(late.earliestStart), String(late.earliestFinish)];

  const blockage = ({
    stage,
    centre,
    period,
    neededMinutes,
    freeMinutes,
    expressMinutes,
    machines,
  }: Shortage): string =>
    text[machines === undefined ? 'needs' : 'needsMachine']({
      stage: placeName({ stage, centre }),
      period: String(period),
      needed: minutes(neededMinutes),
      free: minutes(freeMinutes),
    }) + (expressMinutes > 0 ? ` ${text.afterExpress({ minutes: minutes(expressMinutes) })}` : '');
  const history = ({ cause: kind, period, stage, quantity }: Setback): string =>
    setbacks[kind]({ count: quantity ?? 0, stage: stageName(stage ?? ''), period: String(period) });
  const reason = (): string => {
    const blocked = shortages.length > 0 ? blockage(shortages[0]) : '';
    if (late.setback)
      return `${history(late.setback)} ${extraMinutes === null ? text.notBefore({ finish }) : blocked}`;
    if (cause === 'pinned') return text.pinned({ finish });
    if (cause === 'not-moved') return text.notMoved({ finish: String(late.finishWithExtra) });
    if (cause === 'lead-time' || cause === 'material' || cause === 'released-late')
      return `${text[cause]({ start })} ${text.takes({ count: late.leadPeriods, finish })}`;
    return extraMinutes === null ? text.behind({ finish }) : blocked;
  };
  const waited = extraMinutes === null ? (late.finishPeriod ?? 0) - late.earliestFinish : 0;
  return (
    <>
      <p>
        {name} {reason()} <AwaitedParts parts={late.awaitedParts} />{' '}
        {waited > 0 && text.furtherDelay({ count: waited })}
      </p>
      <Advice late={late} />
    </>
  );
}

export function WhyOrderIsLate({ order }: { order: string }): ReactElement {
  const query = useApi(routes.whyLate, { plant: usePlant().plant, query: { order } }, COSTLY);
  const late = query.data?.orders.at(0);
  return (
    <Panel title={text.title} actions={late?.remedy && <TryScenario scenario={late.remedy.scenario} />}>
      <div>
        <Loaded query={query}>{() => (late ? <LateReason late={late} /> : text.onTime)}</Loaded>
      </div>
    </Panel>
  );
}
