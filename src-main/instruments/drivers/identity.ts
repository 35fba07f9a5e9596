import { textOf, type Connection } from './connection.ts';

/** The serial number of every instrument of the simulated bench, however it is reached. */
export const SIMULATED_SERIAL = 'SIMULATED';

export interface Identity<Driver> {
  /** The reply to *IDN?. */
  identity: string;
  driver: Driver;
  simulated: boolean;
}

export function driverFor<Driver extends string>(
  identity: string,
  families: Record<Driver, { models: RegExp }>,
): Driver | undefined {
  const model = identity.split(',')[1]?.trim() ?? '';
  return (Object.keys(families) as Driver[]).find((driver) => families[driver].models.test(model));
}

function identityOf(reply: Buffer): string {
  const text = textOf(reply);
  if (text.split(',').length < 3) throw new Error(`the reply "${text}" is not an identity`);
  return text;
}

/** Nothing but *IDN? is sent to a model that is not known, unless the engineer has chosen its driver. */
export async function identify<Driver extends string>(
  connection: Connection,
  kind: 'generator' | 'analyser',
  families: Record<Driver, { models: RegExp }>,
  chosen?: Driver,
): Promise<Identity<Driver>> {
  const identity = await connection.query('*IDN?', identityOf);
  const driver = chosen ?? driverFor(identity, families);
  if (!driver)
    throw connection.error(
      '*IDN?',
      `"${identity}" is not a known ${kind}. Check the address, or choose the driver of a family that it is compatible with`,
    );
  return { identity, driver, simulated: identity.includes(SIMULATED_SERIAL) };
}
