import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { InvalidArgumentError, type Command } from 'commander';
import { STUDY_HELP } from '../context.ts';
import type { Session } from '../session.ts';

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535)
    throw new InvalidArgumentError('It must be a whole number from 0 to 65535.');
  return Number(text);
}

export function addProjectCommands(program: Command, cli: Session): void {
  program
    .command('save')
    .description('write a study as a project, or a project as a study')
    .argument('<study>', STUDY_HELP)
    .requiredOption('-o, --output <file>', 'the .imlab or .json file to write')
    .option('--force', 'replace the output even if data in it would be lost')
    .action(async (study: string, { output, force }: { output: string; force?: boolean }) => {
      await cli.open(study);
      const replacing = existsSync(output);
      await cli.call('project.save', { path: output, cautious: !force });
      const text = `Saved ${output}${replacing ? ', in place of the file that was there' : ''}`;
      cli.print({ path: output }, [{ kind: 'paragraph', text }]);
    });

  program
    .command('serve')
    .description('run the application in a web browser on this machine')
    .argument('[study]', 'a .json study or an .imlab project to open')
    .option('--port <number>', 'the port to listen on; 0 takes any free one', parsePort)
    .option('--open', 'show it in the default browser')
    .action(async (study: string | undefined, { port, open }: { port?: number; open?: boolean }) => {
      const service = await cli.service({ interactive: true });
      if (study !== undefined) await service.call('project.open', { path: study });
      const host = await (await import('../../browser/server.ts')).startBrowserHost(service, port);
      const { address } = host;
      console.log(
        cli.options.json
          ? JSON.stringify({ address })
          : `Intermod Lab is at ${address}\nPress Ctrl+C to stop it.`,
      );
      if (open) (await import('../../browser/open.ts')).openInBrowser(address);
      service.warm();
      if (!cli.signal.aborted) await once(cli.signal, 'abort');
      host.close();
    });
}
