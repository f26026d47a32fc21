import type { ReactElement } from 'react';
import { Dialog } from '../ui/dialog.js';
import type { Option } from '../ui/field.js';

interface Props {
  title: string;
  subtitle: string;
  centres: Option<string>[];
  onChoose: (centre: string) => void;
  onClose: () => void;
}

/** Asks for a centre, with a large button for each. */
export function CentreDialog({ centres, onChoose, ...dialog }: Props): ReactElement {
  return (
    <Dialog {...dialog}>
      <div className="pair">
        {centres.map(([centre, label]) => (
          <button key={centre} data-once onClick={() => onChoose(centre)}>
            {label}
          </button>
        ))}
      </div>
    </Dialog>
  );
}
