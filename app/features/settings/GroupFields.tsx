import { Maximize2, Minimize2, Ungroup } from 'lucide-react';
import type { ReactElement } from 'react';
import { groupNameProblem, groupOf, joinGroup, leaveGroups, renameGroup } from '../../../engine/edits/groups.ts';
import type { Group, Project } from '../../../engine/project/schema.ts';
import { currentProject, edit, useProject } from '../../state/project/store.ts';
import { Button } from '../../ui/Button.tsx';
import { SelectField, TextField } from '../../ui/fields.tsx';
import { toggleGroups, ungroupSelection } from '../editor/group-actions.ts';
import { withCollapsed } from '../editor/room.ts';
import { Editable } from './controls.tsx';
import styles from './settings.module.css';

/** The name of the selected group, and what can be done with it. */
export function GroupFields({ group: { name, collapsed }, index }: { group: Group; index: number }): ReactElement {
  return (
    <>
      <Editable>
        <TextField
          label="Group name"
          value={name}
          check={(text) => groupNameProblem(currentProject(), index, text.trim())}
          onChange={(text) => edit((project) => renameGroup(project, index, text.trim()))}
        />
      </Editable>
      <div className={styles.buttons}>
        <Button icon={collapsed ? Maximize2 : Minimize2} onClick={() => toggleGroups([index])}>
          {collapsed ? 'Open' : 'Collapse'}
        </Button>
        <Editable>
          <Button icon={Ungroup} onClick={ungroupSelection}>
            Ungroup
          </Button>
        </Editable>
      </div>
    </>
  );
}

/** Moves one node into a group or out of it. A project without groups has no such field. */
export function MembershipField({ id }: { id: string }): ReactElement | undefined {
  const groups = useProject(({ project }) => project.groups);
  if (!groups?.length) return undefined;
  const home = groupOf({ groups }, id);
  const move = (project: Project, chosen: string): Project => {
    // A node that left a collapsed group would appear on top of whatever has taken its place.
    const open = home !== undefined && groups[home].collapsed ? withCollapsed(project, home, false) : project;
    return chosen === '' ? leaveGroups(open, [id]) : joinGroup(open, Number(chosen), [id]);
  };
  return (
    <SelectField
      label="In group"
      value={String(home ?? '')}
      choices={[{ value: '', label: 'None' }, ...groups.map(({ name }, at) => ({ value: String(at), label: name }))]}
      onChange={(chosen) => edit((project) => move(project, chosen))}
    />
  );
}
