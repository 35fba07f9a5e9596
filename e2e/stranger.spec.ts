import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { AMPS } from '#main/project/testing/samples.ts';
import { COMMANDS } from '#shared/commands.ts';
import { expect, test } from './fixtures/test.ts';

test("opening a stranger's project runs no script, reads no other file and contacts no instrument", async ({
  app,
}) => {
  let contacts = 0;
  const instrument = createServer((socket) => (contacts++, socket.destroy()))
    .listen(0, '127.0.0.1')
    .unref();
  await once(instrument, 'listening');
  const { port } = instrument.address();
  const address = { address: `TCPIP::127.0.0.1::${port}::SOCKET` };
  const markup = `<img class=planted src="http://127.0.0.1:${port}/" onerror="document.title='ran'">`;
  const privateFile = app.path('private.csv');
  writeFileSync(privateFile, 'Frequency (MHz),Level (dBuV/m)\n100,41.17\n200,43.19\n');

  const page = await app.start({
    open: {
      title: markup,
      description: markup,
      receiver: { ...AMPS.receiver, name: markup },
      emitters: AMPS.emitters.map((emitter) => ({ ...emitter, name: emitter.name + markup })),
      bench: { use: 'connected', instruments: { tone1: address, tone2: address, analyser: address } },
      emissions: {
        rule: 'fcc-15.209',
        distanceM: 3,
        traces: [{ detector: 'peak', file: { name: privateFile, sha256: '0'.repeat(64) } }],
      },
    },
  });
  await expect(page.getByRole('main')).toContainText('The project holds no file');

  let tabsSeen = 0;
  for (const { id, label } of COMMANDS.filter(({ menu }) => menu === 'Go')) {
    await app.command(id);
    await expect(
      page.getByRole('navigation', { name: 'Views' }).locator('[aria-current=page]'),
    ).toContainText(label);
    await expect(page.getByRole('heading', { level: 1 })).toContainText(label, { ignoreCase: true });
    const tabs = page.getByRole('main').getByRole('navigation').getByRole('button');
    for (const tab of await tabs.all()) {
      await tab.click();
      tabsSeen++;
      await expect(page.locator('[aria-busy=true]')).toHaveCount(0);
      for (const frame of page.frames()) expect(await frame.locator('.planted').count()).toBe(0);
    }
  }
  await expect(page.frameLocator('iframe').locator('body')).toContainText(markup);
  expect(tabsSeen).toBeGreaterThan(15);
  await app.stop();
  expect(contacts).toBe(0);
  instrument.close();
});
