import { z } from 'zod';

export const emissionsSchema = z.strictObject({});
