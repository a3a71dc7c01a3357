import { afterAll, beforeAll, expect, test } from 'vitest';
import { createToken, revokeToken } from '../../src/archive/tokens.js';
import { startTestServer } from '../support/test-server.js';
import { controlsOf, describeInBrowser, POLLING, visit } from './support/describe-in-browser.js';

const TAGS = 'Tags, with commas between';

describeInBrowser('work in a shared archive', () => {
  let server;
  beforeAll(async () => {
    const adminToken = 'a-token-that-only-this-test-knows';
    server = await startTestServer({ adminToken, anonymousReading: true, workers: 0 });
  });
  afterAll(() => server.close());

  const tokenFor = async (name) => (await createToken(server.service, { name, role: 'WRITER' })).secret;
  const runCount = async () => (await server.ask('{ runs { totalCount } }')).totalCount;
  const hasFocus = (control) => control.evaluate((element) => element === document.activeElement);

  async function newRun(domain) {
    const input = { domain, parameters: { radii: [1] } };
    const query = 'mutation ($input: SolveInput!) { solve(input: $input) { run { id comparison { id } } } }';
    const { run } = await server.ask(query, { input });
    await server.ask(`mutation { cancelRun(id: "${run.id}") { run { id } } }`);
    return run;
  }

  async function signIn({ page, link, field, button }, name) {
    await link('Sign in').first().click();
    await field('Token').fill(await tokenFor(name));
    await button('Sign in').click();
    await page.locator('.account').waitFor();
  }

  async function signOut({ page }) {
    await page.locator('.account').click();
    await page.getByRole('button', { name: 'Sign out' }).click();
  }

  async function arrive(name, path) {
    const person = controlsOf(await visit(server, path));
    await signIn(person, name);
    return person;
  }

  test('two people edit one run, and neither erases what the other wrote', async () => {
    const { id } = await newRun({ disc: { radius: 1 } });
    const stored = () => server.ask(`{ run(id: "${id}") { tags notes hidden } }`);
    const [one, two] = await Promise.all(['one', 'two'].map((name) => arrive(name, `/runs/${id}`)));
    expect(await hasFocus(one.page.getByRole('main'))).toBe(true);
    for (const { button } of [one, two]) await button('Edit tags and notes').click();
    await two.field(TAGS).fill('second');
    await one.field(TAGS).fill('first');
    await one.field('Notes').fill('Wrong radius');
    await one.field('Hide this run as a mistake').check();
    await one.button('Save').click();
    await one.link('first').waitFor();
    expect(await hasFocus(one.button('Edit tags and notes'))).toBe(true);
    await two.button('Save').click();
    await one.link('second').waitFor();
    await two.sees('This run is hidden');
    expect(await stored()).toEqual({ tags: ['first', 'second'], notes: 'Wrong radius', hidden: true });

    for (const { button } of [one, two]) await button('Edit tags and notes').click();
    await two.field('Notes').fill('Looks right');
    await one.field('Notes').fill('Wrong k');
    await one.button('Save').click();
    await one.button('Edit tags and notes').waitFor();
    await two.button('Save').click();
    await two.sees('Nothing was saved');
    expect(await two.page.locator('blockquote').textContent()).toBe('Wrong k');
    expect((await stored()).notes).toBe('Wrong k');
    await two.button('Keep both').click();
    await two.button('Save').click();
    await two.link('first').click();
    expect((await stored()).notes).toBe('Wrong k\n\nLooks right');
    await two.sees('1 run.');
  });

  test('a rename forgets what was cancelled, and replaces another’s only when told twice', async () => {
    const { comparison } = await newRun({ disc: { radius: 2 } });
    const { page, button, sees } = await arrive('renamer', `/problems/${comparison.id}`);
    const name = page.getByRole('dialog').getByRole('textbox');
    await button('Rename the domain').click();
    await name.fill('cancelled');
    await button('Cancel').click();
    await button('Rename the domain').click();
    await expect.poll(() => name.inputValue(), POLLING).toBe('');
    await name.fill('Pond');
    const { domain } = await server.ask(`{ node(id: "${comparison.id}") { ... on Comparison { domain { id } } } }`);
    await server.ask(`mutation { renameDomain(input: { id: "${domain.id}", name: "Pool" }) { domain { id } } }`);
    await button('Rename').click();
    await sees('Someone has just renamed it “Pool”');
    await button('Replace that name').click();
    await page.getByRole('heading', { name: 'Pond' }).waitFor();
  });

  test('a note outlives its author’s token, and the page says why it asks', async () => {
    const { id } = await newRun({ disc: { radius: 3 } });
    const person = await arrive('revoked', `/runs/${id}`);
    await person.button('Edit tags and notes').click();
    await person.field('Notes').fill('Half a thought');
    await revokeToken(server.service, 'revoked');
    await person.sees('Your token was revoked');
    await signIn(person, 'revoked');
    expect(await person.field('Notes').inputValue()).toBe('Half a thought');
  });

  test('the form survives a reload with its files, for its author alone, and one sign-in holds in all tabs', async () => {
    const person = controlsOf(await visit(server, '/new'));
    const { page, field, sees, button } = person;
    await field('Radii').fill('0.7');
    await signIn(person, 'author');
    await page.getByText('prices, separation').click();
    const buffer = Buffer.from('x,y\n0.31,0.4\n');
    await field('Allowed sites').setInputFiles({ name: 'masts.csv', mimeType: 'text/csv', buffer });
    await sees('--sites ./masts.csv');
    await page.reload();
    await sees('sites: masts.csv');
    await field('GraphQL').check();
    await sees('0.31,0.4');
    await button('Reset the form').click();
    await sees('prices, separation');
    await button('Undo the reset').click();

    const tab = controlsOf(await page.context().newPage());
    await tab.page.goto('/new');
    expect(await tab.field('Radii').inputValue()).toBe('0.7');
    await signOut(tab);
    await sees('with a writer’s token');
    await signIn(tab, 'next');
    await page.locator('.account', { hasText: 'next' }).waitFor();
    expect(await field('Radii').inputValue()).toBe('0.45, 0.25');
  });

  test('a lost answer, a reload and a double click make one run, and a name that is not taken is told', async () => {
    await newRun({ rectangle: { width: 1.22, height: 0.82 }, name: 'Board' });
    const before = await runCount();
    const { page, field, button, sees } = await arrive('starter', '/new');
    await field('Name').fill('Table');
    await page.route('/graphql', async (route) => {
      if (!route.request().postData().includes('mutation Solve')) return route.continue();
      await route.fetch();
      await route.abort();
    });
    await button('Start the run').click();
    await sees('The server did not answer');
    await page.unroute('/graphql');
    await page.reload();
    await button('Start the run').dblclick();
    await sees('already has this shape as “Board”');
    expect(await runCount()).toBe(before + 1);
    await button('Rename it “Table” in all its problems').click();
    await page.getByRole('heading', { name: 'Table' }).waitFor();
  });

  test('a frozen server brings the banner, and the page catches up though its requests are never answered', async () => {
    const { page, sees } = controlsOf(await visit(server, '/sweeps'));
    let isFrozen = true;
    await page.route('/graphql', (route) => isFrozen || route.continue());
    await page.reload();
    await sees('The connection to the server is lost');
    isFrozen = false;
    await sees('No sweeps yet');
    expect(await page.getByRole('alert').count()).toBe(0);
  });
});
