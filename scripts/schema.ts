// Writes the JSON Schema of the project file from the zod schema that the loader uses: `npx tsx scripts/schema.ts`.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import * as z from 'zod';
import { FORMAT_VERSION } from '../engine/project/schema.ts';
import { projectSchema } from '../engine/project/validator.ts';

export const SCHEMA_FILE = new URL(`../public/schema/project-${FORMAT_VERSION}.json`, import.meta.url);

function convert(schema: z.core.$ZodType): z.core.JSONSchema.BaseSchema {
  const { $schema: _, ...converted } = z.toJSONSchema(schema, {
    io: 'input',
    unrepresentable: 'any',
    // The loader reads an object with keys of the user's choice through a Map, which JSON Schema does not know.
    override({ zodSchema: { _zod }, jsonSchema }) {
      if (_zod.def.type !== 'map') return;
      Object.assign(jsonSchema, { type: 'object', additionalProperties: convert(_zod.def.valueType) });
    },
  });
  return converted;
}

export function schemaText(): string {
  const heading = {
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    title: 'Unroll project',
    description: 'A graph with its settings, scaling and weights. The shapes of the weights follow from the graph.',
  };
  return `${JSON.stringify({ ...heading, ...convert(projectSchema) }, null, 2)}\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(SCHEMA_FILE, schemaText());
