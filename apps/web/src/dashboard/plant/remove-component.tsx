import { type ReactNode, useState } from 'react';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { DraftDialog } from './controls/draft-dialog.js';
import { someNames } from './controls/some-names.js';
import { type PartRow, usersOf, withoutComponent } from './form/parts.js';
import type { ProductRow } from './form/products.js';
import { nameOf } from './form/rows.js';
import type { SectionProps } from './plant-form.js';

const text = screenText('removePlace');

type Component = ProductRow | PartRow;

/** Removes a product or a part: at once, unless bills name it or it has stock. */
export function useComponentRemoval(
  { form, onChange }: Omit<SectionProps, 'isNew'>,
  tracked?: ReadonlySet<string>,
): [remove: (row: Component) => void, dialog: ReactNode] {
  const [asked, setAsked] = useState<{ row: Component; users: string[] }>();
  const remove = (row: Component): void => {
    const users = usersOf(form).get(row.id.trim())?.map(nameOf) ?? [];
    if (users.length > 0 || tracked?.has(row.id)) setAsked({ row, users });
    else onChange(withoutComponent(form, row));
  };
  const dialog = asked && (
    <DraftDialog
      title={text.title({ name: nameOf(asked.row) })}
      danger={words.remove}
      onDone={() => onChange(withoutComponent(form, asked.row))}
      onClose={() => setAsked(undefined)}
    >
      {asked.users.length > 0 && (
        <p>{text.inBills({ count: asked.users.length, names: someNames(asked.users) })}</p>
      )}
      {tracked?.has(asked.row.id) && <p>{text.tracked}</p>}
    </DraftDialog>
  );
  return [remove, dialog];
}
