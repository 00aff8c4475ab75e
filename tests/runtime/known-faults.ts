import satisfies from 'semver/functions/satisfies.js';

/**
 * Faults of a library that a value sets off, and that no way of writing a bare value avoids.
 * They excuse nothing in a template that delivered everyday values before its fix.
 */
const KNOWN_FAULTS = [
  {
    name: 'a value in quotes is taken as already quoted',
    versions: '<0.21',
    value: /^(["'])[^]*\1$/,
    isModelled: true,
  },
  {
    name: "the library's parser garbles an apostrophe in a value",
    versions: '<0.20.4',
    value: /'/,
  },
  { name: 'a | in a value calls up the pipeline code', versions: '<0.20.4', value: /\|/ },
  {
    name: "the library's parser takes a backslash at the end of a value for an escape",
    versions: '<0.20.4',
    value: /\\$/,
  },
  {
    name: 'an empty value leaves no argument',
    library: 'zx',
    versions: '<8.4',
    value: /^$/,
    mustNotFollowFix: true,
  },
];

/** The known fault that the values which a snippet uses set off, if any. */
export function knownFaultOf({ library, version, source }, code, values) {
  const used = Object.keys(values).filter((name) =>
    new RegExp(`\\b${name}\\b(?![\\w.])`).test(code),
  );
  return KNOWN_FAULTS.find(
    (fault) =>
      fault.library === library &&
      satisfies(version ?? '', fault.versions) &&
      (fault.isModelled || !source.startsWith('model:')) &&
      used.some((name) => fault.value.test(values[name])),
  );
}
