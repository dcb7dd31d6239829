import { ChevronDown, ClipboardPaste, Download, FileUp } from 'lucide-react';
import { Fragment, type ReactElement } from 'react';
import { lookUp } from '../../../engine/collections.ts';
import { DEFAULT_SEED, GENERATORS, PLANTS, SEQUENCE_TASKS } from '../../../engine/data/generators/index.ts';
import { SAMPLES } from '../../../engine/data/samples.ts';
import { cellText, type Table } from '../../../engine/data/table.ts';
import { writeCsv } from '../../../engine/data/write-csv.ts';
import { plural } from '../../../engine/errors.ts';
import type { SourceOf } from '../../../engine/project/data-settings.ts';
import { useData } from '../../state/data/store.ts';
import { useProject } from '../../state/project/store.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { NumberField } from '../../ui/fields.tsx';
import { download } from '../../ui/files.ts';
import { Menu, MenuItem, MenuSeparator } from '../../ui/Menu.tsx';
import { Slot } from '../common/slots.tsx';
import { chooseBuiltIn, pickData } from './actions.ts';
import { COMMANDS } from './commands.ts';
import styles from './data.module.css';
import { TestSetFields } from './TestSetFields.tsx';

const BUILT_IN = [
  { type: 'generator', aside: 'simulated', entries: PLANTS },
  { type: 'sample', aside: 'measured', entries: SAMPLES },
  { type: 'generator', aside: 'task', entries: SEQUENCE_TASKS },
] as const;

function SourceButtons(): ReactElement {
  const trigger = (
    <Button>
      Built-in <ChevronDown aria-hidden />
    </Button>
  );
  return (
    <div className={styles.row}>
      <Button icon={FileUp} onClick={() => pickData()}>
        Open file
      </Button>
      <Menu trigger={trigger}>
        {BUILT_IN.map(({ type, aside, entries }) => (
          <Fragment key={aside}>
            {entries.map(({ id, title }) => (
              <MenuItem key={id} aside={aside} onSelect={() => chooseBuiltIn({ type, id })}>
                {title}
              </MenuItem>
            ))}
            <MenuSeparator />
          </Fragment>
        ))}
        <MenuItem onSelect={COMMANDS.text.run}>Next character of your text…</MenuItem>
      </Menu>
      <IconButton look="outlined" icon={ClipboardPaste} label="Paste a table" onClick={COMMANDS.paste.run} />
    </div>
  );
}

function GeneratorFields({ source }: { source: SourceOf<'generator'> }): ReactElement | undefined {
  const generator = GENERATORS.find(({ id }) => id === source.id);
  if (!generator) return undefined;
  return (
    <>
      <p className={styles.note}>{generator.description}</p>
      {Object.entries(generator.settings).map(([key, { label, initial, min, max, step }]) => (
        <NumberField
          key={key}
          {...{ label, min, max }}
          whole={!step}
          value={lookUp(source.settings, key) ?? initial}
          onChange={(value) => chooseBuiltIn({ ...source, settings: { ...source.settings, [key]: value } })}
        />
      ))}
      <NumberField
        label="Data seed"
        whole
        min={0}
        max={2 ** 32 - 1}
        value={source.seed ?? DEFAULT_SEED}
        onChange={(seed) => chooseBuiltIn({ ...source, seed })}
      />
    </>
  );
}

function downloadTable({ name, columns }: Table): void {
  const cells = columns.map((column) =>
    column.kind === 'number' ? column.values : Array.from(column.values, (_, row) => cellText(column, row)),
  );
  download(
    `${name}.csv`,
    writeCsv(
      columns.map((column) => column.name),
      cells,
    ),
    'text/csv',
  );
}

/** Where the data comes from. */
export function SourcePane(): ReactElement {
  const source = useProject(({ project }) => project.data?.source);
  const table = useData((data) => data.table);
  const sample = source?.type === 'sample' ? SAMPLES.find(({ id }) => id === source.id) : undefined;
  return (
    <section className={styles.pane} aria-label="Source">
      <SourceButtons />
      {table && (
        <div className={styles.name}>
          <h3 title={table.name}>{table.name}</h3>
          <span className="muted">{plural(table.rowCount, 'row')}</span>
          {source?.type !== 'file' && (
            <IconButton icon={Download} label="Download this data as CSV" onClick={() => downloadTable(table)} />
          )}
        </div>
      )}
      {sample && (
        <p className={styles.note}>
          {sample.description} Source: {sample.credit}.
        </p>
      )}
      {source?.type === 'generator' && <GeneratorFields source={source} />}
      {source?.type === 'text' && <Button onClick={COMMANDS.text.run}>Edit the text</Button>}
      {table && <TestSetFields table={table} />}
      <div className={styles.nextStep}>
        <Slot name="findModel" props={{ isPrimary: source?.type === 'file' }} />
        {source?.type === 'file' && (
          <p className={styles.note}>Tries many models and keeps the best. Train fits only the graph above.</p>
        )}
      </div>
    </section>
  );
}
