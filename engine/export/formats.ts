// Every way out of Unroll. Each is generated from the compiled program, so none knows any particular cell.
import { saveProject } from '../files/save.ts';
import type { Project } from '../project/schema.ts';
import { javascriptModule } from './javascript/module.ts';
import { selfContained } from './json.ts';
import { onnxModel } from './onnx/model.ts';
import { pytorchFolder } from './pytorch/folder.ts';

export const EXPORT_FORMATS = ['json', 'js', 'pytorch', 'onnx'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

/** One file's content, or a folder's by name. */
export type Exported = { file: string | Uint8Array } | { folder: Record<string, string> };

const EXPORTERS: Record<ExportFormat, (project: Project) => Exported> = {
  json: (project) => ({ file: saveProject(selfContained(project)) }),
  js: (project) => ({ file: javascriptModule(selfContained(project)) }),
  pytorch: (project) => ({ folder: pytorchFolder(project) }),
  onnx: (project) => ({ file: onnxModel(selfContained(project)) }),
};

/** Weights that the project lacks are initialised from its seed. */
export function exportProject(project: Project, format: ExportFormat): Exported {
  return EXPORTERS[format](project);
}
