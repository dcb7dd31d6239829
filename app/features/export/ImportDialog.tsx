import { FolderOpen } from 'lucide-react';
import { type ReactElement, useEffect, useState } from 'react';
import { messageOf } from '../../../engine/errors.ts';
import { type Imported, type ImportOptions, NONLINEARITIES, splitNames } from '../../../engine/import/pytorch.ts';
import { SAVING_IN_PYTHON } from '../../../engine/import/state-dict.ts';
import { switchTo } from '../../state/storage/projects.ts';
import { Button } from '../../ui/Button.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import type { DialogProps } from '../../ui/dialogs.tsx';
import { CheckField, SelectField, TextField } from '../../ui/fields.tsx';
import { pickFile } from '../../ui/files.ts';
import { Notice } from '../../ui/layout.tsx';
import { notify, notifyError } from '../../ui/toasts.ts';
import { CodeToCopy } from './CodeToCopy.tsx';
import styles from './export.module.css';
import { inExportWorker } from './worker.ts';

interface Choice extends ImportOptions {
  file: File;
}

interface Reading {
  prefixes: string[];
  imported?: Imported;
  problem?: string;
}

async function read({ file, ...options }: Choice): Promise<Reading> {
  let prefixes: string[] = [];
  try {
    return await inExportWorker(async (remote) => {
      prefixes = await remote.prefixes(file);
      const name = file.name.replace(/\.json$/i, '');
      return { prefixes, imported: await remote.read(file, { name, prefix: prefixes[0], ...options }) };
    });
  } catch (error) {
    return { prefixes, problem: messageOf(error) };
  }
}

export function ImportDialog({ onClose }: DialogProps): ReactElement {
  const [choice, setChoice] = useState<Choice>();
  const [reading, setReading] = useState<Reading>();
  useEffect(() => {
    let isCurrent = true;
    if (choice) void read(choice).then((result) => isCurrent && setReading(result));
    return () => {
      isCurrent = false;
    };
  }, [choice]);

  const pick = async (): Promise<void> => {
    const file = await pickFile('.json');
    if (!file) return;
    setReading(undefined);
    setChoice({ file, addReadOut: true });
  };
  // Read again, since a name may have been typed since the last reading.
  const open = async (): Promise<void> => {
    const { imported } = choice ? await read(choice) : {};
    if (!imported) return;
    await switchTo(imported.project);
    onClose();
    notify('Imported. To look inside, drop a file with its input columns and a target column.', 'success');
  };
  const footer = (
    <Button look="primary" disabled={!reading?.imported} onClick={() => open().catch(notifyError)}>
      Open as a project
    </Button>
  );

  return (
    <Dialog title="Import from PyTorch" width={42} onClose={onClose} footer={footer}>
      <div className={styles.steps}>
        <p>Save an nn.RNN, nn.LSTM or nn.GRU as JSON, alone or with the nn.Linear that reads it out:</p>
        <CodeToCopy code={SAVING_IN_PYTHON} />
        <div className={styles.file}>
          <Button icon={FolderOpen} data-autofocus onClick={pick}>
            Choose the file
          </Button>
          <span className="muted">{choice && (reading ? choice.file.name : 'Reading…')}</span>
        </div>
        {reading?.problem && <Notice tone="error">{reading.problem}</Notice>}
        {reading?.imported && <Notice tone="success">{reading.imported.summary}</Notice>}
        {reading?.imported?.warning && <Notice tone="warning">{reading.imported.warning}</Notice>}
        {choice && reading && <Options choice={choice} reading={reading} onChange={setChoice} />}
      </div>
    </Dialog>
  );
}

interface OptionsProps {
  choice: Choice;
  reading: Reading;
  onChange(choice: Choice): void;
}

function Options({ choice, reading: { prefixes, imported }, onChange }: OptionsProps): ReactElement {
  const names = (side: 'inputs' | 'outputs', label: string): ReactElement => (
    <TextField
      label={label}
      placeholder="Optional: names in your data, with commas"
      value={choice[side]?.join(', ') ?? ''}
      onChange={(text) => onChange({ ...choice, [side]: text.trim() ? splitNames(text) : undefined })}
    />
  );
  const isNaming = Boolean(imported ?? choice.inputs ?? choice.outputs);
  return (
    <>
      {prefixes.length > 1 && (
        <SelectField
          label="Module"
          value={choice.prefix ?? prefixes[0]}
          choices={prefixes.map((value) => ({ value, label: value.slice(0, -1) || 'The model itself' }))}
          onChange={(prefix) => onChange({ ...choice, prefix })}
        />
      )}
      {imported?.module === 'nn.RNN' && (
        <SelectField
          label="Nonlinearity (not in the file)"
          value={choice.nonlinearity ?? 'tanh'}
          choices={NONLINEARITIES}
          onChange={(nonlinearity) => onChange({ ...choice, nonlinearity })}
        />
      )}
      {isNaming && names('inputs', 'Input columns')}
      {isNaming && names('outputs', 'Output columns')}
      {imported && !imported.foundReadOut && (
        <CheckField
          label="Add an untrained read-out, so that it fits data with any target"
          value={choice.addReadOut ?? false}
          onChange={(addReadOut) => onChange({ ...choice, addReadOut })}
        />
      )}
    </>
  );
}
