import { z } from 'zod';

export const statisticsSchema = z.strictObject({});
