import noQuotedInterpolation from './no-quoted-interpolation.js';
import noUnsafeRaw from './no-unsafe-raw.js';
import preferLiteral from './prefer-literal.js';
import type { PluginRule } from './support/define-rule.js';

export const RULES: readonly PluginRule[] = [noQuotedInterpolation, noUnsafeRaw, preferLiteral];
