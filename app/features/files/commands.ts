import { Download, FilePlus2, FolderOpen } from 'lucide-react';
import { newProject } from '../../state/storage/projects.ts';
import { saveToFile } from '../../state/storage/save-file.ts';
import type { Command } from '../../ui/commands/command.ts';
import { pickProject } from './open.ts';

const group = 'File';

export const COMMANDS = {
  // Browsers keep Mod+N for themselves.
  new: { label: 'New project', group, icon: FilePlus2, keys: ['Alt+N'], run: newProject },
  open: { label: 'Open a file…', group, icon: FolderOpen, keys: ['Mod+O'], whileTyping: true, run: pickProject },
  save: { label: 'Save to a file', group, icon: Download, keys: ['Mod+S'], whileTyping: true, run: saveToFile },
} satisfies Record<string, Command>;
