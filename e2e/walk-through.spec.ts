// Follows docs/walk-through.md. With CURVECAST_PICTURES set, it also takes that page's pictures.
import { execSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { startServer } from '../src/node/server';
import { department } from '../src/testing/weekly-exports';
import { expect, test } from './support';
import { downloadBy, finishedAnswer, giveFile } from './support/app';
import { slider } from './support/outlook';

const text = readFileSync('docs/walk-through.md', 'utf8');
const { exportOf } = department(1);

/** A label that the page tells its reader to press. */
function named(label) {
  expect(text.replaceAll('\n', ' ')).toContain(`**${label}**`);
  return label;
}

test('the walk-through’s steps lead from two exports to a briefing and a site', async ({
  page,
}, testInfo) => {
  const button = (label) => page.getByRole('button', { name: named(label), exact: true });
  const openData = () => page.getByRole('navigation').getByText(named('Data'), { exact: true }).click();
  const picture = async (name) =>
    process.env.CURVECAST_PICTURES && page.screenshot({ path: `docs/walk-through/${name}.png` });
  await page.clock.setFixedTime('2025-02-25T10:00Z');
  await page.goto('/');
  await openData();
  await giveFile(page, named('Choose a file'), 'cases.csv', exportOf(0));
  await expect(button('Use this data')).toBeEnabled();
  await picture('preview');
  await button('Use this data').click();
  await finishedAnswer(page);

  await openData();
  await giveFile(page, `${named('Update this data')}: cases`, 'cases-2.csv', exportOf(1));
  await button('Save the update').click();
  await expect(page.getByText('Expected once complete')).toBeVisible();
  expect(await finishedAnswer(page)).toMatch(/Nordheim.*Reports come in late.*Week to 2 Mar, projected/);
  await expect(slider(page, 'Future transmission')).toBeVisible();
  await picture('outlook');

  expect(text).toContain('**Share → Save a project file**');
  const press = (name) => page.getByRole('button', { name, exact: true });
  await press('Share').click();
  await page.getByRole('button', { name: /Save a project file/ }).click();
  const { body: project } = await downloadBy(press('Save the file'));
  await page.keyboard.press('Escape');

  await button('Export').click();
  await page.getByRole('link', { name: named('One-page briefing') }).click();
  await expect(button('Print or save as PDF')).toBeEnabled();
  await picture('briefing');

  const cwd = testInfo.outputPath('department');
  mkdirSync(cwd, { recursive: true });
  writeFileSync(join(cwd, 'ours.curvecast.json'), project);
  writeFileSync(join(cwd, 'export.csv'), exportOf(2));
  for (const [, rest] of text.replaceAll('\\\n', '').matchAll(/^curvecast (.*)$/gm))
    execSync(`"${process.execPath}" "${resolve('bin/curvecast.js')}" ${rest}`, { cwd, stdio: 'pipe' });
  const server = await startServer({ web: join(cwd, 'site') });
  try {
    await page.goto(server.url);
    expect(await finishedAnswer(page)).toMatch(/Nordheim.*Reports come in late.*Week to 2 Mar, projected/);
    await expect(page.getByRole('button', { name: 'Weekly cases' })).toBeVisible();
  } finally {
    await server.close();
  }
});

test('the README’s picture is of the opening page', async ({ page }) => {
  await page.goto('/');
  expect(await finishedAnswer(page)).toContain('Cases in Baltimore 1918 were declining');
  await expect(slider(page, 'Future transmission')).toBeVisible();
  if (process.env.CURVECAST_PICTURES) await page.screenshot({ path: 'docs/screenshot.png' });
});
