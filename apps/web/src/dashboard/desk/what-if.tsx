import { useMutation } from '@tanstack/react-query';
import { Plus, X } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { type PlantDocument, routes, type ScenarioInput } from '#contracts';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Notice } from '../../ui/states.js';
import { useAction, useSession } from '../data.js';
import { Form, FormDialog, Submit } from '../parts/form-dialog.js';
import { FormFailure } from '../parts/form-failure.js';
import { Loaded, PageHead, Panel } from '../parts/layout.js';
import { usePlant, useSettings } from '../plant-context.js';
import { ChangeDialog, changeNames } from './change-dialog.js';
import { useChangeText } from './change-text.js';
import { ComparisonPanels } from './comparison.js';
import { type Change, type FormKind, joined, scenarioOf, storedTrial, storeTrial } from './scenario.js';

const text = screenText('whatIf');

/** A number of workers would replace a pool of named people, and lose what each can do. */
const kindsFor = ({ polyvalent }: PlantDocument): FormKind[] => [
  'overtime',
  'capacity',
  'usual',
  polyvalent?.people?.length ? 'absence' : 'workers',
  'bank',
  'add',
  'remove',
];

interface ApplyProps {
  /** Each in words. */
  changes: string[];
  scenario: ScenarioInput;
  onApplied: () => void;
  onClose: () => void;
}

function ApplyDialog({ changes, scenario, onApplied, onClose }: ApplyProps): ReactElement {
  const { plant } = usePlant();
  const apply = useAction((client) => client.call(routes.applyWhatIf, { plant, body: scenario }), onApplied);
  return (
    <FormDialog title={text.applyTitle} submit={text.confirm} action={apply} onClose={onClose}>
      <ul className="changes">
        {changes.map((change, index) => (
          <li key={index}>{change}</li>
        ))}
      </ul>
      {scenario.removeOrders && <Notice tone="warn">{text.cancels}</Notice>}
    </FormDialog>
  );
}

function Workbench({ settings }: { settings: PlantDocument }): ReactElement {
  const { client } = useSession();
  const { plant, mayPlan } = usePlant();
  const describe = useChangeText(settings);
  const [trial, setTrial] = useState(() => storedTrial(plant));
  const [dialog, setDialog] = useState<FormKind | 'apply'>();
  const [wasApplied, setApplied] = useState(false);
  const { changes } = trial;
  const scenario = scenarioOf(trial, settings);
  const compare = useMutation({ mutationFn: () => client.call(routes.whatIf, { plant, body: scenario }) });
  const close = (): void => setDialog(undefined);
  const edit = (next: Change[], isApplied = false): void => {
    setTrial(storeTrial(plant, next));
    setApplied(isApplied);
    compare.reset();
    close();
  };
  return (
    <>
      {wasApplied && <Notice tone="good">{text.applied}</Notice>}
      <Panel title={text.changes} hint={changes.length === 0 && text.none}>
        <div className="row">
          {kindsFor(settings).map((kind) => (
            <button key={kind} onClick={() => setDialog(kind)}>
              <Plus />
              {changeNames[kind]}
            </button>
          ))}
        </div>
        {changes.length > 0 && (
          <Form action={compare}>
            <ul className="changes">
              {changes.map((change, index) => (
                <li key={index}>
                  {describe(change)}
                  <button
                    type="button"
                    className="quiet icon"
                    aria-label={`${words.remove}: ${describe(change)}`}
                    onClick={() => edit(changes.toSpliced(index, 1))}
                  >
                    <X />
                  </button>
                </li>
              ))}
            </ul>
            {compare.error && <FormFailure error={compare.error} />}
            <div>
              <Submit action={compare}>{text.compare}</Submit>
            </div>
          </Form>
        )}
      </Panel>
      {compare.data && (
        <ComparisonPanels
          comparison={compare.data}
          actions={mayPlan && <button onClick={() => setDialog('apply')}>{text.apply}</button>}
        />
      )}
      {dialog === 'apply' && (
        <ApplyDialog
          changes={changes.map(describe)}
          scenario={scenario}
          onApplied={() => edit([], true)}
          onClose={close}
        />
      )}
      {dialog && dialog !== 'apply' && (
        <ChangeDialog
          kind={dialog}
          settings={settings}
          onAdd={(change) => edit(joined(changes, [change]))}
          onClose={close}
        />
      )}
    </>
  );
}

export function WhatIf(): ReactElement {
  return (
    <>
      <PageHead title={text.title} hint={text.hint} />
      <Loaded query={useSettings()}>{(settings) => <Workbench settings={settings} />}</Loaded>
    </>
  );
}
