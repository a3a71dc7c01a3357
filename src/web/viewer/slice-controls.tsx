import type { ReactNode } from 'react';
import { boxOf } from '../../geometry/bounds.js';
import type { Shape } from '../../geometry/shape.js';
import { axisNames } from '../../geometry/space.js';
import { formatNumber } from '../text/format.js';
import { Segmented } from '../ui/segmented.js';
import { Select } from '../ui/select.js';
import type { Slice } from './slice-solid.js';

const SLICE_STEPS = 200;
const ROLES = ['Right', 'Up', 'Cut across'];

interface Props {
  shape: Shape;
  slice: Slice;
  onChange: (slice: Slice) => void;
  /** Stands first in the row. */
  children: ReactNode;
}

/** Which axes show, and a slider for each of the others. */
export function SliceControls({ shape, slice, onChange, children }: Props): ReactNode {
  const { axes, through } = slice;
  const { low, high } = boxOf(shape);
  const names = axisNames(low.length);
  const choices = names.map((name): [string, string] => [name, name]);
  const fixed = [axes[2], ...[...names.keys()].filter((axis) => !axes.includes(axis))];

  function choose(role: number, name: string): void {
    const axis = names.indexOf(name);
    const swapped = axes.map((other) => (other === axis ? axes[role] : other)).with(role, axis);
    onChange({ through, axes: names.length > 3 ? swapped : [...[0, 1, 2].filter((other) => other !== axis), axis] });
  }
  return (
    <div className="solid-controls">
      <div className="row">
        {children}
        {names.length === 3 ? (
          <Segmented
            label="Slice across"
            value={names[axes[2]]}
            choices={choices}
            onChange={(name) => choose(2, name)}
          />
        ) : (
          ROLES.map((role, at) => (
            <label key={role}>
              {role} <Select value={names[axes[at]]} choices={choices} onChange={(name) => choose(at, name)} />
            </label>
          ))
        )}
      </div>
      {fixed.map((axis) => {
        const position = `${names[axis]} = ${formatNumber(through[axis], 3)}`;
        const at = (step: number): number =>
          step === SLICE_STEPS ? high[axis] : low[axis] + (step / SLICE_STEPS) * (high[axis] - low[axis]);
        return (
          <div className="slice-controls" key={axis}>
            <input
              type="range"
              aria-label={`Position of the slice along ${names[axis]}`}
              aria-valuetext={position}
              max={SLICE_STEPS}
              value={Math.round(((through[axis] - low[axis]) / (high[axis] - low[axis])) * SLICE_STEPS)}
              onChange={({ target }) => onChange({ axes, through: through.with(axis, at(target.valueAsNumber)) })}
            />
            <span className="figure">{position}</span>
          </div>
        );
      })}
    </div>
  );
}
