import { format } from 'prettier';

/** @type {import('eslint-doc-generator').GenerateOptions} */
export default {
  ignoreConfig: ['all'],
  configEmoji: [['bugs', '🐛']],
  pathRuleList: 'docs/settings.md',
  ruleListColumns: ['name', 'configsError', 'configsWarn', 'fixable', 'hasSuggestions', 'options'],
  ruleDocTitleFormat: 'name',
  ruleDocSectionInclude: ['Wrong', 'Right', 'When to turn it off'],
  postprocess: (text) => format(text, { parser: 'markdown', embeddedLanguageFormatting: 'off' }),
};
