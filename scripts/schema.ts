// Writes the JSON Schemas of the files from the zod schemas that their loaders use: `npx tsx scripts/schema.ts`.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import * as z from 'zod';
import { ASSIGNMENT_VERSION, assignmentSchema, HAND_IN_VERSION, handInSchema } from '../engine/assignments/schema.ts';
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

function textOf(title: string, description: string, schema: z.core.JSONSchema.BaseSchema): string {
  const heading = { $schema: 'https://json-schema.org/draft/2020-12/schema', title, description };
  return `${JSON.stringify({ ...heading, ...schema }, null, 2)}\n`;
}

export function schemaText(): string {
  const description =
    'A graph with its settings, scaling and weights. The shapes of the weights follow from the graph.';
  return textOf('Unroll project', description, convert(projectSchema));
}

/** The files that hold a project, by the names of their schemas. They refer to the project's schema beside them. */
export function classroomSchemas(): Map<string, string> {
  const holding = (schema: z.core.$ZodType): z.core.JSONSchema.BaseSchema => {
    const converted = convert(schema);
    return {
      ...converted,
      properties: { ...converted.properties, project: { $ref: `project-${FORMAT_VERSION}.json` } },
    };
  };
  return new Map([
    [
      `assignment-${ASSIGNMENT_VERSION}.json`,
      textOf('Unroll assignment', 'A project with a brief, questions, goals and its data.', holding(assignmentSchema)),
    ],
    [
      `hand-in-${HAND_IN_VERSION}.json`,
      textOf('Unroll hand-in', "A student's answers and model.", holding(handInSchema)),
    ],
  ]);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  writeFileSync(SCHEMA_FILE, schemaText());
  for (const [name, text] of classroomSchemas()) writeFileSync(new URL(name, SCHEMA_FILE), text);
}
