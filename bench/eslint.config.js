/** @type {Record<string, () => Promise<import('eslint').Linter.Config>>} */
const SUBJECTS = {
  // With no rule at all, ESLint would skip work that any plugin causes.
  floor: async () => ({
    plugins: { floor: { rules: { empty: { create: () => ({}) } } } },
    rules: { 'floor/empty': 'error' },
  }),
  recommended: async () => (await import('../dist/index.js')).default.configs.recommended,
  security: async () => (await import('eslint-plugin-security')).default.configs.recommended,
};

// Loading the parser takes a second, which a project in JavaScript would not spend.
const typescript = process.env.BENCH_TYPESCRIPT
  ? {
      files: ['**/*.{ts,tsx,mts,cts}'],
      languageOptions: { parser: await import('@typescript-eslint/parser') },
    }
  : {};

export default [
  typescript,
  { linterOptions: { reportUnusedDisableDirectives: 'off' } },
  await SUBJECTS[process.env.BENCH_SUBJECT ?? 'floor']?.(),
];
