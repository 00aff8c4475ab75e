import type { PluginRule } from './framework/define-rule.js';
import noDoubleEscaping from './no-double-escaping/rule.js';
import noDynamicCommand from './no-dynamic-command.js';
import noEchoRedirect from './no-echo-redirect.js';
import noEmptyArgument from './no-empty-argument/rule.js';
import noIneffectiveCatch from './no-ineffective-catch.js';
import noJoinedArguments from './no-joined-arguments.js';
import noLostEscape from './no-lost-escape.js';
import noQuotedInterpolation from './no-quoted-interpolation/rule.js';
import noScriptInterpolation from './no-script-interpolation.js';
import noUnsafeContext from './no-unsafe-context.js';
import noUnsafeRaw from './no-unsafe-raw/rule.js';
import preferLiteral from './prefer-literal/rule.js';
import validShellSyntax from './valid-shell-syntax/rule.js';

export const RULES: readonly PluginRule[] = [
  noQuotedInterpolation,
  noUnsafeRaw,
  preferLiteral,
  noDynamicCommand,
  noScriptInterpolation,
  noUnsafeContext,
  noJoinedArguments,
  noEmptyArgument,
  noDoubleEscaping,
  validShellSyntax,
  noLostEscape,
  noEchoRedirect,
  noIneffectiveCatch,
];
