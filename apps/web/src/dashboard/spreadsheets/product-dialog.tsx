import { type ReactElement, useDeferredValue, useMemo, useState } from 'react';
import { type ImportKind, searchable } from '#contracts';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { matcherOf } from '../../terminal/search.js';
import { Dialog } from '../../ui/dialog.js';
import { Field } from '../../ui/field.js';
import { Loaded } from '../parts/layout.js';
import { type Catalogue, useCatalogue } from './meanings.js';

const text = screenText('valueMapping');

const SHOWN = 20;

interface Props {
  kind: ImportKind;
  onChoose: (id: string) => void;
}

function Matches({
  kind,
  catalogue,
  search,
  onChoose,
}: Props & { catalogue: Catalogue; search: string }): ReactElement {
  const found = useMemo(() => {
    const takesParts = kind === 'stock' || kind === 'receipts' || kind === 'bills';
    const all = takesParts ? [...catalogue.components.values()] : catalogue.products;
    const matches = matcherOf(search);
    const like = all.filter(({ id, name }) => matches([id, name]));
    const wanted = searchable(search.trim());
    if (wanted === '') return like;
    // "Boot 1" must not be lost among "Boot 10" to "Boot 19999".
    const same = like.filter(({ id, name = '' }) => [id, name].some((each) => searchable(each) === wanted));
    return [...new Set([...same, ...like])];
  }, [kind, catalogue, search]);
  return (
    <>
      <ul className="matches">
        {found.slice(0, SHOWN).map(({ id, name }) => (
          <li key={id}>
            <button onClick={() => onChoose(id)}>
              {name || id} {name && <small>{id}</small>}
            </button>
          </li>
        ))}
      </ul>
      <small role="status">
        {found.length === 0 && text.noProduct}
        {found.length > SHOWN && words.shownOf({ shown: SHOWN, total: found.length })}
      </small>
    </>
  );
}

export function ProductDialog({
  written,
  onClose,
  ...props
}: Props & { written: string; onClose: () => void }): ReactElement {
  const [typed, setTyped] = useState('');
  const search = useDeferredValue(typed);
  return (
    <Dialog title={text.meaningOf({ written })} onClose={onClose}>
      <div className="stack">
        <Field label={text.search} type="search" autoComplete="off" value={typed} onValue={setTyped} />
        <Loaded query={useCatalogue(true)}>
          {(catalogue) => <Matches {...props} catalogue={catalogue} search={search} />}
        </Loaded>
      </div>
    </Dialog>
  );
}
