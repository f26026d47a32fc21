import { type ReactElement, useState } from 'react';
import { LIMITS } from '#contracts';
import { screenText } from '../language/text.js';
import { words } from '../language/words.js';
import { Dialog } from '../ui/dialog.js';
import { Field } from '../ui/field.js';
import { Choices } from './choice-dialog.js';
import type { Operator } from './operators.js';
import { matcherOf } from './search.js';

const text = screenText('operatorDialog');

interface Props {
  operator: string | undefined;
  operators: Operator[];
  /** Takes an id, or whatever was typed. Empty stands for nobody. */
  onChoose: (operator: string) => void;
  onClose: () => void;
}

export function OperatorDialog({ operator, operators, onChoose, onClose }: Props): ReactElement {
  const [typed, setTyped] = useState('');
  const matches = matcherOf(typed);
  const offered = operators.filter(({ id, name }) => matches([id, name]));
  return (
    <Dialog title={text.title} subtitle={text.subtitle} onClose={onClose}>
      <form
        className="operator-form"
        onSubmit={(event) => {
          event.preventDefault();
          onChoose(typed);
        }}
      >
        <Field
          label={text.id}
          data-takes-text
          maxLength={LIMITS.idLength}
          autoComplete="off"
          autoCapitalize="none"
          // Where there are names to tap, the tablet's keys must not cover them.
          data-autofocus={operators.length === 0 || undefined}
          value={typed}
          onValue={setTyped}
        />
        <button data-once className="primary" disabled={typed.trim() === ''}>
          {words.save}
        </button>
      </form>
      <Choices
        options={[...offered.map(({ id, name }) => [id, name] as const), ['', text.nobody]]}
        chosen={operator}
        onChoose={onChoose}
      />
    </Dialog>
  );
}
