import type { ExportFormat, ExportOptions } from '../../../engine/export/formats.ts';
import { nameOf } from '../../state/project/read.ts';
import { latestProject, trainedProject } from '../../state/storage/save-file.ts';
import { download } from '../../ui/files.ts';
import { inExportWorker } from './worker.ts';

const FILES: Record<ExportFormat, { ending: string; type: string }> = {
  json: { ending: 'weights.json', type: 'application/json' },
  js: { ending: 'mjs', type: 'text/javascript' },
  onnx: { ending: 'onnx', type: 'application/octet-stream' },
  pytorch: { ending: 'pytorch.zip', type: 'application/zip' },
  c: { ending: 'zip', type: 'application/zip' },
};

export async function downloadExport(format: ExportFormat, options: ExportOptions = {}): Promise<void> {
  // PyTorch is where a model goes when it is too large to train here, so it need not have been trained.
  const project = await (format === 'pytorch' ? latestProject() : trainedProject());
  const content = await inExportWorker((remote) => remote.write(project, format, options));
  const stem = options.name ?? `${nameOf(project)}${options.sequence ? '.sequence' : ''}`;
  download(`${stem}.${FILES[format].ending}`, content, FILES[format].type);
}
