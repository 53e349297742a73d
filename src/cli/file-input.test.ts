import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, describe, expect, it, vi } from 'vitest';
import { parseArguments } from './arguments';
import { command as fit } from './commands/fit';
import { command } from './commands/inspect';
import { loadInput } from './input';

const folder = mkdtempSync(join(tmpdir(), 'curvecast-inspect-'));
afterAll(() => rmSync(folder, { recursive: true }));
afterEach(() => vi.restoreAllMocks());

function file(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

async function inspect(...words) {
  const out = vi.spyOn(process.stdout, 'write').mockReturnValue(true);
  const err = vi.spyOn(console, 'error').mockReturnValue();
  await command.run(parseArguments('inspect', command, words));
  return { out: out.mock.calls.map(([text]) => text).join(''), err: err.mock.calls.join('\n') };
}

describe('curvecast inspect', () => {
  it('prints new counts, with missing ones empty and formulas disarmed', async () => {
    const { out, err } = await inspect(
      file('a.csv', 'region,date,cum_cases\n=CMD(),2021-03-13,9\n=CMD(),2021-03-15,20\n'),
    );
    expect(out).toBe("region,date,cases\n'=CMD(),2021-03-13,9\n'=CMD(),2021-03-14,\n'=CMD(),2021-03-15,11\n");
    expect(err).toMatch(/running totals.*\(--counts\)/);
  });

  it('names the cause and the flag of a question, and takes the answer', async () => {
    const path = file('b.csv', 'date,cases\n01/03/2021,9\n02/03/2021,4\n');
    await expect(inspect(path)).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringMatching(/^b\.csv: Row 2, column 1 .* --date-order dmy or --date-order mdy\.$/),
    });
    expect((await inspect(path, '--date-order', 'dmy')).out).toContain('All,2021-03-02,4');
  });

  it("takes a second file's options apart from the main file's", async () => {
    const words = [
      file('c.csv', 'date,cases\n2021-03-01,9\n2021-03-02,4\n'),
      '--second-file',
      file('d.csv', 'date,deaths\n01/03/2021,2\n02/03/2021,1\n'),
    ];
    await expect(inspect(...words)).rejects.toThrow(/^d\.csv: .*--second-option date-order=dmy or/);
    const { out } = await inspect(...words, '--second-option', 'date-order=dmy', '--all-columns');
    expect(out).toBe('region,date,new_cases,new_deaths\nAll,2021-03-01,9,2\nAll,2021-03-02,4,1\n');
  });

  it.each([
    [[], /Name one file/],
    [[join(folder, 'absent.csv')], /no such file/],
    [[folder], /it is a folder/],
    [[folder, '--second-option', 'colour=red'], /NAME=VALUE/],
  ])('refuses %j', async (words, message) => {
    await expect(inspect(...words)).rejects.toThrow(message);
  });
});

it('switches to the measure of a file that --measure names, and else only names the counts', async () => {
  vi.spyOn(console, 'error').mockReturnValue();
  const path = file('both.csv', 'date,new cases,deaths\n2021-03-13,90,2\n2021-03-14,40,0\n2021-03-15,70,1\n');
  const measured = async (name) => {
    const { measure, regions } = await loadInput(
      parseArguments('fit', fit, ['--file', path, '--measure', name]),
    );
    return [measure.name, ...regions[0].values];
  };
  expect(await measured('deaths')).toEqual(['deaths', 2, 0, 1]);
  expect(await measured('admissions')).toEqual(['admissions', 90, 40, 70]);
});
