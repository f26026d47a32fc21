import { type ReactElement, useState } from 'react';
import { LIMITS } from '#contracts';
import { defineText } from '../language/text.js';
import { words } from '../language/words.js';
import { Dialog } from '../ui/dialog.js';
import { Field } from '../ui/field.js';

const text = defineText({
  subtitle: [
    'Goes on every report of this tablet, until changed.',
    'Vai em todo apontamento deste tablet, até ser trocado.',
  ],
  id: ['Name or badge', 'Nome ou crachá'],
  nobody: ['Nobody', 'Ninguém'],
});

/** The server refuses a name with these, and with it every report. Some badges hold them. */
const CONTROL_OR_BROKEN = /[\p{Cc}\p{Cs}]/gu;

interface Props {
  operator: string | undefined;
  onChoose: (operator: string | undefined) => void;
  onClose: () => void;
}

export function OperatorDialog({ operator, onChoose, onClose }: Props): ReactElement {
  const [typed, setTyped] = useState(operator ?? '');
  return (
    <Dialog title={words.operator} subtitle={text.subtitle} onClose={onClose}>
      <form
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          onChoose(typed.replace(CONTROL_OR_BROKEN, '').trim() || undefined);
        }}
      >
        <Field
          label={text.id}
          data-takes-scans
          maxLength={LIMITS.idLength}
          autoComplete="off"
          autoCapitalize="none"
          value={typed}
          onValue={setTyped}
          onFocus={({ target }) => target.select()}
        />
        <div className="pair">
          <button type="button" data-once onClick={() => onChoose(undefined)}>
            {text.nobody}
          </button>
          <button data-once className="primary">
            {words.save}
          </button>
        </div>
      </form>
    </Dialog>
  );
}
