import { useState, type ReactNode } from 'react';
import { metresIn, PLAIN_NUMBER, splitUnit } from '../../formats/length.js';
import { UNITS } from './draft-to-input.js';
import { useForm } from './fields.js';
import { scaleVertices, vertexLines, verticesIn, widthAcross } from './typed-vertices.js';

const WRONG = 'Write it like 60, 18.5 or 60 ft.';

/** Shows how wide the drawing is, and scales its vertices to a width that is typed. */
export function DrawingWidth(): ReactNode {
  const { draft, change } = useForm();
  // Each key scales the vertices as they were before the first, so that rounding does not add up.
  const [typing, setTyping] = useState<{ text: string; from: string; made: string } | null>(null);
  const typed = typing?.made === draft.vertices ? typing : null;
  const width = widthAcross(verticesIn(draft.vertices));
  const canScale = width > 0 && vertexLines(draft.vertices).every(({ point }) => point);
  const isWrong = typed !== null && !widthIn(typed.text);

  function type(text: string): void {
    const from = typed?.from ?? draft.vertices;
    const read = widthIn(text);
    const made = read ? scaleVertices(from, read.width) : from;
    setTyping({ text, from, made });
    change({ vertices: made, ...(read?.unit && { unit: read.unit }) });
  }

  return (
    <div className="field">
      <label htmlFor="drawing-width">Width</label>
      <input
        id="drawing-width"
        // The readers never see this text, so the browser must stop the form.
        ref={(input) => input?.setCustomValidity(isWrong ? WRONG : '')}
        autoComplete="off"
        disabled={!canScale}
        aria-invalid={isWrong}
        aria-describedby="drawing-width-note"
        value={typed?.text ?? (canScale ? width : '')}
        onChange={({ target }) => type(target.value)}
        onBlur={() => typed?.text.trim() || setTyping(null)}
      />
      <p id="drawing-width-note" className={isWrong ? 'field-error' : 'field-hint'} aria-live="polite">
        {isWrong ? WRONG : canScale ? 'Scales the drawing, as in 60 ft.' : 'Once it is drawn.'}
      </p>
    </div>
  );
}

function widthIn(text: string): { width: number; unit?: string } | null {
  const [number, word] = splitUnit(text.trim());
  const unit = UNITS.find((each) => metresIn(each) === metresIn(word));
  const width = Number(number);
  return PLAIN_NUMBER.test(number) && width > 0 && width < Infinity && (unit || !word) ? { width, unit } : null;
}
