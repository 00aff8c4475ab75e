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

/** Text that holds several signs at once, which is what trips a library's own parser. */
export const COMBINED_VALUES = [
  '| flag | what "it" does |',
  `| "a b" | it's ran | ran |`,
  'say "hi there" | ran',
  "it's a | ran | b",
  "it's | ran",
  'a | b $(ran)',
  'a "b; ran; c" (d)',
  'C:\\ | "x" \\',
];

/** Both of these, and text that tries to run the stand-in `ran` or to upset the shell. */
export const AWKWARD_VALUES = [
  ...EVERYDAY_VALUES,
  ...COMBINED_VALUES,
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
