import { basename } from 'node:path';
import { readFileOrExplain, realPathOf } from '#main/project/disk.ts';
import { defaultDataDir } from '#main/service/installation.ts';
import type { Service } from '#main/service/service.ts';
import type { Call } from '#shared/api/contract.ts';
import type { Progress } from '#shared/api/method.ts';
import type { Block } from '#shared/content/blocks.ts';
import { InputError } from '#shared/errors.ts';
import type { Cli } from './context.ts';
import { printable, textFromBlocks } from './terminal.ts';

const CLEAR_LINE = '\r\x1b[K';
const WIDEST_TEXT = 100;
const FICTIONAL: Block = { kind: 'notice', tone: 'info', text: 'The data in this study is fictional.' };

function showProgress({ fraction, message }: Progress): void {
  const line = fraction === undefined ? message : `${Math.floor(100 * fraction)} % ${message}`;
  process.stderr.write(CLEAR_LINE + printable(line).slice(0, process.stderr.columns - 1));
}

/** One run of one command. The service is loaded only when the command asks for it, so --help is quick. */
export class Session implements Cli {
  options: { json?: boolean; strict?: boolean; output?: string } = {};
  openedPath: string | undefined;
  failed = false;
  #fictional = false;
  readonly #stopper = new AbortController();
  readonly signal = this.#stopper.signal;
  #service: Promise<Service> | undefined;

  service({ interactive = false } = {}): Promise<Service> {
    return (this.#service ??= import('#main/service/service.ts').then(({ createService }) =>
      createService({
        dataDir: defaultDataDir(),
        printer: {
          toPdf: async (html) => (await import('../chromium/printer.ts')).chromiumPrinter.toPdf(html),
        },
        interactive,
      }),
    ));
  }

  call: Call = async (name, args, { signal, onProgress } = {}) => {
    const live = process.stderr.isTTY && !this.options.json;
    try {
      return await (
        await this.service()
      ).call(name, args, {
        signal: AbortSignal.any(signal ? [signal, this.signal] : [this.signal]),
        onProgress(progress) {
          if (live) showProgress(progress);
          onProgress?.(progress);
        },
      });
    } finally {
      if (live) process.stderr.write(CLEAR_LINE);
    }
  };

  finish: Call = async (name, args, options) => (await this.service()).call(name, args, options);

  #protect(input: string): void {
    const { output } = this.options;
    if (output !== undefined && realPathOf(output) === realPathOf(input))
      throw new InputError(`${output} is the input. Choose another name for the output.`);
  }

  open = async (path: string): Promise<void> => {
    this.#protect(path);
    (await this.service()).warm();
    const { notice, study } = await this.call('project.open', { path });
    if (notice) console.error(`${path}: ${notice}`);
    this.openedPath = path;
    this.#fictional = study.fictional === true;
  };

  read: Cli['read'] = async (path, { mostBytes } = {}) => {
    this.#protect(path);
    return { name: basename(path), bytes: readFileOrExplain(path, mostBytes) };
  };

  print = (json: object, blocks: Block[]): void => {
    const width = Math.min(process.stdout.columns || WIDEST_TEXT, WIDEST_TEXT);
    const listed = (_key: string, value: unknown): unknown =>
      ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value;
    if (this.options.json)
      console.log(JSON.stringify(this.#fictional ? { ...json, fictional: true } : json, listed, 2));
    else console.log(textFromBlocks(this.#fictional ? [FICTIONAL, ...blocks] : blocks, width));
  };

  judge = (passed: boolean): void => {
    this.failed ||= !passed && this.options.strict === true;
  };

  interrupt(): void {
    this.#stopper.abort();
  }

  async close(): Promise<void> {
    await (await this.#service)?.close();
  }
}
