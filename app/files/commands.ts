import { Download, FilePlus2, FolderOpen } from 'lucide-react';
import type { Command } from '../commands/command.ts';
import { newProject } from '../storage/projects.ts';
import { pickProject, takeDroppedProject } from './open.ts';
import { saveToFile } from './save.ts';

const group = 'File';

export const COMMANDS = {
  // Browsers keep Mod+N for themselves.
  new: { label: 'New project', group, icon: FilePlus2, keys: ['Alt+N'], run: newProject },
  open: { label: 'Open a file…', group, icon: FolderOpen, keys: ['Mod+O'], whileTyping: true, run: pickProject },
  save: { label: 'Save to a file', group, icon: Download, keys: ['Mod+S'], whileTyping: true, run: saveToFile },
} satisfies Record<string, Command>;

// In the capture phase, so that a project opens before the data dropped with it is read.
addEventListener('drop', takeDroppedProject, { capture: true });
