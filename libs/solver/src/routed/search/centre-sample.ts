import type { Random } from '#random';
import { NO_CENTRE, NO_FAMILY } from '../model/tasks.js';
import type { SearchState } from './state.js';

/** A task with more choices than this looks at only so many in one move. */
const MOST_CENTRES = 12;

/** Keeps a move cheap in a stage of very many centres. */
export class CentreSample {
  private readonly sample = new Int32Array(MOST_CENTRES);
  /** By family: the centre of the lot that was last looked at, which may have a set-up to share. */
  private readonly hints: Int32Array;

  constructor(
    private readonly state: SearchState,
    private readonly random: Random,
  ) {
    this.hints = new Int32Array(state.instance.families.size).fill(NO_CENTRE);
  }

  /** The next call may overwrite it. */
  of(task: number): Int32Array {
    const choices = this.state.instance.choices[task];
    return choices.length <= MOST_CENTRES ? choices : this.draw(task, choices);
  }

  private draw(task: number, choices: Int32Array): Int32Array {
    const { sample, hints, random } = this;
    const own = this.state.centre[task];
    const family = this.state.instance.family[task];
    for (let at = 0; at < sample.length; at++) sample[at] = choices[random.below(choices.length)];
    if (own === NO_CENTRE) return sample;
    sample[0] = own;
    if (family === NO_FAMILY) return sample;
    if (hints[family] !== own && choices.includes(hints[family])) sample[1] = hints[family];
    if (random.chance(0.5)) hints[family] = own;
    return sample;
  }
}
