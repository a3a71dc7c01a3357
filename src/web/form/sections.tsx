import type { ReactNode } from 'react';
import type { SpaceName } from '../../geometry/shape.js';
import { axisNames, spaceOf } from '../../geometry/space.js';
import { nounOf } from '../../problem/domain-text.js';
import { OPTIONS } from '../../problem/options.js';
import { wordFor } from '../text/format.js';
import { Segmented } from '../ui/segmented.js';
import { Disclosure } from './disclosure.js';
import { UNITS } from './draft-to-input.js';
import { isFromFile, isLatFirst, nameByFile, SHAPES, type Draft } from './draft.js';
import { DrawingWidth } from './drawing-width.js';
import { CheckField, ChoiceField, FileDrop, FileField, TextField, useForm } from './fields.js';
import { RowList } from './row-list.js';

const SHAPE_NAMES: [Draft['shape'], string][] = [
  ['rectangle', 'Rectangle'],
  ['triangle', 'Triangle'],
  ['disc', 'Disc'],
  ['ellipse', 'Ellipse'],
  ['annulus', 'Annulus'],
  ['regular', 'Regular'],
  ['box', 'Box'],
  ['ball', 'Ball'],
  ['polygon', 'Draw'],
  ['file', 'File'],
  ['points', 'Points'],
];

const FORMATS =
  'GeoJSON, WKT, CSV, Excel, GeoPackage, KML, GPX, TopoJSON, or a Shapefile zipped or with all its parts.';

const QUESTION_NAMES: [string, string][] = [
  ['', 'Cover all'],
  ['most', 'Cover the most'],
  ['share', 'Cover a share'],
  ['curve', 'Curve'],
];

const axesOf = (space: SpaceName): string =>
  space === 'globe' ? 'lon, lat' : axisNames(spaceOf(space).dimension).join(', ');

export function DomainSection({ space, readAs }: { space: SpaceName; readAs?: string | null }): ReactNode {
  const { draft, change } = useForm();
  const { shape } = draft;
  const unit = (
    <ChoiceField
      name="unit"
      label="Unit"
      choices={[['', 'None'], ...UNITS.map((each): [string, string] => [each, each])]}
    />
  );
  return (
    <fieldset>
      <legend>Domain</legend>
      <Segmented label="Shape" value={shape} choices={SHAPE_NAMES} onChange={(shape) => change({ shape })} />
      {shape === 'polygon' && (
        <>
          <TextField name="vertices" label="Vertices" rows={5} hint="One x, y a line, in order around the polygon." />
          <div className="field-row">
            <DrawingWidth />
            {unit}
          </div>
        </>
      )}
      {isFromFile(shape) && (
        <>
          {shape === 'points' ? (
            <FileField name="file" role="points" label="Points to cover" hint={`${FORMATS} Each may have a weight.`} />
          ) : (
            <FileField
              name="file"
              role="domain"
              label="Outline"
              hint={`Areas or lines, or a table with a vertex a row. ${FORMATS}`}
            />
          )}
          <div className="field-row">
            <ChoiceField
              name="coordinates"
              label="Coordinates"
              choices={[
                ['', 'As the file says'],
                ['PLANAR', 'Flat'],
                ['LON_LAT', 'Longitude and latitude'],
              ]}
            />
            {space !== 'globe' && unit}
          </div>
          <CheckField name="latFirst" label="Latitude first" />
        </>
      )}
      {shape !== 'polygon' && !isFromFile(shape) && (
        <div className="field-row">
          {SHAPES[shape].sizes.map((size) => (
            <TextField key={size} name={size} label={wordFor(size.replace(/[A-Z]/, ' $&'))} />
          ))}
          {shape === 'ball' && <TextField name="dimensions" label="Dimensions" placeholder="3" />}
          {unit}
        </div>
      )}
      {shape === 'box' && (
        <TextField
          name="moreSides"
          label="More sides"
          placeholder="Optional"
          hint="One for each further dimension, up to 8 in all."
        />
      )}
      {readAs && (
        <p className="read-as" role="status">
          Read as {readAs}.
        </p>
      )}
      <TextField name="name" label="Name" placeholder={nameByFile(draft) ?? 'Optional'} />
    </fieldset>
  );
}

export function CoveringSection({ space }: { space: SpaceName }): ReactNode {
  const { draft, change } = useForm();
  const { question } = draft;
  const noun = nounOf(space);
  return (
    <fieldset>
      <legend>Covering</legend>
      <Segmented
        label="Question"
        value={question}
        choices={QUESTION_NAMES}
        onChange={(question) => change({ question })}
      />
      {question === 'share' && <TextField name="share" label="Share" hint="Such as 95% or 0.95, at the least cost." />}
      {(question === 'most' || question === 'curve') && (
        <div className="field-row">
          <TextField
            name="circles"
            label={`New ${noun}s`}
            hint={question === 'curve' ? 'A plan for each number up to this.' : 'At most so many.'}
          />
          <TextField
            name="budget"
            label="Budget"
            hint={`In your prices. With none, the ${noun}s’ ${spaceOf(space).words.measure}${space === 'globe' ? ' in m²' : ''}.`}
          />
        </div>
      )}
      <TextField
        name="radii"
        label="Radii"
        hint={
          space === 'globe'
            ? 'One or more, each with its unit: 10km, 500m, 3mi or 20ft.'
            : 'One or more, with commas between.'
        }
      />
      <div className="field-row">
        <TextField name="k" label="k" placeholder="1" hint={`${wordFor(nounOf(space))}s over every point.`} />
        <TextField
          name="timeLimit"
          label="Time limit"
          placeholder={`${OPTIONS.timeLimit.default}`}
          hint="Seconds. A proof ends it sooner."
        />
      </div>
    </fieldset>
  );
}

export function ConstraintsSection({ space }: { space: SpaceName }): ReactNode {
  const { draft } = useForm();
  return (
    <Disclosure
      title="Constraints"
      offers="prices, separation, zones, sites"
      fields={{
        prices: 'prices',
        limits: 'limits',
        separation: 'separation',
        centers: 'centers',
        separations: 'separations by pair',
        zones: 'zones',
        existing: 'existing',
        sites: 'sites',
        within: 'within',
        forbidden: 'forbidden',
      }}
    >
      <div className="field-row">
        <TextField name="prices" label="Prices" hint="One for each radius." />
        <TextField name="limits" label="Limits" hint="The most of each; empty for any." />
      </div>
      <div className="field-row">
        <TextField name="separation" label="Separation" hint="Between any two new centers." />
        <ChoiceField
          name="centers"
          label="Centers"
          choices={[
            ['', draft.shape === 'points' ? 'On the points' : 'In the domain'],
            ['ANYWHERE', 'Anywhere'],
          ]}
        />
      </div>
      <RowList
        name="separations"
        label="Separations by pair of radii"
        noun="separation"
        blank={{ radii: '', distance: '' }}
      >
        {({ radii, distance }, edit) => (
          <>
            <input
              aria-label="The two radii"
              placeholder="Two radii"
              value={radii}
              onChange={({ target }) => edit({ radii: target.value })}
            />
            <input
              aria-label="Distance"
              placeholder="Distance"
              value={distance}
              onChange={({ target }) => edit({ distance: target.value })}
            />
          </>
        )}
      </RowList>
      <RowList name="zones" label="Zones with a higher k" noun="zone" blank={{ k: '', point: '', area: null }}>
        {({ k, point, area }, edit) => (
          <>
            <input
              aria-label="The zone’s k"
              className="short"
              placeholder="k"
              value={k}
              onChange={({ target }) => edit({ k: target.value })}
            />
            {!area && (
              <input
                aria-label="The zone’s point"
                placeholder={`A point: ${isLatFirst(draft) ? 'lat, lon' : axesOf(space)}`}
                value={point}
                onChange={({ target }) => edit({ point: target.value })}
              />
            )}
            <FileDrop
              control={{ 'aria-label': 'The zone’s area' }}
              role="area"
              prompt="or an area"
              file={area}
              onChange={(area) => edit({ area })}
            />
          </>
        )}
      </RowList>
      <FileField name="existing" role="existing" label={`Existing ${nounOf(space)}s`} hint="They cost nothing." />
      <FileField name="sites" role="sites" label="Allowed sites" hint="The only places for centers." />
      <FileField name="within" role="area" label="Area for centers" hint="All centers lie within it." />
      <FileField name="forbidden" role="area" label="Forbidden areas" hint="No center goes there." />
    </Disclosure>
  );
}

/** The empty choice leaves the option to its default. */
function choicesOf({ choices, default: usual }: { choices: readonly string[]; default: string }): [string, string][] {
  return choices.map((choice) => [choice === usual ? '' : choice, wordFor(choice)]);
}

export function SearchSection({ space }: { space: SpaceName }): ReactNode {
  const { draft } = useForm();
  return (
    <Disclosure
      title="Search"
      offers="method, goal, seed, tags"
      fields={{
        counts: 'inverse question with counts',
        method: 'method',
        ...(draft.method === 'GRID' && { model: 'model', grid: 'grid', steps: 'step' }),
        goal: 'goal',
        seed: 'seed',
        threads: 'threads',
        workLimit: 'work limit',
        fresh: 'afresh',
        tags: 'tags',
      }}
    >
      <ChoiceField name="method" label="Method" choices={choicesOf(OPTIONS.method)} hint={OPTIONS.method.description} />
      {draft.method === 'GRID' && (
        <>
          <ChoiceField
            name="model"
            label="Model"
            choices={[['', 'The default'], ...choicesOf({ ...OPTIONS.model, default: '' })]}
            hint={OPTIONS.model.description}
          />
          <div className="field-row">
            <ChoiceField name="grid" label="Grid" choices={choicesOf(OPTIONS.grid)} />
            <TextField name="steps" label="Step" placeholder="Chosen for you" hint="One, or a falling list." />
          </div>
        </>
      )}
      <div className="field-row">
        <ChoiceField name="goal" label="Goal" choices={choicesOf(OPTIONS.goal)} />
        <TextField name="seed" label="Seed" placeholder={`${OPTIONS.seed.default}`} />
        <TextField name="threads" label="Threads" />
      </div>
      <TextField name="workLimit" label="Work limit" hint={OPTIONS.workLimit.description} />
      <TextField
        name="counts"
        label="Counts"
        hint={`Asks the inverse question: how small can the radii be scaled, with this many ${nounOf(space)}s of each?`}
      />
      <CheckField name="fresh" label="Start afresh, not from the archive’s best" />
      <TextField name="tags" label="Tags" hint="With commas between." />
    </Disclosure>
  );
}
