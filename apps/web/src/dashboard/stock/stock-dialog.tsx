import { type ReactElement, type ReactNode, useMemo } from 'react';
import { createPortal } from 'react-dom';
import { type ApiClient, LIMITS, type PartStatus, routes } from '#contracts';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { type FieldProps, QuantityField } from '../../ui/field.js';
import { InputFault } from '../../ui/input-fault.js';
import { Notice } from '../../ui/states.js';
import { COSTLY, useAction, useApi } from '../data.js';
import { FormDialog } from '../parts/form-dialog.js';
import { usePlant, useSettings } from '../plant-context.js';
import { ComponentField, type Components, componentsOf } from '../plant/controls/component-field.js';
import { type Send, useSend } from '../send-event.js';

const text = screenText('stockDialogs');

export type Receipt = PartStatus['receipts'][number] & Pick<PartStatus, 'part'>;

/** What the plant and its stock say of the id in a dialog's field. */
export interface TypedPart {
  id: string;
  name?: string;
  unit?: string;
  /** Absent until the settings have been read. */
  components?: Components;
  status?: PartStatus;
  /** Every tracked part, once that is known. */
  stock?: PartStatus[];
}

export function useTypedPart(typed: string): TypedPart {
  const settings = useSettings().data;
  const stock = useApi(routes.getStock, { plant: usePlant().plant }, COSTLY).data?.parts;
  const components = useMemo(() => settings && componentsOf(settings), [settings]);
  const id = typed.trim();
  const { name, unit } = components?.get(id) ?? {};
  return { id, name, unit, components, stock, status: stock?.find(({ part }) => part === id) };
}

export const StockQuantityField = ({
  part,
  ...field
}: Omit<FieldProps, 'label' | 'part'> & { part: TypedPart }): ReactElement => (
  <QuantityField decimals={LIMITS.decimals} unit={part.unit} max={LIMITS.stock} {...field} />
);

interface Props {
  title: string;
  submit: string;
  isDangerous?: boolean;
  part: TypedPart;
  /** Absent where the dialog was opened for one part. */
  partField?: { value: string; onValue: (value: string) => void };
  /** What it means that this is the part's first stock event. */
  firstEvent?: string;
  onSend: (client: ApiClient, send: Send) => Promise<unknown>;
  onClose: () => void;
  children: ReactNode;
}

/** Sends one stock event. It stands outside the table whose row opened it, so that it takes none of the row's styles. */
export function StockDialog({
  part,
  partField,
  firstEvent,
  onSend,
  children,
  ...dialog
}: Props): ReactElement {
  const send = useSend();
  const isKnown = part.components?.has(part.id);
  const action = useAction(async (client) => {
    if (isKnown === false) throw new InputFault(text.unknown({ id: part.id }));
    await onSend(client, send);
  }, dialog.onClose);
  return createPortal(
    <FormDialog {...dialog} action={action}>
      {partField ? (
        <ComponentField
          label={words.part}
          hint={part.name}
          placeholder={text.find}
          components={part.components ?? new Map()}
          {...partField}
        />
      ) : (
        <p>
          <strong>{part.name || part.id}</strong> {part.name && <span className="muted">{part.id}</span>}
        </p>
      )}
      {children}
      {isKnown && part.stock && !part.status && <Notice tone="info">{firstEvent}</Notice>}
    </FormDialog>,
    document.body,
  );
}
