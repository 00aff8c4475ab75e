import { platformsAt } from '../flow/platforms.js';
import type { Platform } from '../libraries/types.js';
import type { Template } from './template.js';

/** The systems on which a template can run, by the `platforms` setting and the tests on the way to it. */
export const systemsOf = ({ file, node }: Template): Platform[] =>
  platformsAt(file.flow, node).filter((each) => file.settings.platforms?.includes(each) ?? true);
