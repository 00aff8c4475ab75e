import { ESLint } from 'eslint';
import plugin from '../dist/index.js';
import { fileWithHoles, fileWithTemplates } from './generate.js';
import { median } from './measure.js';

const ROUNDS = 9;

const eslint = new ESLint({
  overrideConfigFile: true,
  overrideConfig: plugin.configs.recommended,
  stats: true,
});

/**
 * Milliseconds that the rules take on one file, by ESLint's own count.
 * @param {string} code
 */
async function rulesTime(code) {
  const [result] = await eslint.lintText(code);
  const rules = Object.values(result?.stats?.times.passes[0]?.rules ?? {});
  return rules.reduce((sum, { total }) => sum + total, 0);
}

/**
 * @param {(count: number) => string} generate
 * @param {number} count
 */
async function growth(generate, count) {
  const [small, large] = [generate(count), generate(count * 10)];
  const smallTimes = [];
  const largeTimes = [];
  for (let round = 0; round < ROUNDS; round++) {
    // Ten small runs allocate as much as one large, so garbage collection weighs on both alike.
    let total = 0;
    for (let run = 0; run < 10; run++) total += await rulesTime(small);
    smallTimes.push(total / 10);
    largeTimes.push(await rulesTime(large));
  }
  const [before, after] = [median(smallTimes), median(largeTimes)];
  return {
    sizes: `${count} and ${count * 10}`,
    milliseconds: `${before.toFixed(1)} and ${after.toFixed(1)}`,
    ratio: Number((after / before).toFixed(1)),
  };
}

export const scaling = async () => ({
  'templates in one file': await growth(fileWithTemplates, 200),
  'holes in one template': await growth(fileWithHoles, 200),
});
