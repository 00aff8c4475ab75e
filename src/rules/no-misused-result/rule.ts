import { firstFound } from '../../lists.js';
import { defineRule } from '../framework/define-rule.js';
import { helperPlacesOf, placed } from '../framework/place-report.js';
import { RESULT_MESSAGES } from './messages.js';
import { alwaysTrue, methodAsText, objectAsText, objectInHole, objectInString } from './objects.js';
import { keptLineBreak, streamAsInput, takenForString } from './output.js';
import { chunkWithoutData, readTooEarly } from './results.js';
import { mixedWithStderr, pipedPast, uncaptured } from './streams.js';

/** The first that finds fault with a place reports it. */
const CHECKS = [
  readTooEarly,
  objectInHole,
  objectInString,
  objectAsText,
  methodAsText,
  alwaysTrue,
  uncaptured,
  mixedWithStderr,
  pipedPast,
  keptLineBreak,
  takenForString,
  chunkWithoutData,
];

export default defineRule({
  name: 'no-misused-result',
  description: "Disallow using a command's result or output as something that it is not",
  level: 'warn',
  hasSuggestions: true,
  messages: RESULT_MESSAGES,
  appliesTo: () => true,

  create: ({ report }) => ({
    run(run) {
      for (const use of run.uses.filter(({ inside }) => inside.length === 0)) {
        const found = firstFound(CHECKS, (check) => check(run, use));
        if (!found) continue;
        const related = [...(found.related ?? []), ...helperPlacesOf(run)];
        const sure = placed(run, use, { ...found, related });
        if (sure) report(sure);
      }
      const input = streamAsInput(run);
      if (input) report(input);
    },
  }),
});
