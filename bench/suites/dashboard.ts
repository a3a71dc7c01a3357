import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { createLog } from '../../src/api/log.js';
import { startServer } from '../../src/api/start-server.js';
import { seededRandom } from '../../src/geometry/random.js';
import { submitSolution } from '../../src/service/submit-solution.js';
import { POSTGRES_FOLDER, PostgresCluster } from '../../test/support/postgres-cluster.js';
import { browserPath, buildPages, launchBrowser, openPage } from '../../test/web/support/browser.js';
import { growHistory } from '../support/synthetic-history.js';
import { printTable, verdict } from '../support/table.js';

// npm run bench -- dashboard [--quick]. Chromium draws in software here, so a machine with a GPU does better.

const SIZES = [1000, 100_000];
const LOAD_TARGET_MS = 1000;
const FRAME_TARGET_MS = 1000 / 30;
const FRAMES = 90;
const CIRCLES_A_SIDE = 100;
const POINTS = 100_000;
/** Each address with what shows that it has loaded. */
const VIEWS = [
  ['/', ['.problem-card', '.chart [aria-label=dot]']],
  ['/?k=1&outcome=feasible&sort=gap-desc', ['.problem-card', '.chart [aria-label=dot]']],
  ['/runs', ['.runs tbody tr']],
  ['/runs?tag=tag+7&sort=density-asc', ['.runs tbody tr']],
] as const;

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

export default async function (args: string[]): Promise<void> {
  if (!browserPath || !POSTGRES_FOLDER) return console.log('Skipped: it needs Chromium and PostgreSQL.');
  const webFolder = mkdtempSync(join(tmpdir(), 'kcover-bench-'));
  buildPages(webFolder);
  const cluster = await PostgresCluster.create();
  const databaseUrl = await cluster.newDatabase();
  const server = await startServer({
    host: '127.0.0.1',
    port: 0,
    workers: 0,
    log: createLog('warn'),
    databaseUrl,
    webFolder,
  });
  const browser = await launchBrowser();
  try {
    const { page } = await openPage(browser, server.url, { viewport: { width: 1440, height: 900 } });
    await submitSolution(server.service, squareLattice(), null);
    await measureFrames(page);
    await measurePoints(page, (await submitSolution(server.service, scatteredPlan(), null)).comparisonId);
    const loads: number[][] = [];
    for (const size of SIZES) {
      await growHistory(server.service, size);
      loads.push(await measureLoads(page, args.includes('--quick') ? 3 : 9));
    }
    console.log(`Milliseconds from the address to the drawn page, on PostgreSQL (median). Target: ${LOAD_TARGET_MS}.`);
    printTable(
      ['Page', ...SIZES.map((size) => `${size.toLocaleString('en')} runs`), 'Verdict'],
      VIEWS.map(([path], view) => [
        path,
        ...loads.map((times) => times[view].toFixed(0)),
        verdict(loads[1][view] < LOAD_TARGET_MS),
      ]),
    );
  } finally {
    await browser.close();
    await server.close();
    await cluster.remove();
    rmSync(webFolder, { recursive: true });
  }
}

function squareLattice() {
  const radius = 0.71;
  const circles = Array.from({ length: CIRCLES_A_SIDE ** 2 }, (_, index) => ({
    center: [(index % CIRCLES_A_SIDE) + 0.5, Math.floor(index / CIRCLES_A_SIDE) + 0.5],
    radius,
  }));
  return {
    domain: { rectangle: { width: CIRCLES_A_SIDE, height: CIRCLES_A_SIDE } },
    parameters: { radii: [radius] },
    circles,
  };
}

function scatteredPlan() {
  const random = seededRandom(1);
  const points = Array.from({ length: POINTS }, () => ({ position: [random(), random()] }));
  const circles = points.slice(0, 100).map(({ position }) => ({ center: position, radius: 0.05 }));
  return { domain: { points }, parameters: { radii: [0.05], circles: 100 }, circles };
}

async function measurePoints(page: Page, problemId: string): Promise<void> {
  await page.goto(`/problems/${problemId}`);
  await page.getByText('Not covered').waitFor();
  const rows = [];
  for (const [name, baseline] of [
    ['The viewer', false],
    ['Baseline: each point filled and stroked on a canvas', true],
  ] as const) {
    const side = Math.round(Math.sqrt(POINTS));
    const frame = await page.evaluate(timeZooming, { frames: baseline ? 6 : FRAMES, side, baseline });
    rows.push([name, frame.toFixed(1), baseline ? '' : verdict(frame < FRAME_TARGET_MS)]);
  }
  console.log('The same on 100,000 points under 100 circles.');
  printTable(['Drawn by', 'Milliseconds a frame (mean)', 'Verdict'], rows);
}

async function measureFrames(page: Page): Promise<void> {
  await page.goto('/');
  await page.locator('.problem-card').click();
  await page.getByRole('img', { name: 'The covering: 10,000 circles' }).waitFor();
  const rows = [];
  for (const [name, baseline] of [
    ['The viewer', false],
    ['Baseline: each circle filled and stroked on a canvas', true],
  ] as const) {
    const frame = await page.evaluate(timeZooming, { frames: FRAMES, side: CIRCLES_A_SIDE, baseline });
    rows.push([name, frame.toFixed(1), baseline ? '' : verdict(frame < FRAME_TARGET_MS)]);
  }
  console.log('Zooming in on 10,000 circles and out again. Target: 30 frames a second; the screen allows 60.');
  printTable(['Drawn by', 'Milliseconds a frame (mean)', 'Verdict'], rows);
}

/** Runs in the page. */
async function timeZooming({ frames, side, baseline }): Promise<number> {
  const canvas = document.querySelector('canvas')!;
  const { width, height, left, top } = canvas.getBoundingClientRect();
  const context = canvas.getContext('2d')!;
  const start = performance.now();
  let zoom = 1;
  for (let frame = 0; frame < frames; frame++) {
    const deltaY = frame < frames / 2 ? -3 : 3;
    zoom *= 2 ** (-deltaY / 50);
    if (baseline) {
      const cell = (zoom * height) / side;
      context.clearRect(0, 0, width, height);
      context.fillStyle = '#2478dc33';
      for (let index = 0; index < side * side; index++) {
        const [x, y] = [index % side, Math.floor(index / side)].map((place) => (place - side / 2) * cell);
        context.beginPath();
        context.arc(width / 2 + x, height / 2 + y, 0.71 * cell, 0, 2 * Math.PI);
        context.fill();
        context.stroke();
      }
    } else {
      const middle = { clientX: left + width / 2, clientY: top + height / 2 };
      canvas.dispatchEvent(new WheelEvent('wheel', { deltaY, ctrlKey: true, cancelable: true, ...middle }));
    }
    await new Promise(requestAnimationFrame);
  }
  return (performance.now() - start) / frames;
}

async function measureLoads(page: Page, samples: number): Promise<number[]> {
  const medians: number[] = [];
  for (const [path, signs] of VIEWS) {
    const times: number[] = [];
    for (let sample = 0; sample < samples; sample++) {
      await page.goto(path, { waitUntil: 'commit' });
      const drawn = await page.waitForFunction(
        (all) => all.every((sign) => document.querySelector(sign)) && performance.now(),
        signs,
      );
      times.push((await drawn.jsonValue()) as number);
    }
    medians.push(median(times));
  }
  return medians;
}
