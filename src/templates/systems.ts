import { isBehindUnknownTest, platformsAt } from '../flow/platforms.js';
import type { Platform } from '../libraries/types.js';
import type { Template } from './template.js';

/** The systems on which a template can run, by the `platforms` setting and the tests on the way to it. */
export const systemsOf = ({ file, node }: Template): Platform[] =>
  platformsAt(file.flow, node).filter((each) => file.settings.platforms?.includes(each) ?? true);

/** The template runs on no other system, or a test that cannot be worked out may see to that. */
export const mayRunOnlyOn = (template: Template, platform: Platform): boolean =>
  systemsOf(template).every(
    (each) => each === platform || isBehindUnknownTest(template.file.flow, template.node, each),
  );
