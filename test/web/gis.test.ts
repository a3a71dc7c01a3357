import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { blob, collection, describeWithGdal, gdalFolder } from '../support/gdal.js';
import { startTestServer } from '../support/test-server.js';
import { controlsOf, describeInBrowser, visit } from './support/describe-in-browser.js';

describeWithGdal('GIS files', () => {
  const { folder, run, write, features } = gdalFolder();

  describeInBrowser('in a browser', () => {
    let server;
    beforeAll(async () => void (server = await startTestServer({})));
    afterAll(() => server.close());

    test('go from a loose Shapefile and a GeoPackage to a plan in their system', async () => {
      const towns = [7.4386, 7.6].map((lon, i) => [
        'Polygon',
        [blob([lon, 46.951], 0.01)],
        { NAME: ['Bern', 'Worb'][i] },
      ]);
      write('towns.geojson', collection(...towns));
      write(
        'masts.geojson',
        collection(...[9, 5].map((rent, i) => ['Point', [7.6, 46.951 + i / 1e3], { key: `0${i}`, rent }])),
      );
      run('ogr2ogr', '-t_srs EPSG:2056 towns.shp towns.geojson');
      run('ogr2ogr', '-t_srs EPSG:3857 masts.gpkg masts.geojson -nln old');
      run('ogr2ogr', '-update masts.gpkg masts.geojson -nln planned');

      const page = await visit(server, '/new');
      const { field, button, sees } = controlsOf(page);
      await page.getByRole('radio', { name: 'File' }).check();
      await field('Outline').setInputFiles(join(folder, 'towns.shp'));
      await sees(/without its \.shx file/);
      await field('Outline').setInputFiles(['dbf', 'prj', 'shp', 'shx'].map((it) => join(folder, `towns.${it}`)));
      await field('Radii').fill('2km');
      await page.getByText('Features, columns and system').click();
      await field('Only where').selectOption('NAME');
      await field('Equals').selectOption('Worb');
      await page.getByText('Constraints').click();
      await field('Allowed sites').setInputFiles(join(folder, 'masts.gpkg'));
      await sees(/"old" and "planned". Pick one/);
      await field('Layer or sheet').selectOption('planned');
      await page.getByText('Features, columns and system').last().click();
      await field('Price column').selectOption('rent');
      await sees(/masts\.gpkg#layer=planned#price=rent/);
      await page.reload();
      await sees(/towns\.shp#where=NAME=Worb/);

      await button('Start the run').click();
      await sees('Done');
      await button('Download').click();
      const [download] = await Promise.all([page.waitForEvent('download'), page.getByText('GeoPackage').click()]);
      write('plan.gpkg', readFileSync(await download.path()));
      expect(features('plan.gpkg centers')).toMatchObject([
        {
          geometry: { coordinates: [expect.closeTo(2_612_000, -3), expect.closeTo(12e5, -3)] },
          properties: { key: '01', price: 5 },
        },
      ]);
    });
  });
});
