// scripts/lint gives ESLint each page's scripts joined, as the page has them.
module.exports = [
  require('@eslint/js').configs.recommended,
  {
    languageOptions: {
      sourceType: 'script',
      globals: { ...require('globals').browser, echarts: 'readonly' },
    },
    // A page need not use all of the scripts that the pages share.
    rules: { 'no-unused-vars': ['error', { vars: 'local' }], eqeqeq: ['error', 'smart'] },
  },
];
