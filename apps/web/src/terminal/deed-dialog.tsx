import type { ReactElement } from 'react';
import { type Item, itemsOf } from '#contracts';
import { centresAt, type Names } from '../language/places.js';
import { screenText } from '../language/text.js';
import { words } from '../language/words.js';
import type { Option } from '../ui/field.js';
import { BreakdownDialog } from './breakdown-dialog.js';
import { ChoiceDialog } from './choice-dialog.js';
import { currentItem } from './expected-release.js';
import { itemName } from './item-name.js';
import { ReportDialog } from './report-dialog.js';
import type { Deed } from './reports.js';
import { ReworkDialog } from './rework-dialog.js';
import { sidesOf } from './scan-code.js';
import type { Known } from './station.js';

const text = screenText('deedDialog');

/** `serial` gives a repeated scan an empty keypad. */
export type DeedForm =
  | { kind: 'report'; item: Item; serial: number }
  | { kind: 'rework' | 'move' | 'sides'; item: Item }
  | { kind: 'breakdown'; centre: string | undefined };

export const keypadFor = (item: Item): DeedForm => ({ kind: 'report', item, serial: performance.now() });

interface Props {
  form: DeedForm;
  known: Known;
  names: Names;
  onOpen: (form: DeedForm) => void;
  onReport: (deed: Deed) => void;
  onClose: () => void;
}

/** The dialog in which a deed is put together. */
export function DeedDialog({ form, known, names, onOpen, onReport, onClose }: Props): ReactElement {
  const { release, summary } = known;
  const centres = centresAt(summary, release.stage);
  const option = (centre: string): Option<string> => [centre, names.stageName(centre)];
  if (form.kind === 'breakdown') {
    if (form.centre !== undefined || centres.length === 0)
      return <BreakdownDialog {...{ release, names, onReport, onClose }} centre={form.centre} />;
    return (
      <ChoiceDialog
        title={words.breakdown}
        subtitle={text.whichCentre}
        options={centres.map(option)}
        onChoose={(centre) => onOpen({ kind: 'breakdown', centre })}
        onClose={onClose}
      />
    );
  }

  // The keypad follows its item, so that it asks by what remains now.
  const item = currentItem(release, form.item);
  const sides = sidesOf(itemsOf(release), item);
  const others = sides.length > 1 ? [] : centres.filter((id) => id !== item.centre);
  switch (form.kind) {
    case 'report':
      return (
        <ReportDialog
          key={form.serial}
          {...{ item, names, onReport, onClose }}
          onRework={() => onOpen({ kind: 'rework', item })}
          onMove={others.length > 0 ? () => onOpen({ kind: 'move', item }) : undefined}
        />
      );
    case 'rework':
      return <ReworkDialog {...{ item, onReport, onClose }} stage={release.stage} stages={summary.stages} />;
    case 'sides':
      return (
        <ChoiceDialog
          title={itemName(item)}
          subtitle={text.sides}
          options={centres.filter((id) => sides.some(({ centre }) => centre === id)).map(option)}
          onChoose={(centre) => onOpen(keypadFor({ ...item, centre }))}
          onClose={onClose}
        />
      );
    case 'move':
      return (
        <ChoiceDialog
          title={text.move({ item: itemName(item) })}
          subtitle={text.moveTo({ centre: names.stageName(item.centre ?? '') })}
          options={others.map(option)}
          onChoose={(to) => onReport({ kind: 'move', item, to })}
          onClose={onClose}
        />
      );
  }
}
