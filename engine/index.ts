// The library's public API, described in docs/library.md. Everything else in the engine may change between releases.
export type { BackendChoice } from './backends/choose.ts';
export { UnrollError } from './errors.ts';
export { type Exported, type ExportFormat, type ExportOptions, exportProject } from './export/formats.ts';
export { loadProject } from './files/load.ts';
export { saveProject } from './files/save.ts';
export { type FindOptions, type FindResult, findModel } from './library/find.ts';
export { createModel, type Model, type Result, type RunOptions } from './library/model.ts';
export type { Columns } from './library/rows.ts';
export type { Runner } from './library/runner.ts';
export type { State } from './library/state.ts';
export type { Report, ReportOptions } from './model/report.ts';
export type { Project } from './project/schema.ts';
