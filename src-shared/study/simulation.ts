import { z } from 'zod';

export const simulationSchema = z.strictObject({});
