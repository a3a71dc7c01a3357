import { useEffect, useRef, type ReactNode } from 'react';
import { OPTIONS } from '../../problem/options.js';
import { wordFor } from '../text/format.js';
import { Segmented } from '../ui/segmented.js';
import { SHAPES, type Draft } from './draft.js';
import { ChoiceField, FileDrop, FileField, TextField, useForm } from './fields.js';
import { RowList } from './row-list.js';

const SHAPE_NAMES: [Draft['shape'], string][] = [
  ['rectangle', 'Rectangle'],
  ['triangle', 'Triangle'],
  ['disc', 'Disc'],
  ['box', 'Box'],
  ['ball', 'Ball'],
  ['polygon', 'Draw'],
  ['file', 'File'],
];

export function DomainSection(): ReactNode {
  const {
    draft: { shape },
    change,
  } = useForm();
  return (
    <fieldset>
      <legend>Domain</legend>
      <Segmented label="Shape" value={shape} choices={SHAPE_NAMES} onChange={(shape) => change({ shape })} />
      {shape === 'polygon' && (
        <TextField name="vertices" label="Vertices" rows={5} hint="One x, y a line, in order around the polygon." />
      )}
      {shape === 'file' && (
        <>
          <FileField name="file" label="Outline" hint="GeoJSON, WKT, or CSV with a vertex a row." />
          <ChoiceField
            name="coordinates"
            label="Coordinates"
            choices={[
              ['', 'As the file says'],
              ['PLANAR', 'Flat'],
              ['LON_LAT', 'Longitude and latitude'],
            ]}
          />
        </>
      )}
      {shape !== 'polygon' && shape !== 'file' && (
        <div className="field-row">
          {SHAPES[shape].sizes.map((size) => (
            <TextField key={size} name={size} label={wordFor(size)} />
          ))}
        </div>
      )}
      <TextField name="name" label="Name" placeholder="Optional" />
    </fieldset>
  );
}

export function CoveringSection({ onGlobe }: { onGlobe: boolean }): ReactNode {
  return (
    <fieldset>
      <legend>Covering</legend>
      <TextField
        name="radii"
        label="Radii"
        hint={
          onGlobe ? 'One or more, each with its unit: 10km, 500m, 3mi or 20ft.' : 'One or more, with commas between.'
        }
      />
      <div className="field-row">
        <TextField name="k" label="k" placeholder="1" hint="Circles over every point." />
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

/** Opens by itself when an error appears in it. */
function Disclosure({ title, summary, children }: { title: string; summary: string; children: ReactNode }): ReactNode {
  const details = useRef<HTMLDetailsElement>(null);
  const { errors } = useForm();
  useEffect(() => {
    if (details.current!.querySelector('[aria-invalid="true"]')) details.current!.open = true;
  }, [errors]);
  return (
    <details ref={details}>
      <summary>
        {title} <span className="muted small">{summary}</span>
      </summary>
      <div className="fields">{children}</div>
    </details>
  );
}

export function ConstraintsSection(): ReactNode {
  return (
    <Disclosure title="Constraints" summary="prices, separation, zones, sites">
      <div className="field-row">
        <TextField name="prices" label="Prices" hint="One for each radius." />
        <TextField name="limits" label="Limits" hint="The most of each; empty for any." />
      </div>
      <div className="field-row">
        <TextField name="separation" label="Separation" hint="Between any two centers." />
        <ChoiceField
          name="centers"
          label="Centers"
          choices={[
            ['', 'In the domain'],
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
                placeholder="A point: x, y"
                value={point}
                onChange={({ target }) => edit({ point: target.value })}
              />
            )}
            <FileDrop
              control={{ 'aria-label': 'The zone’s area' }}
              prompt="or an area"
              file={area}
              onChange={(area) => edit({ area })}
            />
          </>
        )}
      </RowList>
      <FileField name="existing" label="Existing circles" hint="They cost nothing. CSV or GeoJSON." />
      <FileField name="sites" label="Allowed sites" hint="The only places for centers. CSV or GeoJSON." />
      <FileField name="forbidden" label="Forbidden areas" hint="No center goes there. GeoJSON, WKT or CSV." />
    </Disclosure>
  );
}

/** The empty choice leaves the option to its default. */
function choicesOf({ choices, default: usual }: { choices: readonly string[]; default: string }): [string, string][] {
  return choices.map((choice) => [choice === usual ? '' : choice, wordFor(choice)]);
}

export function SearchSection(): ReactNode {
  const { draft, change } = useForm();
  return (
    <Disclosure title="Search" summary="method, goal, seed, tags">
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
        hint="Asks the inverse question: how small can the radii be scaled, with this many circles of each?"
      />
      <label className="check">
        <input
          type="checkbox"
          checked={draft.fresh !== ''}
          onChange={({ target }) => change({ fresh: target.checked ? 'yes' : '' })}
        />
        Start afresh, not from the archive’s best
      </label>
      <TextField name="tags" label="Tags" hint="With commas between." />
    </Disclosure>
  );
}
