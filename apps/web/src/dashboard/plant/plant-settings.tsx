import { type ReactElement, useMemo, useState } from 'react';
import { type PlantDocument, routes } from '#contracts';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { InputFault } from '../../ui/input-fault.js';
import { Failure, Notice } from '../../ui/states.js';
import { useAction } from '../data.js';
import { Form, Submit } from '../parts/form-dialog.js';
import { Loaded, PageHead, Panel } from '../parts/layout.js';
import { usePlant, useSettings } from '../plant-context.js';
import { documentOf } from './plant-document.js';
import { formOf, type PlantForm } from './plant-form.js';
import { ALL_SECTIONS, sectionText } from './sections.js';

const text = screenText('plantSettings');

function SettingsForm({ stored }: { stored: PlantDocument }): ReactElement {
  const { plant } = usePlant();
  const settings = useSettings();
  /** Until the first keystroke the form follows the server. */
  const [edit, setEdit] = useState<{ base: PlantDocument; form: PlantForm }>();
  const untouched = useMemo(() => formOf(stored), [stored]);
  const { base, form } = edit ?? { base: stored, form: untouched };
  const save = useAction(async (client) => {
    const latest = await client.call(routes.getPlant, { plant });
    if (JSON.stringify(latest) !== JSON.stringify(base)) throw new InputFault(text.conflict);
    await client.call(routes.putPlant, { plant, body: documentOf(form, base) });
    await settings.refetch();
    setEdit(undefined);
  });
  const discard = (): void => {
    setEdit(undefined);
    save.reset();
  };
  return (
    <Form action={save}>
      {ALL_SECTIONS.map(({ id, Fields }) => (
        <Panel key={id} title={sectionText[id]} hint={sectionText[`${id}Hint`]}>
          <Fields
            form={form}
            isNew={false}
            onChange={(changes) => setEdit({ base, form: { ...form, ...changes } })}
          />
        </Panel>
      ))}
      {(edit ?? save.isSuccess) && (
        <div className="save-bar card">
          {save.error && <Failure error={save.error} />}
          {edit ? (
            <div className="row end">
              <button type="button" onClick={discard}>
                {text.discard}
              </button>
              <Submit action={save}>{words.save}</Submit>
            </div>
          ) : (
            <Notice tone="good">{text.saved}</Notice>
          )}
        </div>
      )}
    </Form>
  );
}

export function PlantSettings(): ReactElement {
  return (
    <>
      <PageHead title={text.title} />
      <Loaded query={useSettings()}>{(stored) => <SettingsForm stored={stored} />}</Loaded>
    </>
  );
}
