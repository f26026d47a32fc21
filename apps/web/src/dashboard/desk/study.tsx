import { useMutation } from '@tanstack/react-query';
import { Download } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import {
  CAPACITY_POLICIES,
  type CapacityPolicy,
  type Measures,
  rounded,
  routes,
  type Study,
  type StudyDesign,
  type StudyVariant,
} from '#contracts';
import { download } from '../../browser/download.js';
import { minutes, NONE, number, percent } from '../../language/format.js';
import { screenText } from '../../language/text.js';
import { Check, type Option, WholeField } from '../../ui/field.js';
import { InputFault } from '../../ui/input-fault.js';
import { useSession } from '../data.js';
import { Form, Submit } from '../parts/form-dialog.js';
import { FormFailure } from '../parts/form-failure.js';
import { Meter, PageHead, Panel } from '../parts/layout.js';
import { type Column, Table } from '../parts/table.js';
import { TardinessNote } from '../parts/tardiness.js';
import { usePlant } from '../plant-context.js';

const text = screenText('study');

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
  const { plant, when, stageName } = usePlant();
  const length = (periods: number): string => when.length(rounded(periods));
  const whole = (value: number): string => number(value, 0);
  const methodName = (method: string): string => {
    const offered = METHODS.find((each) => each === method);
    return offered ? text[offered] : method;
  };
  const design: Column<StudyVariant>[] = [
    { head: text.method, cell: ({ method }) => <strong>{methodName(method)}</strong> },
    { head: text.policies, cell: ({ policy }) => text[policy] },
    { head: text.length, cell: ({ periodLength }) => length(periodLength) },
    { head: text.doubled, cell: ({ doubled }) => doubled.map(stageName).join(', ') || NONE },
  ];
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
          ...design,
          {
            head: text.onTimeRate,
            cell: ({ mean }) => (
              <span className="metered">
                <Meter share={mean.onTimeRate} />
                {percent(mean.onTimeRate)}
              </span>
            ),
          },
          measure('worstLateness', length),
          measure('leadTime', length),
          measure('workInProgress', whole),
          measure('utilisation', percent),
          measure('overtimeMinutes', minutes),
        ]}
      />
      <TardinessNote>
        <Table
          label={text.tardiness}
          rows={study.variants}
          columns={[...design, measure('tardiness', whole), measure('hindsightTardiness', whole)]}
        />
        <p>{text.hindsightHint}</p>
      </TardinessNote>
    </Panel>
  );
}

export function DesignStudy(): ReactElement {
  const { client } = useSession();
  const { plant, summary, when, stageName } = usePlant();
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
            <WholeField
              label={text.periods}
              hint={when.kind && form.periods ? when.length(Number(form.periods)) : undefined}
              required
              min={5}
              value={form.periods}
              onValue={set('periods')}
            />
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
          {run.error && <FormFailure error={run.error} />}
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
