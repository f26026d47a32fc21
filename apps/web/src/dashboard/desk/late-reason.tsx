import type { ReactElement } from 'react';
import { type LateOrder, routes, type Setback, type Shortage } from '#contracts';
import { minutes } from '../../language/format.js';
import { screenText } from '../../language/text.js';
import { namedUnits } from '../../language/words.js';
import { COSTLY, useApi } from '../data.js';
import { Loaded, Panel } from '../parts/layout.js';
import { FlagMessage } from '../parts/names.js';
import { plainText } from '../parts/server-text.js';
import { usePlant } from '../plant-context.js';
import { AwaitedParts } from './awaited-parts.js';
import { Advice, TryScenario } from './remedy.js';

const causeNames = screenText('causeNames');

const setbacks = screenText('setbacks');

const text = screenText('lateReason');

/** In the reader's language, from the facts. Only an unplannable order's reason is the server's own text. */
export function LateReason({ late }: { late: LateOrder }): ReactElement {
  const { plant, when, stageName, placeName } = usePlant();
  // Only the order knows its unit, and the stage that it does not fit.
  const needsOrder = Boolean(late.setback?.quantity) || late.cause === 'unplannable';
  const detail = useApi(
    routes.getOrder,
    { plant, order: late.order },
    { meta: COSTLY.meta, enabled: needsOrder },
  ).data;
  const { cause, shortages, extraMinutes } = late;
  const name = <strong>{causeNames[cause]}.</strong>;
  const flag = detail?.flags.find(({ kind }) => kind === 'unplannable');
  if (cause === 'unplannable')
    return (
      <>
        <p>
          {name} {flag ? <FlagMessage flag={flag} /> : plainText(late.explanation, when)}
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
  const { earliestStart, earliestFinish } = late;
  const before = when.say('before', earliestFinish);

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
      on: when.say('on', period),
      needed: minutes(neededMinutes),
      free: minutes(freeMinutes),
    }) + (expressMinutes > 0 ? ` ${text.afterExpress({ minutes: minutes(expressMinutes) })}` : '');
  const history = ({ cause: kind, period, stage, quantity }: Setback): string =>
    setbacks[kind]({
      amount: namedUnits(quantity ?? 0, detail?.unit),
      stage: stageName(stage ?? ''),
      on: when.say('on', period),
      until: when.say('until', period),
    });
  const reason = (): string => {
    const blocked = shortages.length > 0 ? blockage(shortages[0]) : '';
    if (late.setback)
      return `${history(late.setback)} ${extraMinutes === null ? text.notBefore({ before }) : blocked}`;
    if (cause === 'pinned') return text.pinned({ on: when.say('on', earliestFinish) });
    if (cause === 'not-moved')
      return text.notMoved({ on: when.say('on', late.finishWithExtra ?? earliestFinish) });
    if (cause === 'lead-time' || cause === 'material' || cause === 'released-late') {
      const start = when.say(cause === 'material' ? 'until' : 'on', earliestStart);
      return text[cause]({ start, length: when.length(late.leadPeriods), before });
    }
    return extraMinutes === null ? text.behind({ before }) : blocked;
  };
  const waited = extraMinutes === null ? (late.finishPeriod ?? 0) - late.earliestFinish : 0;
  return (
    <>
      <p>
        {name} {reason()} <AwaitedParts parts={late.awaitedParts} />{' '}
        {waited > 0 && text.furtherDelay({ length: when.length(waited) })}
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
