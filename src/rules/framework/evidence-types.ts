// These types are published, so they name no syntax tree.

/** When a fault does its harm. docs/settings.md has an example of each. */
export type Strikes =
  'every-run' | 'on-failure' | 'shown-value' | 'some-value' | 'other-version' | 'never';

/** What goes wrong, in a form that a reader can check at a glance. */
export interface Evidence {
  /** One line, such as "With notes = didn't, gh receives" or "When git fails, line 4 still runs". */
  summary: string;
  /** What follows the summary, shown as it is: an argument, a command, a value. */
  shown?: string;
  /** The values that were tried, by the names of their holes. */
  samples?: Readonly<Record<string, string>>;
  /** The programs that then start, each with its arguments. */
  calls?: readonly (readonly string[])[];
}
