import type { ReactElement } from 'react';
import { type LateOrder, routes, type Setback, type Shortage } from '#contracts';
import { minutes, units } from '../../language/format.js';
import { defineText } from '../../language/text.js';
import { ServerText } from '../../ui/states.js';
import { COSTLY, useApi } from '../data.js';
import { Loaded, Panel } from '../parts/layout.js';
import { usePlant } from '../plant-context.js';
import { AwaitedParts } from './awaited-parts.js';
import { Advice, TryScenario } from './remedy.js';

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
  scrap: ['Scrap', 'Refugo'],
  rework: ['Rework', 'Retrabalho'],
  'was-held': ['Was held', 'Esteve suspenso'],
});

const setbacks = defineText({
  scrap: [
    'It lost {count} {count|unit|units} as scrap, and waits for the lot that makes up for that.',
    'Perdeu {count} {count|unidade|unidades} como refugo, e espera o lote de reposição.',
  ],
  rework: [
    'It had {count} {count|unit|units} sent back, last to {stage} in period {period}.',
    'Teve {count} {count|unidade devolvida|unidades devolvidas}, por último a {stage} no período {period}.',
  ],
  'was-held': ['It was on hold until period {period}.', 'Ficou suspenso até o período {period}.'],
  material: [
    'Its earliest start made it wait until period {period}.',
    'Seu início mais cedo o fez esperar até o período {period}.',
  ],
});

const text = defineText({
  title: ['Why it is late', 'Por que atrasa'],
  needs: [
    'It needs {needed} at {stage} in period {period}, which has {free} free.',
    'Precisa de {needed} em {stage} no período {period}, que tem {free} livres.',
  ],
  needsMachine: [
    'A lot runs on one machine at a time. It needs {needed} at {stage} in period {period}, where a machine has {free}.',
    'Um lote usa uma máquina por vez. Precisa de {needed} em {stage} no período {period}, onde uma máquina tem {free}.',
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
    'There is room for it to finish in period {finish}, but the plan has not moved it.',
    'Há espaço para terminar no período {finish}, mas o plano não o moveu.',
  ],
  notBefore: ['It cannot finish before period {finish}.', 'Não termina antes do período {finish}.'],
  behind: [
    'It fell behind on the floor, and cannot finish before period {finish}.',
    'Ficou para trás na fábrica, e não termina antes do período {finish}.',
  ],
  furtherDelay: [
    'Waiting for capacity adds {count} {count|period|periods}.',
    'A espera por capacidade acrescenta {count} {count|período|períodos}.',
  ],
  onTime: ['The latest plan has it on time.', 'No plano mais recente ele está no prazo.'],
});

/** In the reader's language, from the facts. Only an unplannable order's reason is the server's own text. */
export function LateReason({ late }: { late: LateOrder }): ReactElement {
  const { stageName, placeName } = usePlant();
  const { cause, shortages, extraMinutes } = late;
  const name = <strong>{causeNames[cause]}.</strong>;
  if (cause === 'unplannable')
    return (
      <>
        <p>
          {name} <ServerText>{late.explanation}</ServerText>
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
    setbacks[kind]({ count: units(quantity ?? 0), stage: stageName(stage ?? ''), period: String(period) });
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
