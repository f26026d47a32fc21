import { useMemo, useState } from 'react';
import { useSession } from '../data.js';
import { formOf, type PlantForm } from './plant-form.js';
import type { StoredPlant } from './stored-plant.js';

interface Edit {
  /** The plant as it was stored when the edit began. */
  base: StoredPlant;
  form: PlantForm;
}

interface PlantEdit extends Edit {
  isChanged: boolean;
  change: (changes: Partial<PlantForm>) => void;
  drop: () => void;
}

/** By user and plant, so that a look at another page costs no typing. */
const unsaved = new Map<string, Edit>();

const askBeforeLeaving = (event: Event): void => event.preventDefault();

/** Until the first keystroke the form follows the server. */
export function usePlantEdit(plant: string, stored: StoredPlant): PlantEdit {
  const key = `${useSession().access.id} ${plant}`;
  const [edit, setEdit] = useState(unsaved.get(key));
  const untouched = useMemo(() => formOf(stored.document), [stored.document]);
  const { base, form } = edit ?? { base: stored, form: untouched };
  return {
    base,
    form,
    isChanged: edit !== undefined,
    change: (changes) => {
      unsaved.set(key, { base, form: { ...form, ...changes } });
      setEdit(unsaved.get(key));
      addEventListener('beforeunload', askBeforeLeaving);
    },
    drop: () => {
      unsaved.delete(key);
      setEdit(undefined);
      if (unsaved.size === 0) removeEventListener('beforeunload', askBeforeLeaving);
    },
  };
}
