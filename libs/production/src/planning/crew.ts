import { canWorkAt, isAbsent } from '../people.js';
import type { Person } from '../plant.js';
import type { Resource } from '../resources.js';
import type { Period } from '../units.js';
import type { Flex, PlantState } from './state.js';

type Workers = Pick<Flex, 'workers' | 'people'>;

/** The polyvalent pool in one period, while released work is given its workers. */
export class Crew {
  /** Of a pool that names nobody. */
  private spare: number;
  /** Those with the fewest skills first, which keeps the others for the cells that come later. */
  private free: Person[] | undefined;
  private readonly held = new Map<string, Workers>();

  constructor({ plant, absences }: Pick<PlantState, 'plant' | 'absences'>, period: Period) {
    this.spare = plant.polyvalent?.workers ?? 0;
    this.free = plant.polyvalent?.people
      ?.filter(({ id }) => !isAbsent(absences, id, period))
      .sort((a, b) => a.stages.length - b.stages.length);
  }

  /** Keeps up to `most` of those whom the last plan put in a cell for that cell. */
  hold(resource: Resource, planned: Workers | undefined, most: number): void {
    if (!planned || most === 0) return;
    const count = Math.min(most, planned.workers);
    this.held.set(resource.id, this.take(resource, count, planned.people));
  }

  /** Gives a cell as many of the workers that it needs as there are. */
  place(resource: Resource, needed: number): Workers {
    const held = this.held.get(resource.id) ?? { workers: 0 };
    const added = needed > held.workers ? this.take(resource, needed - held.workers) : { workers: 0 };
    const workers = Math.min(needed, held.workers + added.workers);
    const people = [...(held.people ?? []), ...(added.people ?? [])].slice(0, workers);
    return people.length > 0 ? { workers, people } : { workers };
  }

  private take(resource: Resource, most: number, among?: readonly string[]): Workers {
    if (!this.free) {
      const workers = Math.min(most, this.spare);
      this.spare -= workers;
      return { workers };
    }
    const taken = this.free
      .filter((person) => canWorkAt(person, resource) && (among?.includes(person.id) ?? true))
      .slice(0, most);
    this.free = this.free.filter((person) => !taken.includes(person));
    return { workers: taken.length, people: taken.map(({ id }) => id) };
  }
}
