import type { Trait } from '../libraries/versions.js';
import { HOLE } from '../shell/types.js';
import type { Hole, Template } from '../templates/template.js';
import { outline } from '../values/outline.js';

/** A fix has to hold on the versions with this trait. With no version at all, fixes are made for a current release. */
export const mustFit = ({ version }: Template, trait: Trait | undefined): boolean =>
  trait !== undefined && (version.range !== undefined || !!version.mayBeOld);

/** As in command-stream 0.20, a value may be exact in the author's quotes, but be taken as already quoted without them. */
export const mayBeSaferInQuotes = (template: Template): boolean =>
  mustFit(template, template.library.scansQuotes) && !!template.library.trustsPreQuoted;

const QUOTES_AT_BOTH_ENDS = new RegExp(`^(?:${HOLE}|["'${HOLE}].*["'${HOLE}])$`, 's');

/** The value may start and end with a quote. */
export const mayLookQuoted = ({ value }: Hole): boolean =>
  !value.needsNoQuotes &&
  !value.isLiteral &&
  value.spellings.some((text) => QUOTES_AT_BOTH_ENDS.test(outline(text)));

/** A value may bring a `|` at run time, and so call up the library's own parser. */
export const mayGainPipeSign = (template: Template): boolean =>
  mustFit(template, template.library.misparsesQuotes) &&
  template.holes.some(({ value }) => !value.isConstant);
