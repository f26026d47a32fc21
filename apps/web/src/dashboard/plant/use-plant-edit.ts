import { useEffect, useMemo, useState } from 'react';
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

/** Until the first keystroke the form follows the server. */
export function usePlantEdit(plant: string, stored: PlantDocument): PlantEdit {
  const [edit, setEdit] = useState(unsaved.get(plant));
  const untouched = useMemo(() => formOf(stored), [stored]);
  const { base, form } = edit ?? { base: stored, form: untouched };
  const isChanged = edit !== undefined;
  useEffect(() => {
    const ask = (event: Event): void => event.preventDefault();
    if (isChanged) addEventListener('beforeunload', ask);
    return () => removeEventListener('beforeunload', ask);
  }, [isChanged]);
  return {
    base,
    form,
    isChanged,
    change: (changes) => {
      unsaved.set(plant, { base, form: { ...form, ...changes } });
      setEdit(unsaved.get(plant));
    },
    drop: () => {
      unsaved.delete(plant);
      setEdit(undefined);
    },
  };
}
