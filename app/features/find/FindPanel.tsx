import { Sparkles } from 'lucide-react';
import { type ReactElement, useEffect } from 'react';
import type { Table } from '../../../engine/data/table.ts';
import { useData } from '../../state/data/store.ts';
import { LOCKED, useLock } from '../../state/project/lock.ts';
import { Empty } from '../../ui/layout.tsx';
import { preview } from './actions.ts';
import { canSearch } from './commands.ts';
import styles from './find.module.css';
import { Leaderboard } from './Leaderboard.tsx';
import { SetupFields } from './SetupFields.tsx';
import { Status } from './Status.tsx';

function Finder({ table }: { table: Table }): ReactElement {
  useEffect(() => preview(table), [table]);
  return (
    <div className={styles.panel}>
      <SetupFields table={table} />
      <Status />
      <Leaderboard table={table} />
    </div>
  );
}

export function FindPanel(): ReactElement {
  const { locked } = useLock();
  const table = useData((data) => data.table);
  if (table && canSearch()) return <Finder table={table} />;
  const lacking = table ? 'The search does not cover text. Open a table in the Data panel.' : undefined;
  return (
    <Empty icon={Sparkles} title="Find a model for your data">
      {locked ? LOCKED : (lacking ?? 'Drop a file anywhere, or choose some data in the Data panel.')}
    </Empty>
  );
}
