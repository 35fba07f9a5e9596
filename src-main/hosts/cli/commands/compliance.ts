import { limitQuerySchema } from '#shared/api/compliance.ts';
import { STUDY_HELP, type AddCommands } from '../context.ts';
import { quantityFor } from '../quantity-option.ts';

const frequency = quantityFor(limitQuerySchema.shape.frequencyMHz);
const distance = quantityFor(limitQuerySchema.shape.distanceM.unwrap());

const STUDY_OPTION = ['--study <file>', 'a study or project whose own limit lines count as rules'] as const;

export const addComplianceCommands: AddCommands = (program, cli) => {
  async function ownLines(study?: string): Promise<{ ownLines: boolean }> {
    if (study !== undefined) await cli.open(study);
    return { ownLines: study !== undefined };
  }

  program
    .command('limit')
    .description("look up a rule's emission limits at one frequency")
    .argument('<rule>', 'an identifier that the rules command lists')
    .argument('<mhz>', 'the frequency of the emission', frequency)
    .option('--distance <m>', "the measuring distance; by default the rule's own", distance)
    .option('--fundamental <mhz>', "the device's fundamental", frequency)
    .option(...STUDY_OPTION)
    .action(
      async (
        rule: string,
        frequencyMHz: number,
        options: { distance?: number; fundamental?: number; study?: string },
      ) => {
        const query = {
          rule,
          frequencyMHz,
          distanceM: options.distance,
          fundamentalMHz: options.fundamental,
        };
        const { result, blocks } = await cli.call('compliance.limit', {
          ...query,
          ...(await ownLines(options.study)),
        });
        cli.print(result, blocks);
        cli.judge(result.reason === null);
      },
    );

  program
    .command('rules')
    .description('list the emission rules, and how far each was verified')
    .option(...STUDY_OPTION)
    .action(async ({ study }: { study?: string }) => {
      const { rules, blocks } = await cli.call('compliance.rules', await ownLines(study));
      cli.print({ rules }, blocks);
    });

  program
    .command('protection')
    .description("set each rule's limit, and the measured device, against the study's receiver")
    .argument('<study>', STUDY_HELP)
    .option('--rule <rule>', "the rule to give the verdict on; by default the study's")
    .action(async (study: string, { rule }: { rule?: string }) => {
      await cli.open(study);
      const { result, blocks } = await cli.call('compliance.protection', { rule });
      cli.print(result, blocks);
      const { verdict, device } = result;
      cli.judge(verdict === 'pass' && (!device || (device.verdict === 'pass' && !device.simulated)));
    });
};
