import { setFlagsFromString } from 'node:v8';
import vm from 'node:vm';
import { TestEnvironment } from 'jest-environment-node';

// Each suite compiles all its code anew, and most end before optimising it has paid: that took half their CPU time.
// So only much hotter code is optimised. The servers under test are left alone. Later Nodes have no such flag.
if (process.versions.node.startsWith('20.')) setFlagsFromString('--interrupt-budget=1000000');

/**
 * Jest's own environment, on an ordinary global object. Jest puts its globals behind a proxy, where each read of `Math`
 * or `Infinity` is hundreds of times slower, and that would be most of the time of the solver's tests.
 */
export default class PlainGlobals extends TestEnvironment {
  constructor(config, context) {
    const { createContext } = vm;
    vm.createContext = () => createContext(vm.constants.DONT_CONTEXTIFY);
    try {
      super(config, context);
    } finally {
      vm.createContext = createContext;
    }
  }
}
