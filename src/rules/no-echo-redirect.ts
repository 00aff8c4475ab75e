import { echoedValuesOf } from '../analysis/echoed-values.js';
import { echoToPrintf } from '../fixes/printf.js';
import { defineRule } from './support/define-rule.js';

export default defineRule({
  name: 'no-echo-redirect',
  description: 'Disallow writing a value to a file or pipe through `echo`',
  level: 'warn',
  hasSuggestions: true,
  messages: {
    notWritten:
      "The echo of {{subject}} can print the redirection instead of writing `{{name}}` to the file. Use printf '%s\\\\n' or fs.writeFile().",
    file: "echo can alter `{{name}}` on its way to the file, as it may read backslashes and options. Use printf '%s\\\\n' or fs.writeFile().",
    pipe: "echo can alter `{{name}}` on its way into the pipe, as it may read backslashes and options. Use printf '%s\\\\n' or the stdin option.",
    usePrintf: 'Use printf.',
  },
  appliesTo: (library) => !!library.echoAltersValues,

  create: ({ report }) => ({
    template(template) {
      for (const echoed of echoedValuesOf(template)) {
        const { echo, destination, holes } = echoed;
        const ignores = destination === 'file' ? template.library.echoIgnoresRedirects : undefined;
        report({
          range: template.text.rangeOf(echo.word),
          messageId: ignores?.isCertain ? 'notWritten' : destination,
          data: { name: holes[0]?.name ?? '', subject: ignores?.subject ?? '' },
          suggestions: [{ messageId: 'usePrintf', edits: echoToPrintf(template, echoed) }],
        });
      }
    },
  }),
});
