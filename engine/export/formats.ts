// Every way out of Unroll. Each is generated from the compiled program, so none knows any particular cell.
import { quote, UnrollError } from '../errors.ts';
import { saveProject } from '../files/save.ts';
import type { Project } from '../project/schema.ts';
import { cFolder } from './c/folder.ts';
import { javascriptModule } from './javascript/module.ts';
import { selfContained } from './json.ts';
import { onnxModel } from './onnx/model.ts';
import { pytorchFolder } from './pytorch/folder.ts';

export const EXPORT_FORMATS = ['json', 'js', 'pytorch', 'onnx', 'c'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

/** One file's content, or a folder's by path. */
export type Exported = { file: string | Uint8Array } | { folder: Record<string, string> };

export interface ExportOptions {
  /** For C: the prefix of its files, functions and macros. */
  name?: string;
  /** For ONNX: whole sequences instead of one timestep. */
  sequence?: boolean;
}

const EXPORTERS: Record<ExportFormat, (project: Project, options: ExportOptions) => Exported> = {
  json: (project) => ({ file: saveProject(selfContained(project)) }),
  js: (project) => ({ file: javascriptModule(selfContained(project)) }),
  pytorch: (project) => ({ folder: pytorchFolder(project) }),
  onnx: (project, { sequence }) => ({ file: onnxModel(selfContained(project), sequence) }),
  c: (project, { name }) => ({ folder: cFolder(selfContained(project), name) }),
};

/** Weights that the project lacks are initialised from its seed. */
export function exportProject(project: Project, format: ExportFormat, options: ExportOptions = {}): Exported {
  if (!EXPORT_FORMATS.includes(format)) {
    throw new UnrollError(`There is no format ${quote(String(format))}. Choose one of ${EXPORT_FORMATS.join(', ')}.`);
  }
  if (options.name !== undefined && format !== 'c') {
    throw new UnrollError('Only the c format takes a name. Leave it out.');
  }
  if (options.sequence && format !== 'onnx') {
    throw new UnrollError('Only the onnx format has a separate form for whole sequences. Leave that option out.');
  }
  return EXPORTERS[format](project, options);
}
