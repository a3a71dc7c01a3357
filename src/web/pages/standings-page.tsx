import { Fragment, useMemo, type ReactNode } from 'react';
import { Link } from 'wouter';
import { shortened } from '../../formats/svg/markup.js';
import { useApi, usePages } from '../client/hooks.js';
import {
  StandingsDocument,
  StandingsSummaryDocument,
  type ComparisonOrderField,
  type Facet,
  type GroupStandingFragment,
  type StandingsRowFragment,
  type StandingsSummaryQuery,
} from '../generated/operations.js';
import {
  FilterBar,
  filterFrom,
  knownValue,
  orderFrom,
  QUALITY_ORDERS,
  withPlans,
  type SortOrders,
} from '../parts/filters.js';
import { NoMatches } from '../parts/no-matches.js';
import { TableMenu } from '../parts/table-menu.js';
import { SolvedPlot } from '../plots/solved-plot.js';
import { formatMix, formatNumber, formatPercent, formatSeconds, NO_VALUE } from '../text/format.js';
import { boundLabel, parametersLabel, scoreLabel, scoreName } from '../text/labels.js';
import { PageHeader, Panel, Table } from '../ui/layout.js';
import { Segmented } from '../ui/segmented.js';
import { Empty, Loaded, ShowMore } from '../ui/states.js';
import { useSettled, useUrlState } from '../ui/use-url-state.js';

const PAGE_SIZE = 50;
const FACET_NAMES: Record<Facet, string> = { METHOD: 'Method', TAG: 'Tag', STEP: 'Grid step', RELEASE: 'Release' };
const ORDERS: SortOrders<ComparisonOrderField> = { '': ['By values', 'PARAMETERS', 'ASC'], ...QUALITY_ORDERS };
const LONGEST_HEADING = 60;
const FIGURES = ['Counts', 'Best', 'Bound', 'Gap', 'Time'];

/** Method against method, or tag against tag: a row a problem, with what each group of runs found by itself. */
export function StandingsPage(): ReactNode {
  const url = useUrlState();
  const query = new URLSearchParams(useSettled(url.query));
  const [by] = knownValue(url.get('by'), Object.keys(FACET_NAMES) as Facet[]) ?? ['METHOD' as const];
  const chosen = filterFrom(query);
  const filter = withPlans(chosen);
  const orderBy = orderFrom(query, ORDERS);
  const problems = usePages(StandingsDocument, { filter: { ...filter, facet: by }, by, orderBy, first: PAGE_SIZE });
  const summary = useApi(StandingsSummaryDocument, { filter, by, groupBy: [by] }).data;
  // At the top of a table's filter, a tag would pick its columns too.
  const everyColumn = { and: filter };
  const name = FACET_NAMES[by];
  return (
    <>
      <PageHeader
        title={`${name} against ${name.toLowerCase()}`}
        subtitle="What each found by itself. A run has no credit for what it took from the archive."
      >
        <Segmented
          label="Group by"
          value={by}
          choices={Object.entries(FACET_NAMES)}
          onChange={(facet) => url.set('by', facet.toLowerCase())}
        />
        <TableMenu
          path="comparisons"
          search={{ ...everyColumn, by, orderBy: orderBy.field, direction: orderBy.direction }}
        />
      </PageHeader>
      <FilterBar url={url} orders={ORDERS} />
      <Loaded query={problems}>
        {({ nodes }) => {
          if (nodes.length === 0 && Object.values(chosen).some(Boolean))
            return <NoMatches things="problems" url={url} />;
          if (nodes.length === 0) return <Empty title={`No run with a ${name.toLowerCase()} has an answer yet`} />;
          return (
            <>
              {summary && <Summary {...summary} name={name} search={{ ...filter, groupBy: by }} />}
              <div className="card" aria-busy={problems.isPlaceholderData}>
                <Standings problems={nodes} groups={summary?.solved.map(({ group }) => group) ?? []} />
                <ShowMore pages={problems} />
              </div>
            </>
          );
        }}
      </Loaded>
    </>
  );
}

function Summary({
  solved,
  totals,
  name,
  search,
}: StandingsSummaryQuery & { name: string; search: Record<string, unknown> }): ReactNode {
  const byGroup = useMemo(() => new Map(totals.map((total) => [total.group, total])), [totals]);
  return (
    <div className="thirds">
      <Panel title="Solved against time" aside={<span className="muted small">Proved optimal or infeasible</span>}>
        <SolvedPlot groups={solved} />
      </Panel>
      <Panel title="In all" aside={<TableMenu label="Totals" path="groups" search={search} />}>
        <Table label="Totals">
          <thead>
            <tr>
              <th>{name}</th>
              <th className="number">Problems</th>
              <th className="number">Optimal</th>
              <th className="number">Mean gap</th>
            </tr>
          </thead>
          <tbody>
            {solved.map(({ group, count }) => (
              <tr key={group}>
                <td className="name">{group}</td>
                <td className="number">{formatNumber(count)}</td>
                <td className="number">{formatNumber(byGroup.get(group)?.optimalCount ?? 0)}</td>
                <td className="number">{formatPercent(byGroup.get(group)?.relativeGap?.mean)}</td>
              </tr>
            ))}
          </tbody>
        </Table>
      </Panel>
    </div>
  );
}

/** `groups` gives the order of the columns. Those that no problem here has are left out. */
function Standings({ problems, groups }: { problems: StandingsRowFragment[]; groups: string[] }): ReactNode {
  const present = new Set(problems.flatMap(({ standings }) => standings.map(({ group }) => group)));
  const shown = [...new Set([...groups, ...present])].filter((group) => present.has(group));
  return (
    <Table label="Each group's own best" className="standings">
      <thead>
        <tr>
          <th rowSpan={2}>Problem</th>
          {shown.map((group) => (
            <th key={group} className="group" scope="colgroup" colSpan={FIGURES.length} title={group}>
              {shortened(group, LONGEST_HEADING)}
            </th>
          ))}
        </tr>
        <tr>
          {shown.map((group) => (
            <Fragment key={group}>
              {FIGURES.map((figure, index) => (
                <th key={figure} className={index === 0 ? 'group' : 'number'}>
                  {figure}
                </th>
              ))}
            </Fragment>
          ))}
        </tr>
      </thead>
      <tbody>
        {problems.map((problem) => (
          <tr key={problem.id}>
            <td className="name">
              <Link href={`/problems/${problem.id}`}>{problem.domain.label}</Link>
              <div className="muted small">
                {parametersLabel(problem)} · by{' '}
                {scoreName(problem) === 'Covered' ? 'share' : scoreName(problem).toLowerCase()}
              </div>
            </td>
            {shown.map((group) => (
              <Figures
                key={group}
                problem={problem}
                standing={problem.standings.find((each) => each.group === group)}
              />
            ))}
          </tr>
        ))}
      </tbody>
    </Table>
  );
}

function Figures({
  problem,
  standing,
}: {
  problem: StandingsRowFragment;
  standing?: GroupStandingFragment;
}): ReactNode {
  const { solution, bound, outcome, relativeGap, seconds, inherited } = standing ?? {};
  if (!solution && !bound && outcome !== 'INFEASIBLE') {
    return (
      <td className="group muted" colSpan={FIGURES.length}>
        {!standing ? 'Not tried' : inherited ? 'Only inherited' : 'Nothing found'}
      </td>
    );
  }
  const counts = solution?.run && <Link href={`/runs/${solution.run.id}`}>{formatMix(solution.counts)}</Link>;
  const score = scoreLabel(solution, problem);
  return (
    <>
      <td className="group">
        {counts ?? (outcome === 'INFEASIBLE' ? 'Infeasible' : NO_VALUE)}
        {inherited && <div className="muted small">inherited more</div>}
      </td>
      <td className="number">
        {solution && solution.cost === problem.bestSolution?.cost && solution.share === problem.bestSolution.share ? (
          <strong>{score}</strong>
        ) : (
          score
        )}
      </td>
      <td className="number">
        {boundLabel(bound, solution, problem)}
        {bound?.evidence === 'SOLVER' && <div className="muted small">by solver</div>}
      </td>
      <td className="number">{formatPercent(relativeGap)}</td>
      <td className="number">{formatSeconds(seconds)}</td>
    </>
  );
}
