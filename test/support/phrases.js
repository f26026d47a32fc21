/* global expect */
import { installLanguages } from '#languages';

await installLanguages();

const isWorded = (value) => value?.phrases?.isWorded === true && !(value instanceof Error);
const isMatcher = (value) => typeof value?.asymmetricMatch === 'function';

// Tests state what a record says, in English. The phrase behind it has tests of its own, and so do the codes.
expect.addEqualityTesters([
  function (actual, expected, testers) {
    if (!isWorded(actual) || isWorded(expected) || isMatcher(expected)) return undefined;
    const { phrases, ...record } = actual;
    return this.equals(record, expected, testers);
  },
]);
