import { z } from 'zod';

export const populationsSchema = z.array(z.strictObject({}));
