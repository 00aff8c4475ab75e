/** Shell syntax that some libraries lack. Each name reads as the object of "has no". */
export type Construct =
  | 'here-documents'
  | 'here-strings'
  | 'process substitution'
  | 'command substitution'
  | 'arithmetic'
  | '${...} expansion'
  | "$'...' quotes"
  | 'brace expansion'
  | 'loops'
  | 'case statements'
  | 'if statements'
  | 'functions'
  | '{ ...; } groups'
  | '[[ ... ]] tests'
  | 'background jobs'
  | '! negation'
  | '|& pipes'
  | 'second redirection on one command'
  | 'operators'
  | 'variables'
  | 'quotes';

/** Missing from the small shells of both Bun and dax. */
export const BEYOND_SMALL_SHELLS: readonly Construct[] = [
  'here-documents',
  'here-strings',
  'process substitution',
  'arithmetic',
  '${...} expansion',
  "$'...' quotes",
  'loops',
  'case statements',
  'functions',
  '{ ...; } groups',
  'background jobs',
  '|& pipes',
  'second redirection on one command',
];
