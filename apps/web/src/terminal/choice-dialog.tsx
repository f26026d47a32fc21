import type { ReactElement, ReactNode } from 'react';
import { Dialog } from '../ui/dialog.js';
import type { Option } from '../ui/field.js';

interface ChoicesProps {
  options: Option<string>[];
  /** The one in force, where there is such a thing. */
  chosen?: string;
  isHeld?: boolean;
  onChoose: (value: string) => void;
}

/** A large button for each. The focus starts on none of them, so that a stray Enter chooses nothing. */
export function Choices({ options, chosen, isHeld, onChoose }: ChoicesProps): ReactElement {
  return (
    <div className="choices" data-autofocus tabIndex={-1}>
      {options.map(([value, label]) => (
        <button
          key={value}
          data-once
          aria-disabled={isHeld}
          aria-current={value === chosen || undefined}
          onClick={() => onChoose(value)}
        >
          {label}
        </button>
      ))}
    </div>
  );
}

interface Props extends ChoicesProps {
  title: string;
  subtitle: string;
  onClose: () => void;
  children?: ReactNode;
}

export function ChoiceDialog({ title, subtitle, onClose, children, ...choices }: Props): ReactElement {
  return (
    <Dialog {...{ title, subtitle, onClose }}>
      <Choices {...choices} />
      {children}
    </Dialog>
  );
}
