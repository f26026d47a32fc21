import { Pencil } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { Check } from '../../../ui/field.js';
import { nameOf } from '../form/rows.js';
import { placeNames, type StageRow } from '../form/stages.js';
import { DraftDialog } from './draft-dialog.js';
import { someNames } from './some-names.js';

interface Props {
  label: string;
  hint: string;
  /** What it reads while nothing is chosen. */
  none: string;
  stages: readonly StageRow[];
  value: string[];
  onValue: (places: string[]) => void;
}

/** A stage stands for all its centres, so they are offered only while it is not ticked. */
function PlacesDialog({
  label,
  hint,
  stages,
  value,
  onValue,
  onClose,
}: Props & { onClose: () => void }): ReactElement {
  const [chosen, setChosen] = useState(value);
  const set = (key: string, isOn: boolean, covered: string[] = []): void =>
    setChosen([...chosen.filter((each) => each !== key && !covered.includes(each)), ...(isOn ? [key] : [])]);
  return (
    <DraftDialog title={label} onDone={() => onValue(chosen)} onClose={onClose}>
      <p className="muted">{hint}</p>
      <ul>
        {stages.map((stage) => (
          <li key={stage.key}>
            <Check
              label={nameOf(stage)}
              checked={chosen.includes(stage.key)}
              onValue={(isOn) =>
                set(
                  stage.key,
                  isOn,
                  stage.centres.map(({ key }) => key),
                )
              }
            />
            {!chosen.includes(stage.key) && stage.centres.length > 0 && (
              <div className="ticks within" role="group" aria-label={nameOf(stage)}>
                {stage.centres.map((centre) => (
                  <Check
                    key={centre.key}
                    label={nameOf(centre)}
                    checked={chosen.includes(centre.key)}
                    onValue={(isOn) => set(centre.key, isOn)}
                  />
                ))}
              </div>
            )}
          </li>
        ))}
      </ul>
    </DraftDialog>
  );
}

/** Shows some stages and centres, and opens the choice of them. */
export function PlacesButton(props: Props): ReactElement {
  const [isOpen, setOpen] = useState(false);
  const names = placeNames(props.stages);
  return (
    <>
      <button type="button" className="places" onClick={() => setOpen(true)}>
        <span className="unseen">{props.label}: </span>
        <span>
          {someNames(
            props.value.map((key) => names.get(key) ?? key),
            3,
          ) || props.none}
        </span>
        <Pencil />
      </button>
      {isOpen && <PlacesDialog {...props} onClose={() => setOpen(false)} />}
    </>
  );
}
