import fs from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { tempFolder } from '#main/service/testing/service.ts';
import { contentOfStudy } from './content.ts';
import { contentFromFile } from './formats.ts';
import { AMPS } from './testing/samples.ts';
import { WorkingCopy } from './working-copy.ts';
import { Workspace } from './workspace.ts';

afterEach(() => vi.restoreAllMocks());

function windowOn(dataDir) {
  const workspace = new Workspace(dataDir, { autosave: true });
  onTestFinished(() => workspace.close());
  return workspace;
}

const retitle = (workspace, title) => workspace.project.edit([{ path: ['title'], value: title }]);
const titleIn = (path) => contentFromFile(path, fs.readFileSync(path)).study.title;
const failure = (code) => Object.assign(new Error(code), { code });

/** A saved project with one edit made since. */
function editedProject() {
  const [dataDir, folder] = [tempFolder(), tempFolder()];
  const path = join(folder, 'amps.imlab');
  const workspace = windowOn(dataDir);
  workspace.openUnnamed('Untitled', contentOfStudy(AMPS));
  workspace.saveAs(path);
  retitle(workspace, 'Edited');
  return { workspace, dataDir, folder, path };
}

function expectWayOut(workspace) {
  const elsewhere = join(tempFolder(), 'rescued.imlab');
  workspace.saveAs(elsewhere);
  expect(titleIn(elsewhere)).toBe('Edited');
  expect(workspace.project.status).toMatchObject({ path: elsewhere, name: 'rescued', unsaved: false });
}

describe('saving', () => {
  test('changes the file only on Save, and leaves nothing beside it', () => {
    const { workspace, dataDir, folder, path } = editedProject();
    expect(titleIn(path)).toBe(AMPS.title);
    workspace.save();
    expect(titleIn(path)).toBe('Edited');
    workspace.close();
    expect(fs.readdirSync(folder)).toEqual(['amps.imlab']);
    expect([...fs.readdirSync(join(dataDir, 'work')), ...fs.readdirSync(join(dataDir, 'locks'))]).toEqual([]);
  });

  test('takes an unfinished study, and refuses a wrong edit whole', () => {
    const { workspace, path } = editedProject();
    workspace.project.edit([{ path: ['receiver'], value: { frequencyMHz: 450 } }]);
    const wrong = [
      { path: ['title'], value: 'Lost' },
      { path: ['emitters', 1, 'distanceM'], value: 0 },
    ];
    expect(() => workspace.project.edit(wrong)).toThrow('emitters[1].distanceM');
    for (const value of [undefined, null, 3, []])
      expect(() => workspace.project.edit([{ path: [], value }])).toThrow(/study/);
    workspace.save();
    expect(workspace.open(path).study).toEqual({ ...AMPS, title: 'Edited', receiver: { frequencyMHz: 450 } });
  });

  test('drops a file that nothing names, but keeps it for Undo', () => {
    const { workspace, path } = editedProject();
    const sha256 = workspace.project.addFile('photo.png', Buffer.from('confidential'));
    workspace.save();
    expect(fs.readFileSync(path).includes('confidential')).toBe(false);
    workspace.project.writeRecord('photo', sha256);
    workspace.save();
    expect(fs.readFileSync(path).includes('confidential')).toBe(true);
  });

  test.skipIf(process.platform === 'win32')('follows a link and keeps the permissions', () => {
    const { workspace, folder, path } = editedProject();
    fs.chmodSync(path, 0o660);
    fs.symlinkSync(path, join(folder, 'link.imlab'));
    workspace.saveAs(join(folder, 'link.imlab'));
    expect(titleIn(path)).toBe('Edited');
    expect(fs.statSync(path).mode & 0o777).toBe(0o660);
  });
});

describe('unsaved work', () => {
  test('is offered at the next start, also without a name and after many edits', () => {
    const dataDir = tempFolder();
    const first = windowOn(dataDir);
    first.openUnnamed('Untitled', contentOfStudy({}));
    for (let i = 0; i < 510; i++) first.project.edit([{ path: ['emitters', i], value: { name: `E${i}` } }]);
    const { draft } = first.project;
    const second = windowOn(dataDir);
    expect(second.recoverable).toEqual([]);
    first.close();
    const [{ id, name }] = second.recoverable;
    expect(name).toBe('Untitled');
    expect(second.recover(id)).toMatchObject({ study: draft, path: null, unsaved: true });
    expect(() => first.recover(id)).toThrow('another window');
  });

  test('comes back when its file is opened, unless it was discarded', () => {
    const { workspace, path } = editedProject();
    workspace.close();
    expect(workspace.open(path)).toMatchObject({ study: { title: 'Edited' }, path, unsaved: true });
    expect(workspace.state.notice).toContain('brought back');
    workspace.close({ discard: true });
    expect(workspace.open(path)).toMatchObject({ study: AMPS, unsaved: false });
    expect(workspace.recoverable).toEqual([]);
  });

  test('is not laid over a file that has changed since', () => {
    const { workspace, path } = editedProject();
    workspace.close();
    const colleague = windowOn(tempFolder());
    colleague.open(path);
    retitle(colleague, 'Theirs');
    colleague.save();
    expect(workspace.open(path)).toMatchObject({
      study: { title: 'Theirs' },
      notice: expect.stringContaining('unsaved work'),
    });
    expect(workspace.recover(workspace.recoverable[0].id).study.title).toBe('Edited');
  });

  test('that is damaged does not keep its file from opening', () => {
    const { workspace, dataDir, path } = editedProject();
    workspace.close();
    const copy = new Database(join(dataDir, 'work', `${workspace.recoverable[0].id}.work`));
    copy.exec("UPDATE study SET json = '{}'").close();
    expect(workspace.open(path)).toMatchObject({
      study: AMPS,
      notice: expect.stringContaining('cannot be brought back'),
    });
  });

  test('stays open when another file cannot be opened', () => {
    const { workspace, folder } = editedProject();
    expect(() => workspace.open(join(folder, 'absent.imlab'))).toThrow(/absent\.imlab.*no such file/);
    expect(workspace.project.draft.title).toBe('Edited');
  });

  test('is discarded only once the next project has been read', () => {
    const { workspace, folder, path } = editedProject();
    expect(() => workspace.open(join(folder, 'absent.imlab'), { discard: true })).toThrow('absent.imlab');
    expect(workspace.project.draft.title).toBe('Edited');
    expect(workspace.open(path, { discard: true })).toMatchObject({ study: AMPS, path, unsaved: false });
    retitle(workspace, 'Again');
    workspace.openUnnamed('Untitled', contentOfStudy({}), { discard: true });
    expect(workspace.recoverable).toEqual([]);
  });

  test('cannot be named by a path', () => {
    expect(() => editedProject().workspace.discardRecovery('../recent')).toThrow('unsaved work');
  });
});

describe('when the disk fails', () => {
  test('a full disk leaves the original whole', () => {
    const { workspace, folder, path } = editedProject();
    const { writeFileSync } = fs;
    vi.spyOn(fs, 'writeFileSync').mockImplementationOnce((target, data) => {
      writeFileSync(target, data.subarray(0, 1000));
      throw failure('ENOSPC');
    });
    expect(() => workspace.save()).toThrow(/amps\.imlab cannot be written: the disk is full/);
    expect(titleIn(path)).toBe(AMPS.title);
    expect(fs.readdirSync(folder)).toEqual(['amps.imlab']);
    expectWayOut(workspace);
  });

  test('autosave says that it has stopped, and catches up when there is room again', () => {
    const { workspace, path } = editedProject();
    const write = vi.spyOn(WorkingCopy.prototype, 'write').mockImplementation(() => {
      throw failure('SQLITE_FULL');
    });
    workspace.project.edit([{ path: ['description'], value: 'Typed while full' }]);
    expect(workspace.project.status.warning).toContain('the disk is full');
    write.mockRestore();
    retitle(workspace, 'Later');
    expect(workspace.project.status.warning).toBeUndefined();
    workspace.close();
    expect(workspace.recoverable).toHaveLength(1);
    expect(workspace.open(path).study).toMatchObject({ title: 'Later', description: 'Typed while full' });
  });

  test('work can be saved when the data folder cannot be made at all', () => {
    const blocked = join(tempFolder(), 'file');
    fs.writeFileSync(blocked, '');
    const workspace = windowOn(blocked);
    expect(workspace.openUnnamed('Untitled', contentOfStudy({})).warning).toContain('Autosave has stopped');
    retitle(workspace, 'Edited');
    expectWayOut(workspace);
  });

  test('a project opens when the folder of unsaved work cannot be listed', () => {
    const dataDir = tempFolder();
    fs.writeFileSync(join(dataDir, 'work'), '');
    expect(windowOn(dataDir).open(editedProject().path)).toMatchObject({
      study: AMPS,
      warning: expect.stringContaining('Autosave has stopped'),
    });
  });

  test('a file that another program holds for a moment is saved all the same', () => {
    const { workspace, path } = editedProject();
    vi.spyOn(fs, 'renameSync').mockImplementationOnce(() => {
      throw failure('EPERM');
    });
    workspace.save();
    expect(titleIn(path)).toBe('Edited');
  });

  test.skipIf(process.platform === 'win32')('a read-only folder', () => {
    const { workspace, folder, path } = editedProject();
    fs.chmodSync(path, 0o666);
    fs.chmodSync(folder, 0o555);
    // Permissions do not bind root.
    const user = process.geteuid!();
    if (user === 0) process.seteuid!(65_534);
    try {
      expect(() => workspace.save()).toThrow(/amps\.imlab cannot be written: .*read-only/);
    } finally {
      process.seteuid!(user);
      fs.chmodSync(folder, 0o755);
    }
    expect(titleIn(path)).toBe(AMPS.title);
    expectWayOut(workspace);
  });

  test('a read-only file', () => {
    const { workspace, path } = editedProject();
    fs.chmodSync(path, 0o444);
    expect(() => workspace.save()).toThrow('the file is read-only');
    expect(titleIn(path)).toBe(AMPS.title);
    expectWayOut(workspace);
  });
});

describe('when others touch the file', () => {
  test('it is removed while open', () => {
    const { workspace, path } = editedProject();
    fs.rmSync(path);
    expect(() => workspace.save()).toThrow(/amps\.imlab has been moved or removed.*another name/);
    expectWayOut(workspace);
  });

  test('a saved project whose file has gone is kept on closing', () => {
    const { workspace, path } = editedProject();
    workspace.save();
    fs.rmSync(path);
    workspace.close();
    expect(workspace.recover(workspace.recoverable[0].id).study.title).toBe('Edited');
  });

  test('it is changed while open', () => {
    const { workspace, path } = editedProject();
    const colleague = windowOn(tempFolder());
    colleague.open(path);
    retitle(colleague, 'Theirs');
    colleague.save();
    expect(() => workspace.save()).toThrow('changed by someone else');
    expect(titleIn(path)).toBe('Theirs');
    expectWayOut(workspace);
  });

  test('it is opened twice', () => {
    const { workspace, dataDir, path } = editedProject();
    const second = windowOn(dataDir);
    expect(second.open(path)).toMatchObject({
      path: null,
      notice: expect.stringContaining('open in another'),
    });
    retitle(second, 'Edited');
    expect(() => second.saveAs(path)).toThrow('open in another');
    expect(titleIn(path)).toBe(AMPS.title);
    expectWayOut(second);
    expectWayOut(workspace);
    expect(second.open(path).path).toBe(path);
  });
});
