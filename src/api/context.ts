import DataLoader from 'dataloader';
import { loadHistories } from '../archive/history/comparison-history.js';
import { loadSweepProgress } from '../archive/history/counts.js';
import type { Listing } from '../archive/history/listing.js';
import { listRunsOf, type RunQuery } from '../archive/history/lists.js';
import { loadStandings } from '../archive/history/standings.js';
import * as documents from '../archive/load-documents.js';
import * as records from '../archive/load-records.js';
import type { RunRecord } from '../archive/records.js';
import { loadCheckpoints, loadProofProgress } from '../archive/results/checkpoints.js';
import { loadBriefResults, loadRunDetails, loadRunResults } from '../archive/results/run-results.js';
import { loadComparisonResults } from '../service/comparison-results.js';
import type { Service } from '../service/service.js';
import type { Viewer } from './access.js';
import { Allowance } from './allowance.js';
import type { MapTiles } from './map-tiles.js';

const READERS = {
  domain: records.loadDomains,
  domainInput: documents.loadDomainInputs,
  outline: documents.loadOutlines,
  parameterSet: records.loadParameterSets,
  parametersInput: documents.loadParametersInputs,
  comparison: records.loadComparisons,
  comparisonResult: loadComparisonResults,
  history: loadHistories,
  checkpoint: loadCheckpoints,
  proofProgress: loadProofProgress,
  standings: loadStandings,
  run: records.loadRuns,
  runReport: records.loadRunReports,
  runDetails: loadRunDetails,
  runResult: loadRunResults,
  briefResult: loadBriefResults,
  solution: records.loadSolutions,
  circles: documents.loadCircles,
  bound: records.loadBounds,
  certificate: documents.loadCertificates,
  sweep: records.loadSweeps,
  sweepProgress: loadSweepProgress,
};

type Readers = typeof READERS;
type Loaders = {
  [Name in keyof Readers]: (id: string | null) => Promise<Awaited<ReturnType<Readers[Name]>>[number] | null>;
};

/** What the resolvers of one request or subscription share. */
export interface Context {
  service: Service;
  viewer: Viewer;
  /** Each gathers the ids of a whole page into one statement. */
  load: Loaders;
  /** Likewise for the owners that are asked for the same page of their runs. */
  runsOf(owner: 'sweepId' | 'comparisonId', id: string, query: RunQuery): Listing<RunRecord>;
  allowance: Allowance;
  mapTiles?: MapTiles;
}

export function createContext(service: Service, viewer: Viewer): Context {
  const loaders = Object.entries(READERS).map(([name, read]) => {
    // No cache: it would outlive a mutation or a subscription's event, and saves no statement.
    const loader = new DataLoader<string, unknown>((ids) => read(service, [...ids]), { cache: false });
    return [name, async (id: string | null) => (id === null ? null : loader.load(id))];
  });
  return { service, viewer, load: Object.fromEntries(loaders), runsOf: runLister(service), allowance: new Allowance() };
}

function runLister(service: Service): Context['runsOf'] {
  const listers = new Map<string, (id: string) => Listing<RunRecord>>();
  return (owner, id, query) => {
    const key = JSON.stringify([owner, query]);
    if (!listers.has(key)) {
      const lists = listRunsOf(service, owner, query);
      const [pages, counts] = [
        new DataLoader(lists.pages, { cache: false }),
        new DataLoader(lists.counts, { cache: false }),
      ];
      listers.set(key, (each) => ({ page: () => pages.load(each), count: () => counts.load(each) }));
    }
    return listers.get(key)!(id);
  };
}
