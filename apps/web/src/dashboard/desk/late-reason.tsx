import type { ReactElement } from 'react';
import { type LateOrder, routes, type Shortage } from '#contracts';
import { navigate } from '../../browser/address.js';
import { minutes } from '../../language/format.js';
import { defineText } from '../../language/text.js';
import { ServerText } from '../../ui/states.js';
import { COSTLY, useApi } from '../data.js';
import { Loaded, Panel } from '../parts/layout.js';
import { shortPeriod } from '../parts/names.js';
import { usePlant } from '../plant-context.js';
import { type Change, joined, storedTrial, storeTrial } from './scenario.js';

const causeNames = defineText({
  capacity: ['Capacity', 'Capacidade'],
  express: ['Express work', 'Trabalho expresso'],
  'lead-time': ['Lead time', 'Tempo de processo'],
  material: ['Material', 'Material'],
  pinned: ['Pinned', 'Fixado'],
  'released-late': ['Released late', 'Liberado tarde'],
  'not-moved': ['Not moved yet', 'Ainda não movido'],
  unplannable: ['Unplannable', 'Não planejável'],
  held: ['Held', 'Suspenso'],
  dormant: ['Dormant', 'Sem movimento'],
});

const text = defineText({
  title: ['Why it is late', 'Por que atrasa'],
  needs: [
    'It needs {needed} at {stage} in period {period}, which has {free} free.',
    'Precisa de {needed} em {stage} no período {period}, que tem {free} livres.',
  ],
  afterExpress: ['{minutes} of express work goes first.', '{minutes} de trabalho expresso vêm antes.'],
  'lead-time': [
    'What is left of it can start in period {start}',
    'O que falta pode começar no período {start}',
  ],
  material: ['It waits for material until period {start}', 'Espera material até o período {start}'],
  'released-late': ['It was released in period {start}', 'Foi liberado no período {start}'],
  takes: [
    'and takes {count} {count|period|periods}, so it cannot finish before period {finish}.',
    'e leva {count} {count|período|períodos}, então não termina antes do período {finish}.',
  ],
  pinned: ['It is pinned to period {finish}.', 'Está fixado no período {finish}.'],
  held: ['It does not move until it is resumed.', 'Não avança até ser retomado.'],
  dormant: [
    'The floor has stopped reporting on it. Report its work, or close it.',
    'A fábrica parou de apontá-lo. Aponte o trabalho, ou encerre-o.',
  ],
  notMoved: [
    'There is room for it to finish in period {finish}. The next roll can move it.',
    'Há espaço para terminar no período {finish}. A próxima virada pode movê-lo.',
  ],
  behind: [
    'It fell behind on the floor, and cannot finish before period {finish}.',
    'Ficou para trás na fábrica, e não termina antes do período {finish}.',
  ],
  cure: ['To be on time it needs {cells}.', 'Para sair no prazo, precisa de {cells}.'],
  estimate: ['To be on time it needs about {cells}.', 'Para sair no prazo, precisa de cerca de {cells}.'],
  cell: ['{minutes} more at {stage} in {period}', '{minutes} a mais em {stage} no {period}'],
  furtherDelay: [
    'Waiting for capacity adds {count} {count|period|periods}.',
    'A espera por capacidade acrescenta {count} {count|período|períodos}.',
  ],
  noCure: ['No extra minutes can put it on time.', 'Nenhum minuto extra o põe no prazo.'],
  tryIt: ['Try it', 'Simular'],
  onTime: ['The latest plan has it on time.', 'No plano mais recente ele está no prazo.'],
});

/** In the reader's language, from the facts. Only an unplannable order's reason is the server's own text. */
export function LateReason({ late }: { late: LateOrder }): ReactElement {
  const { stageName } = usePlant();
  const { cause, shortages, extraMinutes } = late;
  const name = <strong>{causeNames[cause]}.</strong>;
  if (cause === 'unplannable')
    return (
      <p>
        {name} <ServerText>{late.explanation}</ServerText>
      </p>
    );
  if (cause === 'held' || cause === 'dormant')
    return (
      <p>
        {name} {text[cause]}
      </p>
    );
  const [start, finish] = [String(late.earliestStart), String(late.earliestFinish)];

  const blockage = ({ stage, period, neededMinutes, freeMinutes, expressMinutes }: Shortage): string =>
    text.needs({
      stage: stageName(stage),
      period: String(period),
      needed: minutes(neededMinutes),
      free: minutes(freeMinutes),
    }) + (expressMinutes > 0 ? ` ${text.afterExpress({ minutes: minutes(expressMinutes) })}` : '');
  const reason = (): string => {
    if (cause === 'pinned') return text.pinned({ finish });
    if (cause === 'not-moved') return text.notMoved({ finish: String(late.finishWithExtra) });
    if (cause !== 'capacity' && cause !== 'express')
      return `${text[cause]({ start })} ${text.takes({ count: late.leadPeriods, finish })}`;
    if (extraMinutes === null) return text.behind({ finish });
    return shortages.length > 0 ? blockage(shortages[0]) : '';
  };
  const waited = extraMinutes === null ? (late.finishPeriod ?? 0) - late.earliestFinish : 0;
  const cells = shortages
    .map((each) =>
      text.cell({
        minutes: minutes(each.extraMinutes),
        stage: stageName(each.stage),
        period: shortPeriod(each.period),
      }),
    )
    .join(', ');
  return (
    <>
      <p>
        {name} {reason()} {waited > 0 && text.furtherDelay({ count: waited })}
      </p>
      <p className="muted">
        {extraMinutes === null ? text.noCure : cells && text[late.confirmed ? 'cure' : 'estimate']({ cells })}
      </p>
    </>
  );
}

/** Takes extra minutes to the what-if page. */
export function TryMinutes({
  cells,
}: {
  cells: Pick<Shortage, 'stage' | 'period' | 'extraMinutes'>[];
}): ReactElement {
  const { plant, path } = usePlant();
  const changes = cells.map(({ stage, period, extraMinutes }): Change => ({
    kind: 'overtime',
    range: { stage, from: period, to: period, minutes: extraMinutes },
  }));
  const open = (): void => {
    storeTrial(plant, joined(storedTrial(plant).changes, changes));
    navigate(path('what-if'));
  };
  return <button onClick={open}>{text.tryIt}</button>;
}

export const hasCure = ({ extraMinutes, shortages }: LateOrder): boolean =>
  extraMinutes !== null && shortages.length > 0;

export function WhyOrderIsLate({ order }: { order: string }): ReactElement {
  const query = useApi(routes.whyLate, { plant: usePlant().plant, query: { order } }, COSTLY);
  const late = query.data?.orders.at(0);
  return (
    <Panel title={text.title} actions={late && hasCure(late) && <TryMinutes cells={late.shortages} />}>
      <div>
        <Loaded query={query}>{() => (late ? <LateReason late={late} /> : text.onTime)}</Loaded>
      </div>
    </Panel>
  );
}
