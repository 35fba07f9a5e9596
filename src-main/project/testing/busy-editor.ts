import { writeSync } from 'node:fs';
import { Workspace } from '../workspace.ts';

/** Edits and saves until it is killed, and prints each step once it has been acknowledged. */

const [dataDir, path] = process.argv.slice(2);
const workspace = new Workspace(dataDir, { autosave: true });
writeSync(1, 'opening\n');
workspace.open(path);

for (let step = Number(workspace.project.draft.title) + 1; ; step++) {
  const { project } = workspace;
  project.writeRecord('latest', { step, file: project.addFile(`${step}.txt`, Buffer.from(String(step))) });
  project.edit([
    { path: ['title'], value: String(step) },
    { path: ['description'], value: `${project.draft.description}+` },
  ]);
  writeSync(1, `edited ${step}\n`);
  if (step % 3) continue;
  workspace.save();
  writeSync(1, `saved ${step}\n`);
}
