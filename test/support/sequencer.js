import { relative } from 'node:path';
import Sequencer from '@jest/test-sequencer';

/** Suites that start servers, then those that search or simulate. */
const LONGEST_FIRST = [
  /^test\b/,
  /^(libs.(solver|simulation|desk|store|production.src.planning)|apps.cli.src.demo)\b/,
];

function rankOf({ path, context }) {
  const rank = LONGEST_FIRST.findIndex((kind) => kind.test(relative(context.config.rootDir, path)));
  return rank < 0 ? LONGEST_FIRST.length : rank;
}

/** Jest goes by file size until it knows the times, and so could end on one long suite while the other core idles. */
export default class LongestFirst extends Sequencer {
  sort(tests) {
    return super.sort(tests).sort((a, b) => rankOf(a) - rankOf(b));
  }
}
