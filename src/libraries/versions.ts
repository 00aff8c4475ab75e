/** A behaviour that some version in use has. */
export interface Trait {
  /** Who has it, for a message: "command-stream 0.19.0", or "command-stream before 0.20". */
  subject: string;
  /** Every version that may be in use has it. */
  isCertain: boolean;
  /** It is certain, or no version is known and the newest releases have it. */
  isInUse: boolean;
}

/** Asks about the versions that may be in use. Each answer is undefined when none of them fits. */
export interface Versions {
  isKnown: boolean;
  all: Trait;
  before(version: string): Trait | undefined;
  from(version: string): Trait | undefined;
}

/** A trait of old releases, which are no concern until some version is known. */
export const ifKnownBefore = (versions: Versions, version: string): Trait | undefined =>
  versions.isKnown ? versions.before(version) : undefined;
