import { format } from 'prettier';

/** @type {import('eslint-doc-generator').GenerateOptions} */
export default {
  ignoreConfig: ['all'],
  configEmoji: [['bugs', '🐛']],
  ruleDocTitleFormat: 'name',
  ruleDocSectionInclude: ['Wrong', 'Right', 'When to turn it off'],
  postprocess: (text) => format(text, { parser: 'markdown', embeddedLanguageFormatting: 'off' }),
};
