import '../../styles/settings.css';
import { type ReactElement, useMemo, useRef, useState } from 'react';
import { navigate, useAddress } from '../../browser/address.js';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Segments } from '../../ui/field.js';
import { Notice } from '../../ui/states.js';
import { useAction } from '../data.js';
import { Form, Submit } from '../parts/form-dialog.js';
import { Loaded, PageHead, Panel } from '../parts/layout.js';
import { usePlant } from '../plant-context.js';
import { documentOf } from './plant-document.js';
import { isSamePlant } from './same-plant.js';
import { GROUPS, sectionOwning, SECTIONS, sectionText } from './sections.js';
import { SaveFailure, storePlant } from './setting-faults.js';
import { type StoredPlant, useStoredPlant } from './stored-plant.js';
import { usePlantEdit } from './use-plant-edit.js';

const text = screenText('plantSettings');
const groupNames = screenText('settingGroups');

type Group = keyof typeof GROUPS;

const GROUP_IDS = Object.keys(GROUPS) as Group[];

function SettingsForm({ stored }: { stored: StoredPlant }): ReactElement {
  const { plant, path } = usePlant();
  const settings = useStoredPlant(plant);
  const { base, form, isChanged, change, drop } = usePlantEdit(plant, stored);
  const save = useAction(async (client) => {
    await storePlant(client, plant, documentOf(form, base.document), {
      headers: base.tag === null ? {} : { 'if-match': base.tag },
      otherwise: text.conflict,
    });
    await settings.refetch();
    drop();
  });
  const isOutdated = useMemo(() => !isSamePlant(base.document, stored.document), [base, stored]);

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
      {/* What was typed during a save would be dropped with the saved edit. */}
      <div className="stack" inert={save.isPending}>
        {GROUPS[group].map((id) => {
          const { Fields } = SECTIONS[id];
          return (
            <Panel key={`${id} ${discards}`} title={sectionText[id]} hint={sectionText[`${id}Hint`]}>
              <Fields form={form} isNew={false} onChange={change} />
            </Panel>
          );
        })}
      </div>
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
          <Notice tone="good">{text.saved}</Notice>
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
      <Loaded query={useStoredPlant(plant)}>
        {(stored) => <SettingsForm key={plant} stored={stored} />}
      </Loaded>
    </>
  );
}
