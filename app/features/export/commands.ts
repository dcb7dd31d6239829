import { Box, Boxes, Braces, Cpu, FileCode, FileInput, Flame } from 'lucide-react';
import type { ExportFormat, ExportOptions } from '../../../engine/export/formats.ts';
import type { Command } from '../../ui/commands/command.ts';
import { openDialog } from '../../ui/dialogs.tsx';

export interface ExplainedCommand extends Command {
  /** What it is for, shown under its label in the menu. */
  purpose: string;
}

const group = 'Export';

function exporting(format: ExportFormat, options?: ExportOptions): Command['run'] {
  return async () => (await import('./download.ts')).downloadExport(format, options);
}

export const COMMANDS = {
  json: {
    label: 'Trained weights (JSON)',
    purpose: 'Graph, equations and weights; opens here again',
    group,
    icon: Braces,
    run: exporting('json'),
  },
  js: {
    label: 'JavaScript module',
    purpose: 'Runs in a page or in Node, with no dependencies',
    group,
    icon: FileCode,
    run: exporting('js'),
  },
  onnx: {
    label: 'ONNX model',
    purpose: 'One timestep, for other languages and devices',
    group,
    icon: Box,
    run: exporting('onnx'),
  },
  onnxSequence: {
    label: 'ONNX for whole sequences',
    purpose: 'All timesteps in one call; may be bidirectional',
    group,
    icon: Boxes,
    run: exporting('onnx', { sequence: true }),
  },
  c: {
    label: 'C for microcontrollers…',
    purpose: 'Readable C99, which is also an Arduino library',
    group,
    icon: Cpu,
    run: () => openDialog(async () => (await import('./CDialog.tsx')).CDialog),
  },
  pytorch: {
    label: 'PyTorch folder (zip)',
    purpose: 'A module and a script, to train on bigger machines',
    group,
    icon: Flame,
    run: exporting('pytorch'),
  },
  import: {
    label: 'Import from PyTorch or TensorFlow.js…',
    purpose: 'Look inside a model that you trained elsewhere',
    group,
    icon: FileInput,
    run: () => openDialog(async () => (await import('./ImportDialog.tsx')).ImportDialog),
  },
} satisfies Record<string, ExplainedCommand>;
