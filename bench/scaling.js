import { Linter } from 'eslint';
import plugin from '../dist/index.js';
import { fileWithHoles, fileWithTemplates } from './generate.js';
import { median } from './measure.js';

const ROUNDS = 15;

/**
 * Milliseconds that the rules add to a lint of text that is already parsed.
 * @param {string} code
 */
function rulesTime(code) {
  const linter = new Linter();
  const options = { filename: 'file.js', stats: true };
  linter.verify(code, [plugin.configs.recommended], options);
  const [pass] = Reflect.get(linter, 'getTimes').call(linter).passes;
  return Object.values(pass.rules).reduce((sum, { total }) => sum + total, 0);
}

/**
 * @param {(count: number) => string} generate
 * @param {number} count
 */
function growth(generate, count) {
  const [small, large] = [generate(count), generate(count * 10)];
  const rounds = Array.from({ length: ROUNDS }, () => [rulesTime(small), rulesTime(large)]);
  const [before = NaN, after = NaN] = [0, 1].map((at) => median(rounds.map((row) => row[at])));
  return {
    sizes: `${count} and ${count * 10}`,
    milliseconds: `${before.toFixed(1)} and ${after.toFixed(1)}`,
    ratio: Number((after / before).toFixed(1)),
  };
}

export const scaling = () => ({
  'templates in one file': growth(fileWithTemplates, 200),
  'holes in one template': growth(fileWithHoles, 200),
});
