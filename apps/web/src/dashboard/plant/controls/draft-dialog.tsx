import { type ReactElement, type ReactNode, useState } from 'react';
import { createPortal } from 'react-dom';
import { screenText } from '../../../language/text.js';
import { words } from '../../../language/words.js';
import { Dialog } from '../../../ui/dialog.js';
import { InputFault } from '../../../ui/input-fault.js';
import { Failure } from '../../../ui/states.js';
import { Form, Submit } from '../../parts/form-dialog.js';

const text = screenText('entryTable');

interface Props {
  title: string;
  isWide?: boolean;
  /** What a dangerous dialog does, in place of "Done". */
  danger?: string;
  /** It may throw an `InputFault`. Without it, the dialog only tells why nothing can be done. */
  onDone?: () => void;
  onClose: () => void;
  children: ReactNode;
}

/** Changes the plant's form, and stores nothing. It stands outside that form, since forms cannot be nested. */
export function DraftDialog({ title, isWide, danger, onDone, onClose, children }: Props): ReactElement {
  const [error, setError] = useState<InputFault>();
  const mutate = (): void => {
    try {
      onDone?.();
      onClose();
    } catch (thrown) {
      if (!(thrown instanceof InputFault)) throw thrown;
      setError(thrown);
    }
  };
  const action = { mutate, isPending: false, error };
  return createPortal(
    <Dialog title={title} className={isWide ? 'wide' : undefined} onClose={onClose}>
      <Form action={action}>
        {children}
        {error && <Failure error={error} />}
        <div className="row end dialog-foot">
          <button type="button" onClick={onClose}>
            {onDone ? words.cancel : words.back}
          </button>
          {onDone && (
            <Submit action={action} isDangerous={danger !== undefined}>
              {danger ?? text.done}
            </Submit>
          )}
        </div>
      </Form>
    </Dialog>,
    document.body,
  );
}
