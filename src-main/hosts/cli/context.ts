import type { Command } from 'commander';
import type { Call } from '#shared/api/contract.ts';
import type { Block } from '#shared/content/blocks.ts';

/** What a command works with. An option named `output` is refused when it names a file that is opened or read. */
export interface Cli {
  /** Calls the service, with progress on a terminal; Ctrl+C cancels. */
  call: Call;
  /** A call that Ctrl+C does not cancel, to keep what an interrupted command has found. */
  finish: Call;
  /** Opens a .json study or an .imlab project. An InputError from then on names this file. */
  open(path: string): Promise<void>;
  /** A file's name and bytes, or an InputError that names it. */
  read(path: string, options?: { mostBytes?: number }): Promise<{ name: string; bytes: Uint8Array }>;
  /** Prints `json` under --json, and the blocks otherwise. */
  print(json: object, blocks: Block[]): void;
  /** Under --strict, anything but a pass makes the exit status 1. */
  judge(passed: boolean): void;
  /** Aborted when the process is asked to end, for a command that runs until then. */
  signal: AbortSignal;
}

/** Adds a subject's commands. --json and --strict are added to each of them afterwards. */
export type AddCommands = (program: Command, cli: Cli) => void;

/** The help for a command's <study> argument. */
export const STUDY_HELP = 'a .json study or an .imlab project';
