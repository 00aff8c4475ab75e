/** Text that turns up in release notes. */
export const EVERYDAY_VALUES = [
  "didn't",
  "it's user's choice",
  'say "hi" now',
  `both ' and " here`,
  'a `ran` b',
  'two\nlines',
  '$100',
  'back\\slash \\n end\\',
];

/** The same, and text that tries to run the stand-in `ran` or to upset the shell. */
export const AWKWARD_VALUES = [
  ...EVERYDAY_VALUES,
  '$(ran)',
  "x'; ran; '",
  'x"; ran; "',
  'x\nran\n',
  'a | ran',
  '  padded  ',
  '*',
  '#hash ~ {a,b} !',
  'naïve 🚀',
  "'quoted'",
  `"' ; ran ; '"`,
  '',
];
