import '../../styles/settings.css';
import { type ReactElement, useMemo, useRef, useState } from 'react';
import { type PlantDocument, plantSchema, routes } from '#contracts';
import { navigate, useAddress } from '../../browser/address.js';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Segments } from '../../ui/field.js';
import { InputFault } from '../../ui/input-fault.js';
import { Notice } from '../../ui/states.js';
import { useAction } from '../data.js';
import { Form, Submit } from '../parts/form-dialog.js';
import { Loaded, PageHead, Panel } from '../parts/layout.js';
import { usePlant, useSettings } from '../plant-context.js';
import { documentOf } from './plant-document.js';
import { isSamePlant } from './same-plant.js';
import { GROUPS, sectionOwning, SECTIONS, sectionText } from './sections.js';
import { SaveFailure, storePlant } from './setting-faults.js';
import { usePlantEdit } from './use-plant-edit.js';

const text = screenText('plantSettings');
const groupNames = screenText('settingGroups');

type Group = keyof typeof GROUPS;

const GROUP_IDS = Object.keys(GROUPS) as Group[];

function SettingsForm({ stored }: { stored: PlantDocument }): ReactElement {
  const { plant, path } = usePlant();
  const settings = useSettings();
  const { base, form, isChanged, change, drop } = usePlantEdit(plant, stored);
  const save = useAction(async (client) => {
    const body = documentOf(form, base);
    const latest = await client.call(routes.getPlant, { plant });
    if (!isSamePlant(latest, base)) throw new InputFault(text.conflict);
    await storePlant(client, plant, body);
    const { isError } = await settings.refetch();
    drop();
    return isError ? undefined : plantSchema.parse(body);
  });
  // Two saves in one instant both pass the check, so the planner whose save came first is told afterwards.
  const isOvertaken = useMemo(
    () => save.data !== undefined && !isSamePlant(save.data, stored),
    [save.data, stored],
  );
  const isOutdated = useMemo(() => !isSamePlant(base, stored), [base, stored]);

  const [discards, setDiscards] = useState(0);
  const discard = (): void => {
    drop();
    save.reset();
    setDiscards(discards + 1);
  };

  const [, , , segment] = useAddress().segments;
  const group = GROUP_IDS.find((id) => id === segment) ?? 'plant';
  const element = useRef<HTMLFormElement>(null);
  const open = (id: Group): void => {
    // Out of sight, a mistyped field could no longer keep the form from being sent.
    if (!isChanged || element.current!.reportValidity()) navigate(path('settings', id), { replace: true });
  };
  const wayTo = (field: string): (() => void) | undefined => {
    const owner = GROUP_IDS.find((id) => sectionOwning(field, GROUPS[id]));
    return owner && owner !== group ? () => open(owner) : undefined;
  };

  return (
    <Form ref={element} action={save}>
      <Segments
        label={text.title}
        value={group}
        options={GROUP_IDS.map((id) => [id, groupNames[id]])}
        onValue={open}
      />
      {GROUPS[group].map((id) => {
        const { Fields } = SECTIONS[id];
        return (
          <Panel key={`${id} ${discards}`} title={sectionText[id]} hint={sectionText[`${id}Hint`]}>
            <Fields form={form} isNew={false} onChange={change} />
          </Panel>
        );
      })}
      {isChanged && (
        <div className="save-bar card">
          {save.error && <SaveFailure error={save.error} wayTo={wayTo} />}
          {isOutdated && !save.error && !save.isPending && <Notice tone="warn">{text.conflict}</Notice>}
          <div className="row end">
            <span className="muted unsaved">{text.unsaved}</span>
            <button type="button" onClick={discard}>
              {text.discard}
            </button>
            <Submit action={save}>{words.save}</Submit>
          </div>
        </div>
      )}
      {!isChanged && save.isSuccess && (
        <div className="save-bar card">
          <Notice tone={isOvertaken ? 'warn' : 'good'}>{isOvertaken ? text.overtaken : text.saved}</Notice>
        </div>
      )}
    </Form>
  );
}

export function PlantSettings(): ReactElement {
  const { plant } = usePlant();
  return (
    <>
      <PageHead title={text.title} />
      <Loaded query={useSettings()}>{(stored) => <SettingsForm key={plant} stored={stored} />}</Loaded>
    </>
  );
}
