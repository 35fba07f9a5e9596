import { z } from 'zod';

export const limitLinesSchema = z.array(z.strictObject({}));
