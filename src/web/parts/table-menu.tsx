import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { TABLE_FORMATS, type TableFormat } from '../../formats/tables/table.js';
import { TABLE_EXTENSIONS } from '../../formats/tables/write-table.js';
import { searchOf } from '../../formats/search-of.js';
import { untilRecovery } from '../client/heartbeat.js';
import { requestFile } from '../client/request.js';
import { Icon } from '../ui/icon.js';
import { Menu } from '../ui/menu.js';
import { ActionError } from '../ui/states.js';
import { saveFile } from './save-file.js';

const CHOICES: Record<TableFormat, { name: string; hint: string }> = {
  csv: { name: 'CSV', hint: 'every digit' },
  markdown: { name: 'Markdown', hint: 'for a page' },
  latex: { name: 'LaTeX', hint: 'for a paper' },
};

interface Props {
  /** One of the server's tables, such as `runs`. */
  path: string;
  search?: Record<string, unknown>;
  label?: string;
}

/** Downloads a whole list, however much of it the page shows. */
export function TableMenu({ path, search = {}, label = 'Table' }: Props): ReactNode {
  const download = useMutation({
    async mutationFn(format: TableFormat) {
      const file = `${path}.${TABLE_EXTENSIONS[format]}`;
      saveFile(file.replace('/', '_'), await requestFile(`/${file}?${searchOf(search)}`, untilRecovery()));
    },
  });
  return (
    <>
      <Menu
        label={
          <>
            <Icon name="download" /> {label}
          </>
        }
        items={TABLE_FORMATS.map((format) => ({ ...CHOICES[format], choose: () => download.mutate(format) }))}
      />
      <ActionError of={download} />
    </>
  );
}
