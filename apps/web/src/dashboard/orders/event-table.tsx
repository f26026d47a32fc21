import type { ReactElement } from 'react';
import type { LoggedEvent, OrderDetail } from '#contracts';
import { dayAndTime, NONE, number, units } from '../../language/format.js';
import { defineText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { ServerText } from '../../ui/states.js';
import { Badge } from '../parts/layout.js';
import { shortPeriod } from '../parts/names.js';
import { Table } from '../parts/table.js';
import { usePlant } from '../plant-context.js';
import { describeCentres, describeLotSize } from './order-facts.js';

const eventNames = defineText({
  'pbc.order.placed': ['Placed', 'Lançado'],
  'pbc.order.changed': ['Changed', 'Alterado'],
  'pbc.order.cancelled': ['Cancelled', 'Cancelado'],
  'pbc.order.closed': ['Closed', 'Encerrado'],
  'pbc.order.held': ['Held', 'Suspenso'],
  'pbc.order.resumed': ['Resumed', 'Retomado'],
  'pbc.order.reopened': ['Reopened', 'Reaberto'],
  'pbc.order.expedited': ['Expedited', 'Tornado urgente'],
  'pbc.order.split': ['Split', 'Dividido'],
  'pbc.work.returned': ['Sent back', 'Devolvido'],
  'pbc.work.completed': ['Work reported', 'Apontamento'],
  'pbc.work.reversed': ['Report undone', 'Apontamento desfeito'],
  'pbc.capacity.changed': ['Capacity changed', 'Capacidade alterada'],
  'pbc.hours.reported': ['Hours reported', 'Horas informadas'],
  'pbc.work.moved': ['Moved', 'Transferido'],
  'pbc.person.absent': ['Absence', 'Ausência'],
  'pbc.stock.counted': ['Stock counted', 'Estoque contado'],
  'pbc.stock.expected': ['Receipt expected', 'Recebimento previsto'],
  'pbc.stock.received': ['Stock received', 'Material recebido'],
});

const fieldNames = defineText({
  stage: ['stage', 'setor'],
  centre: ['centre', 'centro'],
  to: ['to', 'para'],
  operation: ['operation', 'operação'],
  into: ['into', 'em'],
  good: ['good', 'boas'],
  scrap: ['scrap', 'refugo'],
  lot: ['lot', 'lote'],
  quantity: ['quantity', 'quantidade'],
  product: ['product', 'produto'],
  due: ['due', 'prazo'],
  customer: ['customer', 'cliente'],
  weight: ['weight', 'peso'],
  minutes: ['minutes', 'minutos'],
  centres: ['centres', 'centros'],
  lotSize: ['lot size', 'tamanho do lote'],
  operations: ['operations', 'operações'],
  leadMinutes: ['lead minutes', 'minutos de espera'],
  family: ['family', 'família'],
  earliestStart: ['earliest start', 'início mínimo'],
  pinned: ['pinned to', 'fixado em'],
  shortfallTolerance: ['tolerance', 'tolerância'],
  details: ['details', 'detalhes'],
  operator: ['operator', 'operador'],
  period: ['period', 'período'],
  revision: ['revision', 'revisão'],
  id: ['report', 'apontamento'],
  reason: ['reason', 'motivo'],
});

const text = defineText({
  events: ['Events', 'Eventos'],
  time: ['Time', 'Hora'],
  event: ['Event', 'Evento'],
  details: ['Details', 'Detalhes'],
  source: ['Source', 'Origem'],
  parked: ['Why it is parked', 'Por que está em espera'],
  undone: ['Undone', 'Desfeito'],
});

const FIELDS = Object.getOwnPropertyNames(fieldNames) as (keyof typeof fieldNames)[];

function shown(value: unknown): string {
  if (typeof value === 'number') return units(value);
  if (typeof value === 'string') return value;
  if (!value || Object.keys(value).length === 0) return NONE;
  if (Array.isArray(value)) return value.map((step: { id: string }) => step.id).join(' → ');
  return Object.entries(value)
    .map(([stage, each]) => `${stage} ${shown(each)}`)
    .join(' + ');
}

export function EventTable({
  events,
  total,
  namesOrder,
}: {
  events: LoggedEvent[];
  total: number;
  namesOrder?: boolean;
}): ReactElement {
  const { summary, stageName } = usePlant();
  const valueOf = (field: (typeof FIELDS)[number], value: unknown): string => {
    if (field === 'stage' || field === 'centre' || field === 'to') return stageName(shown(value));
    if (field === 'centres' && value) return describeCentres(value as Record<string, string[]>, stageName);
    if (field === 'lotSize' && value) return describeLotSize(value as NonNullable<OrderDetail['lotSize']>);
    return field === 'shortfallTolerance' ? `${number(Number(value) * 100)}%` : shown(value);
  };
  const details = ({ data }: LoggedEvent): ReactElement[] =>
    FIELDS.filter((field) => field in data).map((field) => (
      <span key={field}>
        <span className="muted">{fieldNames[field]}</span> {valueOf(field, data[field])}
      </span>
    ));
  return (
    <Table
      label={text.events}
      rows={events}
      total={total}
      columns={[
        {
          head: text.time,
          cell: ({ time, receivedAt }) => <time>{dayAndTime(time ?? receivedAt, summary.timeZone)}</time>,
        },
        { head: words.period, cell: ({ period }) => (period > 0 ? shortPeriod(period) : NONE) },
        namesOrder && { head: words.order, cell: ({ data }) => <strong>{shown(data.order)}</strong> },
        {
          head: text.event,
          cell: ({ type, reversed }) => (
            <span className="marks">
              {eventNames[type]} {reversed && <Badge tone="warn">{text.undone}</Badge>}
            </span>
          ),
        },
        { head: text.details, cell: (event) => <span className="details">{details(event)}</span> },
        events.some(({ reason }) => reason) && {
          head: text.parked,
          cell: ({ reason }) => reason && <ServerText>{reason}</ServerText>,
        },
        { head: text.source, cell: ({ source }) => <span className="muted">{source}</span> },
      ]}
    />
  );
}
