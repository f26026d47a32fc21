import Sequencer from '@jest/test-sequencer';

/** Suites that start servers, then those that search or simulate, then the quick ones. */
const rankOf = ({ context }) => ['slow', 'unit'].indexOf(context.config.displayName?.name);

/** Jest goes by file size until it knows the times, and so could end on one long suite while the other core idles. */
export default class LongestFirst extends Sequencer {
  sort(tests) {
    return super.sort(tests).sort((a, b) => rankOf(a) - rankOf(b));
  }
}
