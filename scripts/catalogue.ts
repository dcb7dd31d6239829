// Writes the catalogue in docs/cells.md from the cells' definitions: `npx tsx scripts/catalogue.ts`.
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { CatalogueEntry } from '../engine/cells/catalogue/entry.ts';
import { CELL_FAMILIES } from '../engine/cells/catalogue/index.ts';
import { tiesInputToSize } from '../engine/cells/lengths.ts';
import { analyse } from '../engine/graph/analyse.ts';
import { defineCell } from '../engine/language/check.ts';

export const PAGE = fileURLToPath(new URL('../docs/cells.md', import.meta.url));

const MARKER = '<!-- The rest of this page is written by `npx tsx scripts/catalogue.ts`. -->';
const [INPUTS, SIZE] = [3, 5];

/** The page with everything below its marker written afresh. */
export function withCatalogue(page: string): string {
  const link = ({ id }: CatalogueEntry): string => `[\`${id}\`](#${id})`;
  const overview = CELL_FAMILIES.map(({ name, cells }) => `- ${name}: ${cells.map(link).join(', ')}`).join('\n');
  const families = CELL_FAMILIES.flatMap(({ name, cells }) => [`## ${name}`, ...cells.flatMap(describe)]);
  return `${[page.split(MARKER)[0] + MARKER, '## Catalogue', overview, ...families].join('\n\n')}\n`;
}

function describe({ id, name, goodFor, paper, link, equations, starter }: CatalogueEntry): string[] {
  const inputs = defineCell(equations).meetings.some(tiesInputToSize) ? SIZE : INPUTS;
  const { parameters } = analyse({
    nodes: [
      { id: 'x', type: 'input', columns: Array(inputs).fill('x') },
      { id: 'rnn', type: 'cell', cell: id, size: SIZE },
    ],
    edges: [{ from: 'x', to: 'rnn' }],
  });
  const facts = [
    `${parameters} parameters with ${inputs} inputs and size ${SIZE}.`,
    inputs === SIZE && 'The input must be as wide as the cell.',
    starter && `From the palette: \`${JSON.stringify(starter)}\`.`,
  ];
  return [
    `### ${id}`,
    `**${name}.** ${goodFor} ${link ? `[${paper}](${link})` : paper}.`,
    `\`\`\`\n${equations}\`\`\``,
    facts.filter(Boolean).join(' '),
  ];
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(PAGE, withCatalogue(readFileSync(PAGE, 'utf8')));
