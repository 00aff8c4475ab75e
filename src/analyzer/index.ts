export type { Settings } from '../project/settings.js';
export { analyze } from './analyze.js';
export { DEFAULT_SAMPLE, explain, type ExplainOptions } from './explain.js';
export type {
  ExplainedTemplate,
  ExplainedValue,
  Explanation,
  OtherTemplate,
  PredictedCommand,
  Prediction,
} from './explanation.js';
export {
  ParseError,
  type Analysis,
  type AnalyzeOptions,
  type Evidence,
  type Finding,
  type FindingRewrite,
  type RelatedLocation,
  type Strikes,
  type SourceOptions,
  type UncheckedTemplate,
} from './api-types.js';
