/** Under CI a skipped test is a failure: a missing prerequisite must not look like a pass. */
export default class NoSkipsReporter {
  #error;

  onRunComplete(_contexts, { numPendingTests, numTodoTests }) {
    const skipped = numPendingTests + numTodoTests;
    if (process.env.CI !== 'true' || skipped === 0) return;
    this.#error = new Error(`${skipped} tests were skipped, which CI=true forbids.`);
    console.error(this.#error.message);
  }

  getLastError() {
    return this.#error;
  }
}
