import { z } from 'zod';

export const benchSchema = z.strictObject({});
