export type { Settings } from '../project/settings.js';
export { analyze, explain } from './analyze.js';
export { DEFAULT_SAMPLE } from './explanation.js';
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
  type ExplainOptions,
  type Finding,
  type FindingRewrite,
  type RelatedLocation,
  type Strikes,
  type SourceOptions,
  type UncheckedTemplate,
} from './api-types.js';
