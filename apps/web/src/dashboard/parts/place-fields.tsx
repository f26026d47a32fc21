import type { ReactElement } from 'react';
import { centresAt, idOfPlace, type Place, placesOf } from '../../language/places.js';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Choice, type Option } from '../../ui/field.js';
import { usePlant } from '../plant-context.js';

const text = screenText('placeFields');

/** For the head of a column or a field that holds stages, and centres if the plant has any. */
export const usePlaceLabel = (): string =>
  usePlant().summary.stages.some(({ centres }) => centres) ? words.stageOrCentre : words.stage;

/** The plant's stages and centres, by id. */
export function usePlaceOptions(): { label: string; options: Option<string>[] } {
  const { summary, placeName } = usePlant();
  const options = placesOf(summary).map((place): Option<string> => [idOfPlace(place), placeName(place)]);
  return { label: usePlaceLabel(), options };
}

interface Bound<T> {
  value: T;
  onValue: (value: T) => void;
}

export function PlaceChoice({ value, onValue }: Bound<Place>): ReactElement {
  const { summary, placeWithId } = usePlant();
  const isShared = value.centre === undefined && centresAt(summary, value.stage).length > 1;
  return (
    <Choice
      {...usePlaceOptions()}
      hint={isShared ? text.shared : undefined}
      value={idOfPlace(value)}
      onValue={(id) => onValue(placeWithId(id))}
    />
  );
}

export function PersonChoice(props: Bound<string>): ReactElement {
  const { summary, personName } = usePlant();
  const options = summary.people?.map(({ id }): Option<string> => [id, personName(id)]) ?? [];
  return <Choice label={words.person} options={options} {...props} />;
}
