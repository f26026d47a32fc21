import { keepPreviousData } from '@tanstack/react-query';
import { PackageOpen } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { type Purchase, type Requirement, routes } from '#contracts';
import { amount, NONE } from '../../language/format.js';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Choice, Segments } from '../../ui/field.js';
import { Empty, Failure } from '../../ui/states.js';
import { COSTLY, useApi } from '../data.js';
import { Badge, Loaded, PageHead } from '../parts/layout.js';
import { PeriodName } from '../parts/names.js';
import { type Column, Table } from '../parts/table.js';
import { usePlant } from '../plant-context.js';
import { ExportButtons } from '../spreadsheets/export-buttons.js';
import { StockButtons } from '../stock/stock-actions.js';
import { BelowZero, PartName, ReceiptTable, StockTable, stockText } from './stock-tables.js';

const text = screenText('materials');

const HORIZONS = [5, 10, 20];

export function Materials(): ReactElement {
  const { plant, summary, when, stageName } = usePlant();
  const [view, setView] = useState<'purchases' | 'requirements' | 'stock' | 'receipts'>('purchases');
  const [horizon, setHorizon] = useState('');
  const through = horizon ? summary.period + Number(horizon) : undefined;
  const query = useApi(
    routes.getMaterials,
    { plant, query: { through } },
    { ...COSTLY, placeholderData: keepPreviousData },
  );
  const stock = useApi(routes.getStock, { plant }, COSTLY);
  const parts = stock.data?.parts ?? [];
  const hasStock = parts.length > 0;
  const isNeeds = view === 'purchases' || view === 'requirements';

  const columns = <Row extends Purchase>(startHead: string, ofStock: Column<Row>): Column<Row>[] => [
    {
      head: text.component,
      cell: ({ component, name }) => <PartName id={component} name={name} />,
    },
    { head: words.quantity, isFigure: true, cell: amount },
    ...(hasStock ? [ofStock] : []),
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
  const basis: Column<Purchase> = {
    head: text.basis,
    cell: ({ tracked }) => (tracked ? text.net : text.gross),
  };
  const uncovered: Column<Requirement> = {
    head: text.uncovered,
    isFigure: true,
    cell: ({ net, unit }) => (net === undefined ? NONE : amount({ quantity: net, unit })),
  };
  const origin: Column<Requirement>[] = [
    { head: words.stage, cell: ({ stage }) => stageName(stage) },
    {
      head: text.source,
      cell: ({ kind }) => <Badge tone={kind === 'make' ? 'info' : undefined}>{words[kind]}</Badge>,
    },
  ];
  return (
    <>
      <PageHead
        title={text.title}
        hint={stock.data && (hasStock ? text.netHint : text.hint)}
        actions={<ExportButtons table={isNeeds ? 'purchases' : view} />}
      />
      {stock.error && <Failure error={stock.error} />}
      <BelowZero parts={parts} />
      <StockButtons />
      <div className="card panel">
        <div className="row spread">
          <Segments
            label={text.title}
            value={view}
            options={[
              ['purchases', text.purchases],
              ['requirements', text.requirements],
              ...(hasStock
                ? (['stock', 'receipts'] as const).map((each) => [each, stockText[each]] as const)
                : []),
            ]}
            onValue={setView}
          />
          {isNeeds && (
            <Choice
              label={text.horizon}
              isBare
              value={horizon}
              options={[
                ['', text.all],
                ...HORIZONS.map(
                  (count) => [String(count), text.within({ length: when.length(count) })] as const,
                ),
              ]}
              onValue={setHorizon}
            />
          )}
        </div>
        {view === 'stock' && <StockTable parts={parts} />}
        {view === 'receipts' && <ReceiptTable parts={parts} />}
        {isNeeds && (
          <Loaded query={query}>
            {(data) => {
              if (view === 'purchases' && hasStock && data.purchases.length === 0)
                return <Empty icon={PackageOpen} title={text.covered} />;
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
                  columns={columns(text.orderBy, basis)}
                />
              ) : (
                <Table<Requirement>
                  label={text.requirements}
                  rows={data.requirements}
                  pageSize={100}
                  columns={[...columns(text.startBy, uncovered), ...origin]}
                />
              );
            }}
          </Loaded>
        )}
      </div>
    </>
  );
}
