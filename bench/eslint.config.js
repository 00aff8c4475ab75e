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

export default [
  { linterOptions: { reportUnusedDisableDirectives: 'off' } },
  await SUBJECTS[process.env.BENCH_SUBJECT ?? 'floor']?.(),
];
