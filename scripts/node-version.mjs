const numberOf = (version) => version.split('.').reduce((sum, part) => sum * 1000 + Number.parseInt(part), 0);

/** How a version of Node stands to a range such as `^20.19.0 || >=24.11.0`, whose parts ascend. */
export function supportOf(version, range) {
  const parts = range.split('||').map((part) => /(\^|>=)((\d+)\.\d+\.\d+)/.exec(part));
  const reached = parts.filter(([, , lowest]) => numberOf(version) >= numberOf(lowest));
  if (reached.length === 0) return 'too old';
  const isMet = reached.some(([, kind, , major]) => kind === '>=' || version.startsWith(`${major}.`));
  return isMet ? 'supported' : 'unsupported';
}
