import type { PluginRule } from './framework/define-rule.js';
import noBashSyntax from './no-bash-syntax.js';
import noDoubleEscaping from './no-double-escaping/rule.js';
import noDynamicCommand from './no-dynamic-command.js';
import noEchoRedirect from './no-echo-redirect.js';
import noEmptyArgument from './no-empty-argument/rule.js';
import noFloatingCommand from './no-floating-command/rule.js';
import noIneffectiveCatch from './no-ineffective-catch/rule.js';
import noInteractiveCommand from './no-interactive-command/rule.js';
import noJoinedArguments from './no-joined-arguments/rule.js';
import noLostEscape from './no-lost-escape/rule.js';
import noLostShellState from './no-lost-shell-state/rule.js';
import noMaskedFailure from './no-masked-failure.js';
import noMisreadCommand from './no-misread-command.js';
import noMisusedResult from './no-misused-result/rule.js';
import noOptionInjection from './no-option-injection/rule.js';
import noQuotedInterpolation from './no-quoted-interpolation/rule.js';
import noScriptInterpolation from './no-script-interpolation.js';
import noUnexpandedValue from './no-unexpanded-value.js';
import noUnportableCommand from './no-unportable-command.js';
import noUnreachableStatusCheck from './no-unreachable-status-check/rule.js';
import noUnsafeContext from './no-unsafe-context/rule.js';
import noUnsafeRaw from './no-unsafe-raw/rule.js';
import noUnsupportedApi from './no-unsupported-api/rule.js';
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
  noUnreachableStatusCheck,
  noMaskedFailure,
  noFloatingCommand,
  noUnsupportedApi,
  noMisusedResult,
  noLostShellState,
  noUnexpandedValue,
  noMisreadCommand,
  noBashSyntax,
  noOptionInjection,
  noInteractiveCommand,
  noUnportableCommand,
];
