import { useMemo, useState } from 'react';
import type { PlantDocument } from '#contracts';
import { formOf, type PlantForm } from './plant-form.js';

interface Edit {
  /** The plant as it was stored when the edit began. */
  base: PlantDocument;
  form: PlantForm;
}

interface PlantEdit extends Edit {
  isChanged: boolean;
  change: (changes: Partial<PlantForm>) => void;
  drop: () => void;
}

/** By plant, so that a look at another page costs no typing. */
const unsaved = new Map<string, Edit>();

const askBeforeLeaving = (event: Event): void => event.preventDefault();

/** Until the first keystroke the form follows the server. */
export function usePlantEdit(plant: string, stored: PlantDocument): PlantEdit {
  const [edit, setEdit] = useState(unsaved.get(plant));
  const untouched = useMemo(() => formOf(stored), [stored]);
  const { base, form } = edit ?? { base: stored, form: untouched };
  return {
    base,
    form,
    isChanged: edit !== undefined,
    change: (changes) => {
      unsaved.set(plant, { base, form: { ...form, ...changes } });
      setEdit(unsaved.get(plant));
      addEventListener('beforeunload', askBeforeLeaving);
    },
    drop: () => {
      unsaved.delete(plant);
      setEdit(undefined);
      if (unsaved.size === 0) removeEventListener('beforeunload', askBeforeLeaving);
    },
  };
}
