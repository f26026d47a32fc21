import { useMutation } from '@tanstack/react-query';
import { Download } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import {
  CAPACITY_POLICIES,
  type CapacityPolicy,
  type Measures,
  routes,
  type Study,
  type StudyDesign,
  type StudyVariant,
} from '#contracts';
import { download } from '../../browser/download.js';
import { NONE, number, percent } from '../../language/format.js';
import { defineText } from '../../language/text.js';
import { Check, type Option, WholeField } from '../../ui/field.js';
import { InputFault } from '../../ui/input-fault.js';
import { Failure } from '../../ui/states.js';
import { useSession } from '../data.js';
import { Form, Submit } from '../parts/form-dialog.js';
import { Meter, PageHead, Panel } from '../parts/layout.js';
import { type Column, Table } from '../parts/table.js';
import { usePlant } from '../plant-context.js';

const text = defineText({
  title: ['Design study', 'Estudo de projeto'],
  hint: [
    'Rolls one simulated demand through a copy of this plant, under different designs. It stores nothing.',
    'Roda uma mesma demanda simulada numa cópia desta fábrica, com projetos diferentes. Não grava nada.',
  ],
  design: ['What to compare', 'O que comparar'],
  periods: ['Periods of demand', 'Períodos de demanda'],
  load: ['Demand, % of the busiest stage', 'Demanda, % do gargalo'],
  seeds: ['Runs to average', 'Rodadas para a média'],
  methods: ['Methods', 'Métodos'],
  auto: ['auto: the best search', 'auto: a melhor busca'],
  edd: ['edd: earliest due first', 'edd: menor prazo primeiro'],
  h1f: ['h1f: a published heuristic', 'h1f: uma heurística publicada'],
  policies: ['Flexible capacity', 'Capacidade flexível'],
  constant: ['None', 'Nenhuma'],
  workers: ['Workers', 'Polivalentes'],
  bank: ['Hours bank', 'Banco de horas'],
  both: ['Both', 'Ambos'],
  lengths: ['Other period lengths', 'Outras durações de período'],
  half: ['Half', 'Metade'],
  double: ['Double', 'Dobro'],
  doubled: ['A double period at', 'Período duplo em'],
  incomplete: [
    'Choose at least one method and one kind of flexible capacity.',
    'Escolha ao menos um método e uma opção de capacidade flexível.',
  ],
  run: ['Run the study', 'Rodar o estudo'],
  running: ['This can take a minute or two.', 'Isto pode levar um ou dois minutos.'],
  results: ['Results', 'Resultados'],
  resultsHint: [
    'About {count} orders in each run. Times are in this plant’s periods. “With hindsight” is the tardiness of one plan that knows all orders and meets no mishap.',
    'Cerca de {count} pedidos por rodada. Tempos em períodos desta fábrica. “Sabendo o futuro” é o atraso de um plano que conhece todos os pedidos e não sofre imprevistos.',
  ],
  report: ['Report with charts', 'Relatório com gráficos'],
  method: ['Method', 'Método'],
  length: ['Period', 'Período'],
  tardiness: ['Tardiness', 'Atraso total'],
  hindsightTardiness: ['With hindsight', 'Sabendo o futuro'],
  worstLateness: ['Worst lateness', 'Maior atraso'],
  overtimeMinutes: ['Overtime, min', 'Hora extra, min'],
  onTimeRate: ['On time', 'No prazo'],
  leadTime: ['Lead time', 'Lead time'],
  workInProgress: ['Lots in progress', 'Lotes em processo'],
  utilisation: ['Utilisation', 'Utilização'],
});

const METHODS = ['auto', 'edd', 'h1f'] as const;

interface ChecksProps<T extends string> {
  legend: string;
  options: Option<T>[];
  chosen: T[];
  onValue: (chosen: T[]) => void;
}

function Checks<T extends string>({ legend, options, chosen, onValue }: ChecksProps<T>): ReactElement {
  const toggled = (value: T, isOn: boolean): T[] =>
    options.map(([each]) => each).filter((each) => (each === value ? isOn : chosen.includes(each)));
  return (
    <fieldset className="checks">
      <legend>{legend}</legend>
      {options.map(([value, label]) => (
        <Check
          key={value}
          label={label}
          checked={chosen.includes(value)}
          onValue={(isOn) => onValue(toggled(value, isOn))}
        />
      ))}
    </fieldset>
  );
}

function Results({ study }: { study: Study & { report: string } }): ReactElement {
  const { plant, stageName } = usePlant();
  const worst = Math.max(1, ...study.variants.map(({ mean }) => mean.tardiness));
  const measure = (
    name: keyof Measures & keyof typeof text,
    format: (value: number) => string,
  ): Column<StudyVariant> => ({
    head: text[name],
    isFigure: true,
    cell: ({ mean }) => format(mean[name]),
  });
  const save = (): void => download(new Blob([study.report], { type: 'text/html' }), `${plant}-study.html`);
  return (
    <Panel
      title={text.results}
      hint={text.resultsHint({ count: Math.round(study.orders) })}
      actions={
        <button onClick={save}>
          <Download />
          {text.report}
        </button>
      }
    >
      <Table
        label={text.results}
        rows={study.variants}
        columns={[
          { head: text.method, cell: ({ method }) => <strong>{method}</strong> },
          { head: text.policies, cell: ({ policy }) => text[policy] },
          { head: text.length, cell: ({ periodLength }) => `× ${number(periodLength)}` },
          { head: text.doubled, cell: ({ doubled }) => doubled.map(stageName).join(', ') || NONE },
          {
            head: text.tardiness,
            cell: ({ mean }) => (
              <span className="metered">
                <Meter share={mean.tardiness / worst} />
                {number(mean.tardiness, 0)}
              </span>
            ),
          },
          measure('hindsightTardiness', (value) => number(value, 0)),
          measure('worstLateness', (value) => number(value, 1)),
          measure('onTimeRate', percent),
          measure('leadTime', (value) => number(value, 1)),
          measure('workInProgress', (value) => number(value, 0)),
          measure('utilisation', percent),
          measure('overtimeMinutes', (value) => number(value, 0)),
        ]}
      />
    </Panel>
  );
}

export function DesignStudy(): ReactElement {
  const { client } = useSession();
  const { plant, summary, stageName } = usePlant();
  const [form, setForm] = useState({
    periods: '40',
    load: '90',
    seeds: '1',
    methods: ['auto', 'edd'] as StudyDesign['methods'],
    policies: ['constant', 'both'] as CapacityPolicy[],
    lengths: [] as string[],
    doubled: [] as string[],
  });
  const set =
    <K extends keyof typeof form>(field: K) =>
    (value: (typeof form)[K]) =>
      setForm({ ...form, [field]: value });
  const run = useMutation({
    mutationFn: async () => {
      const { methods, policies } = form;
      if (methods.length === 0 || policies.length === 0) throw new InputFault(text.incomplete);
      const body = {
        periods: Number(form.periods),
        load: Number(form.load) / 100,
        seeds: Number(form.seeds),
        methods,
        policies,
        periodLengths: form.lengths.map(Number),
        doublePeriods: form.doubled.map((stage) => [stage]),
      };
      return client.call(routes.runStudy, { plant, body });
    },
  });
  return (
    <>
      <PageHead title={text.title} hint={text.hint} />
      <Panel title={text.design}>
        <Form action={run}>
          <div className="fields">
            <WholeField label={text.periods} required min={5} value={form.periods} onValue={set('periods')} />
            <WholeField
              label={text.load}
              required
              min={10}
              max={150}
              value={form.load}
              onValue={set('load')}
            />
            <WholeField label={text.seeds} required max={30} value={form.seeds} onValue={set('seeds')} />
          </div>
          <div className="columns">
            <Checks
              legend={text.methods}
              options={METHODS.map((each) => [each, text[each]])}
              chosen={form.methods}
              onValue={set('methods')}
            />
            <Checks
              legend={text.policies}
              options={CAPACITY_POLICIES.map((each) => [each, text[each]])}
              chosen={form.policies}
              onValue={set('policies')}
            />
            <Checks
              legend={text.lengths}
              options={[
                ['0.5', text.half],
                ['2', text.double],
              ]}
              chosen={form.lengths}
              onValue={set('lengths')}
            />
            <Checks
              legend={text.doubled}
              options={summary.stages.map(({ id }) => [id, stageName(id)])}
              chosen={form.doubled}
              onValue={set('doubled')}
            />
          </div>
          {run.error && <Failure error={run.error} />}
          <div className="row">
            <Submit action={run}>{text.run}</Submit>
            <span className="muted" role="status">
              {run.isPending && text.running}
            </span>
          </div>
        </Form>
      </Panel>
      {run.data && <Results study={run.data} />}
    </>
  );
}
