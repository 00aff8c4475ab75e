export type { Settings } from '../analysis/settings.js';
export { analyze, type Analysis, type AnalyzeOptions, type Finding } from './analyze.js';
export {
  DEFAULT_SAMPLE,
  explain,
  type ExplainedTemplate,
  type ExplainOptions,
  type Explanation,
  type OtherTemplate,
} from './explain.js';
export type { ExplainedValue } from './places.js';
export type { Prediction, PredictedCommand } from './predict.js';
export { ParseError, type SourceOptions } from './source-linter.js';
