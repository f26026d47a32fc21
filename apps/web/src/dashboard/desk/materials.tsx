import { keepPreviousData } from '@tanstack/react-query';
import { PackageOpen } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { type Purchase, type Requirement, routes } from '#contracts';
import { amount } from '../../language/format.js';
import { defineText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Choice, Segments } from '../../ui/field.js';
import { Empty } from '../../ui/states.js';
import { COSTLY, useApi } from '../data.js';
import { Badge, Loaded, PageHead } from '../parts/layout.js';
import { PeriodName } from '../parts/names.js';
import { type Column, Table } from '../parts/table.js';
import { usePlant } from '../plant-context.js';
import { ExportButtons } from '../spreadsheets/export-buttons.js';

const text = defineText({
  title: ['Materials', 'Materiais'],
  hint: [
    'Gross needs of the work that remains. Stock is not netted.',
    'Necessidade bruta do trabalho restante. O estoque não é descontado.',
  ],
  purchases: ['Purchase list', 'Lista de compras'],
  requirements: ['By stage and period', 'Por setor e período'],
  horizon: ['How far ahead', 'Horizonte'],
  within: ['To order or start within {count} periods', 'Pedir ou iniciar em até {count} períodos'],
  all: ['The whole plan', 'O plano inteiro'],
  component: ['Component', 'Componente'],
  orderBy: ['Order by', 'Pedir até'],
  startBy: ['Order or start by', 'Pedir ou iniciar até'],
  needed: ['Needed in', 'Necessário em'],
  source: ['Source', 'Origem'],
  passed: ['Passed', 'Vencido'],
  none: ['Nothing is needed', 'Nada é necessário'],
  noneHint: [
    'Needs come from the components of planned products, which are set in the plant file.',
    'As necessidades vêm dos componentes dos produtos planejados, definidos no arquivo da fábrica.',
  ],
});

const HORIZONS = [5, 10, 20];

export function Materials(): ReactElement {
  const { plant, summary, stageName } = usePlant();
  const [view, setView] = useState<'purchases' | 'requirements'>('purchases');
  const [horizon, setHorizon] = useState('');
  const through = horizon ? summary.period + Number(horizon) : undefined;
  const query = useApi(
    routes.getMaterials,
    { plant, query: { through } },
    { ...COSTLY, placeholderData: keepPreviousData },
  );

  const columns = (startHead: string): Column<Purchase>[] => [
    {
      head: text.component,
      cell: ({ component, name }) => (
        <>
          <strong>{component}</strong> <span className="muted">{name}</span>
        </>
      ),
    },
    { head: words.quantity, isFigure: true, cell: amount },
    {
      head: startHead,
      cell: ({ startPeriod }) => (
        <span className="marks">
          {startPeriod > 0 && <PeriodName period={startPeriod} />}
          {startPeriod < Math.max(1, summary.period) && <Badge tone="warn">{text.passed}</Badge>}
        </span>
      ),
    },
    {
      head: text.needed,
      cell: ({ period }) => <PeriodName period={period} />,
    },
  ];
  const origin: Column<Requirement>[] = [
    { head: words.stage, cell: ({ stage }) => stageName(stage) },
    {
      head: text.source,
      cell: ({ kind }) => <Badge tone={kind === 'make' ? 'info' : undefined}>{words[kind]}</Badge>,
    },
  ];
  return (
    <>
      <PageHead title={text.title} hint={text.hint} actions={<ExportButtons table="purchases" />} />
      <div className="card panel">
        <div className="row spread">
          <Segments
            label={text.title}
            value={view}
            options={[
              ['purchases', text.purchases],
              ['requirements', text.requirements],
            ]}
            onValue={setView}
          />
          <Choice
            label={text.horizon}
            isBare
            value={horizon}
            options={[
              ['', text.all],
              ...HORIZONS.map((count) => [String(count), text.within({ count })] as const),
            ]}
            onValue={setHorizon}
          />
        </div>
        <Loaded query={query}>
          {(data) => {
            if (data[view].length === 0) {
              return (
                <Empty icon={PackageOpen} title={text.none}>
                  {text.noneHint}
                </Empty>
              );
            }
            return view === 'purchases' ? (
              <Table
                label={text.purchases}
                rows={data.purchases}
                pageSize={100}
                columns={columns(text.orderBy)}
              />
            ) : (
              <Table<Requirement>
                label={text.requirements}
                rows={data.requirements}
                pageSize={100}
                columns={[...columns(text.startBy), ...origin]}
              />
            );
          }}
        </Loaded>
      </div>
    </>
  );
}
