import { placesOf } from '../../language/places.js';
import { screenText } from '../../language/text.js';
import { usePlant } from '../plant-context.js';

const text = screenText('tokenNames');

/** The server names the tokens that nobody has named, in English and by ids. Any other name is a user's own. */
export function useTokenName(): (name: string) => string {
  const { plant, summary, placeName } = usePlant();
  return (name) => {
    if (name === 'first admin') return text.firstAdmin;
    const place = placesOf(summary).find(
      ({ stage, centre }) => name === ['terminal', plant, stage, centre].filter(Boolean).join(' '),
    );
    return place ? text.terminal({ place: placeName(place) }) : name;
  };
}
