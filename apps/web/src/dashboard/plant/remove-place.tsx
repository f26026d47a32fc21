import { type ReactElement, type ReactNode, useState } from 'react';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Choice } from '../../ui/field.js';
import { Notice } from '../../ui/states.js';
import { DraftDialog } from './controls/draft-dialog.js';
import { someNames } from './controls/some-names.js';
import { inTheWayOf, type Uses, usesOf, withoutCentre, withoutStage } from './form/place-removal.js';
import { nameOf } from './form/rows.js';
import type { PlaceRow, StageRow } from './form/stages.js';
import type { SectionProps } from './plant-form.js';

const text = screenText('removePlace');

type Props = Omit<SectionProps, 'isNew'>;
type DialogProps = Props & { stage: StageRow; onClose: () => void };

function linesOf({
  products,
  people,
  overrides = 0,
  hasBalance = false,
}: Pick<Uses, 'products' | 'people'> & Partial<Uses>): string[] {
  return [
    products.length > 0 && text.products({ count: products.length, names: someNames(products.map(nameOf)) }),
    people.length > 0 && text.people({ count: people.length, names: someNames(people.map(nameOf)) }),
    overrides > 0 && text.overrides({ count: overrides }),
    hasBalance && text.balance,
  ].filter((line) => line !== false);
}

const Lines = ({ head, lines }: { head: string; lines: string[] }): ReactElement => (
  <div>
    <p>{head}</p>
    <ul className="bullets">
      {lines.map((line) => (
        <li key={line}>{line}</li>
      ))}
    </ul>
  </div>
);

function RemoveStage({ form, onChange, stage, onClose }: DialogProps): ReactElement {
  const title = text.title({ name: nameOf(stage) });
  const inTheWay = linesOf(inTheWayOf(form, stage));
  if (inTheWay.length > 0) {
    return (
      <DraftDialog title={title} onClose={onClose}>
        <Notice tone="warn">
          <Lines head={text.inTheWay} lines={inTheWay} />
        </Notice>
      </DraftDialog>
    );
  }
  return (
    <DraftDialog
      title={title}
      danger={words.remove}
      onDone={() => onChange(withoutStage(form, stage))}
      onClose={onClose}
    >
      <Lines head={text.usedBy} lines={linesOf(usesOf(form, stage))} />
      <p>{text.stageEffect}</p>
    </DraftDialog>
  );
}

const heirsOf = (stage: StageRow, centre: PlaceRow): PlaceRow[] =>
  stage.centres.length > 1 ? stage.centres.filter((each) => each !== centre) : [stage];

function RemoveCentre({
  form,
  onChange,
  stage,
  centre,
  onClose,
}: DialogProps & { centre: PlaceRow }): ReactElement {
  const heirs = heirsOf(stage, centre);
  const [heir, setHeir] = useState(heirs[0].key);
  return (
    <DraftDialog
      title={text.title({ name: nameOf(centre) })}
      danger={words.remove}
      onDone={() => onChange(withoutCentre(form, stage, centre, heir))}
      onClose={onClose}
    >
      <Lines head={text.usedBy} lines={linesOf(usesOf(form, centre))} />
      {heir === stage.key ? (
        <p>{text.lastCentre({ stage: nameOf(stage) })}</p>
      ) : (
        <Choice
          label={text.heir}
          hint={text.heirHint}
          value={heir}
          options={heirs.map((each) => [each.key, nameOf(each)])}
          onValue={setHeir}
        />
      )}
    </DraftDialog>
  );
}

/** Removes a stage or one of its centres: at once if nothing names it, and else after a dialog. */
export function usePlaceRemoval({
  form,
  onChange,
}: Props): [remove: (stage: StageRow, centre?: PlaceRow) => void, dialog: ReactNode] {
  const [asked, setAsked] = useState<{ stage: string; centre?: string }>();
  const remove = (stage: StageRow, centre?: PlaceRow): void => {
    if (linesOf(usesOf(form, centre ?? stage)).length > 0)
      setAsked({ stage: stage.key, centre: centre?.key });
    else if (centre) onChange(withoutCentre(form, stage, centre, heirsOf(stage, centre)[0].key));
    else onChange(withoutStage(form, stage));
  };
  const stage = form.stages.find(({ key }) => key === asked?.stage);
  const centre = stage?.centres.find(({ key }) => key === asked?.centre);
  if (!stage || (asked?.centre !== undefined && !centre)) return [remove, null];
  const shared = { form, onChange, stage, onClose: () => setAsked(undefined) };
  return [remove, centre ? <RemoveCentre {...shared} centre={centre} /> : <RemoveStage {...shared} />];
}
