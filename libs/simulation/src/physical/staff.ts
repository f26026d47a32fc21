import type { ReleaseHead } from '#contracts';
import { phrases } from '#language';
import { canWorkAt, type Minutes, type Period, personOf, type Plant, resourceIdOf } from '#production';
import type { Random } from '#random';
import type { News } from './buyer.js';

const text = phrases('incident');

const MOST_PERIODS_ABSENT = 3;

/** The polyvalent pool: who has come to work, and where each of them is. */
export class Staff {
  private readonly absentThrough = new Map<string, Period>();
  /** In the open period: each person's resource, and each resource's count from a pool that names nobody. */
  private readonly places = new Map<string, string>();
  private readonly counts = new Map<string, number>();

  constructor(
    private readonly plant: Plant,
    private readonly absenceChance: number,
    private readonly random: Random,
  ) {}

  open(period: Period): News {
    this.places.clear();
    this.counts.clear();
    const absences = (this.plant.polyvalent?.people ?? []).flatMap(({ id: person }) => {
      const [staysAway, periods] = [
        this.random.chance(this.absenceChance),
        this.random.whole(1, MOST_PERIODS_ABSENT),
      ];
      if (!staysAway || this.isAbsent(person, period)) return [];
      this.absentThrough.set(person, period + periods - 1);
      return { person, from: period, to: period + periods - 1 };
    });
    return {
      happenings: absences.map((data) => ({ type: 'pbc.person.absent', data })),
      incidents: absences.map(({ person, to }) => text.absent({ person, period: to })),
    };
  }

  /** A cell's minutes, with those of the workers and the overtime that its release asks for and can have. */
  minutesAt(head: ReleaseHead): Minutes {
    const { polyvalent, hoursBank } = this.plant;
    if (head.capacityMinutes === 0) return 0;
    const overtime = Math.min(head.bankMinutes, hoursBank?.maxPerPeriod ?? 0);
    const workers = polyvalent?.people ? this.peopleAt(head) : this.workersAt(head);
    return head.capacityMinutes + workers * (polyvalent?.minutesPerWorker ?? 0) + overtime;
  }

  private peopleAt(head: ReleaseHead): number {
    const here = resourceIdOf(head);
    const people = [...new Set(head.people)].filter((id) => {
      const person = personOf(this.plant, id);
      const isFree = !this.isAbsent(id, head.period) && (this.places.get(id) ?? here) === here;
      return isFree && person && canWorkAt(person, head);
    });
    for (const id of people) this.places.set(id, here);
    return people.length;
  }

  private workersAt(head: ReleaseHead): number {
    const here = resourceIdOf(head);
    let spare = this.plant.polyvalent?.workers ?? 0;
    for (const [resource, count] of this.counts) if (resource !== here) spare -= count;
    const workers = Math.min(head.workers, spare);
    this.counts.set(here, workers);
    return workers;
  }

  private isAbsent(person: string, period: Period): boolean {
    return period <= (this.absentThrough.get(person) ?? 0);
  }
}
