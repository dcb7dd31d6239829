import { FolderOpen } from 'lucide-react';
import { type ReactElement, useEffect, useState } from 'react';
import { messageOf } from '../../../engine/errors.ts';
import { HIDDEN_ACTIVATIONS, type ImportOptions, NONLINEARITIES, splitNames } from '../../../engine/import/options.ts';
import { listed, SAVING_IN_PYTHON } from '../../../engine/import/state-dict.ts';
import type { Reading } from '../../../workers/read-model.ts';
import { switchTo } from '../../state/storage/projects.ts';
import { Button } from '../../ui/Button.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import type { DialogProps } from '../../ui/dialogs.tsx';
import { CheckField, SelectField, TextField } from '../../ui/fields.tsx';
import { pickFiles } from '../../ui/files.ts';
import { Notice } from '../../ui/layout.tsx';
import { notify, notifyError } from '../../ui/toasts.ts';
import { CodeToCopy } from './CodeToCopy.tsx';
import styles from './export.module.css';
import type { Dropped } from './importing.ts';
import { inExportWorker } from './worker.ts';

interface Choice extends ImportOptions {
  files: File[];
}

function read({ files, ...options }: Choice): Promise<Reading> {
  return inExportWorker((remote) => remote.read(files, options)).catch((error) => ({ problem: messageOf(error) }));
}

export function ImportDialog({ onClose, dropped }: DialogProps & { dropped?: Dropped }): ReactElement {
  const [choice, setChoice] = useState<Choice | undefined>(dropped && { files: dropped.files, addReadOut: true });
  const [reading, setReading] = useState<Reading>();
  useEffect(() => {
    let isCurrent = true;
    if (choice) void read(choice).then((result) => isCurrent && setReading(result));
    return () => {
      isCurrent = false;
    };
  }, [choice]);

  const pick = async (): Promise<void> => {
    // Any file may be chosen, since some weight files have no ending.
    const files = await pickFiles('');
    if (files.length === 0) return;
    setReading(undefined);
    setChoice({ files, addReadOut: true });
  };
  // Read again, since a name may have been typed since the last reading.
  const open = async (): Promise<void> => {
    const { imported } = choice ? await read(choice) : {};
    if (!imported) return;
    await switchTo(imported.project);
    onClose();
    if (dropped?.afterwards) await dropped.afterwards();
    else notify('Imported. To look inside, drop a file with its input columns and a target column.', 'success');
  };
  const footer = (
    <Button look="primary" disabled={!reading?.imported} onClick={() => open().catch(notifyError)}>
      Open as a project
    </Button>
  );

  return (
    <Dialog
      title="Import from PyTorch or TensorFlow.js"
      help="docs/importing.md"
      width={42}
      onClose={onClose}
      footer={footer}
    >
      <div className={styles.steps}>
        {!reading?.imported && (
          <>
            <p>From PyTorch, choose a checkpoint, a safetensors file, or weights that were saved like this:</p>
            <CodeToCopy code={SAVING_IN_PYTHON} />
            <p>From TensorFlow.js, choose model.json together with its weight files.</p>
          </>
        )}
        <div className={styles.file}>
          <Button icon={FolderOpen} data-autofocus onClick={pick}>
            Choose the files
          </Button>
          <span className="muted">
            {choice && (reading ? choice.files.map(({ name }) => name).join(', ') : 'Reading…')}
          </span>
        </div>
        {reading && <Account {...reading} />}
        {choice && reading && <Options choice={choice} reading={reading} onChange={setChoice} />}
      </div>
    </Dialog>
  );
}

function Account({ problem, imported, unread = [] }: Reading): ReactElement {
  if (!imported) return <Notice tone="error">{problem}</Notice>;
  return (
    <>
      <Notice tone="success">{imported.summary}</Notice>
      {imported.warning && <Notice tone="warning">{imported.warning}</Notice>}
      {unread.length > 0 && <Notice tone="warning">Not part of this model, and not read: {listed(unread)}.</Notice>}
      {imported.notes.length > 0 && (
        <Notice tone="info">
          {imported.notes.map((note) => (
            <p key={note}>{note}</p>
          ))}
        </Notice>
      )}
    </>
  );
}

interface OptionsProps {
  choice: Choice;
  reading: Reading;
  onChange(choice: Choice): void;
}

function Options({ choice, reading: { prefixes = [], imported }, onChange }: OptionsProps): ReactElement {
  const names = (key: 'inputs' | 'outputs' | 'order', label: string, what = 'names in your data'): ReactElement => (
    <TextField
      label={label}
      placeholder={`Optional: ${what}, with commas`}
      value={choice[key]?.join(', ') ?? ''}
      onChange={(text) => onChange({ ...choice, [key]: text.trim() ? splitNames(text) : undefined })}
    />
  );
  const isNaming = Boolean(imported ?? choice.inputs ?? choice.outputs);
  const modules = prefixes.map((prefix) => ({
    value: prefix || '.',
    label: prefix.slice(0, -1) || 'The model itself',
  }));
  return (
    <>
      {prefixes.length > 1 && !choice.order && (
        <SelectField
          label="Module"
          value={choice.prefix === '' ? '.' : (choice.prefix ?? '')}
          choices={[{ value: '', label: 'All, in a row' }, ...modules]}
          onChange={(value) => onChange({ ...choice, prefix: value === '.' ? '' : value || undefined })}
        />
      )}
      {prefixes.some(Boolean) && names('order', 'Order of modules', 'from input to output')}
      {imported?.open.includes('nonlinearity') && (
        <SelectField
          label="Nonlinearity (not in the file)"
          value={choice.nonlinearity ?? 'tanh'}
          choices={NONLINEARITIES}
          onChange={(nonlinearity) => onChange({ ...choice, nonlinearity })}
        />
      )}
      {imported?.open.includes('activation') && (
        <SelectField
          label="Between linear layers"
          value={choice.activation ?? 'relu'}
          choices={HIDDEN_ACTIVATIONS}
          onChange={(activation) => onChange({ ...choice, activation })}
        />
      )}
      {isNaming && names('inputs', 'Input columns')}
      {isNaming && names('outputs', 'Output columns')}
      {imported?.open.includes('addReadOut') && (
        <CheckField
          label="Add an untrained read-out, so that it fits data with any target"
          value={choice.addReadOut ?? false}
          onChange={(addReadOut) => onChange({ ...choice, addReadOut })}
        />
      )}
    </>
  );
}
