import * as z from 'zod';

/** The project's `data` section: where its data comes from and how it is read. */
export const dataSchema = z.strictObject({});

export type DataSettings = z.infer<typeof dataSchema>;
