import type { Point } from '../geometry/shape.js';
import { InputError } from './input-error.js';
import { LIMITS } from './limits.js';
import { figure, likeliest, listed, quote } from './wording.js';

/** Coordinates below this are zero, so that exact predicates never underflow. */
const NEGLIGIBLE = 1e-60;

/** One untrusted value and its place in the input. Each reading method returns a sound value or throws InputError. */
export class Field {
  constructor(
    readonly value: unknown,
    private readonly key: string | number | null = null,
    private readonly parent: Field | null = null,
    private readonly where = '',
  ) {}

  /** Null counts as absent. */
  get given(): boolean {
    return this.value != null;
  }

  /** As in `parameters.kinds[0].radius`. */
  get label(): string {
    const steps = this.keys().map((key) => (typeof key === 'number' ? `[${key}]` : `.${key}`));
    return (steps.join('').slice(1) || 'The input') + (this.where && ` (${this.where})`);
  }

  /** Ends at a named field, which a form can mark: the label says which item of a list is meant. */
  get path(): string[] {
    const keys = this.keys();
    return keys.slice(0, keys.findLastIndex((key) => typeof key === 'string') + 1).map(String);
  }

  /** `complaint` continues the sentence that the label begins. */
  fail(complaint: string, code = 'INVALID_VALUE', point?: Point): never {
    throw new InputError({ message: `${this.label} ${complaint}`, code, field: this.path, ...(point && { point }) });
  }

  /** Refuses the value for not being what is wanted. */
  expect(wanted: string, code = 'INVALID_VALUE'): never {
    if (!this.given) this.fail(`is missing. It must be ${wanted}.`, 'MISSING_VALUE');
    this.fail(`must be ${wanted}, not ${quote(this.value)}.`, code);
  }

  /** The same place with another value, such as what its text says, and `where` in the text. */
  holding(value: unknown, where = ''): Field {
    return new Field(value, this.key, this.parent, where);
  }

  /** Whichever of two fields is given, where one takes the other's place. */
  or(other: Field): Field {
    if (this.given && other.given) other.fail(`takes the place of ${this.label}. Give one of the two.`);
    return other.given ? other : this;
  }

  optional<T>(read: (field: Field) => T): T | undefined {
    return this.given ? read(this) : undefined;
  }

  /** The fields of an object that has no others. */
  members<Name extends string>(names: readonly Name[]): Record<Name, Field> {
    const { value } = this;
    if (typeof value !== 'object' || value === null || Array.isArray(value)) {
      this.expect(`an object with fields among ${listed(names, 'and')}`);
    }
    const object = value as Record<string, unknown>;
    const unknown = Object.keys(object).find((key) => object[key] != null && !names.includes(key as Name));
    if (unknown !== undefined) {
      const guess = likeliest(unknown, names);
      const cure = guess ? `Did you mean "${guess}"?` : `Its fields are ${listed(names, 'and')}.`;
      const message = `${this.label} has no field ${quote(unknown)}. ${cure}`;
      throw new InputError({ message, code: 'UNKNOWN_FIELD', field: new Field(null, unknown, this).path });
    }
    const members = {} as Record<Name, Field>;
    for (const name of names) members[name] = new Field(object[name], name, this);
    return members;
  }

  /** `what` names the items in the plural. */
  items(what: string, least: number, most: number): Field[] {
    const { value } = this;
    if (!Array.isArray(value) || value.length < least) {
      this.expect(`a list of ${least > 0 ? `${least} or more ` : ''}${what}`);
    }
    if (value.length > most) {
      this.fail(`has ${figure(value.length)} ${what}, and the limit is ${figure(most)}.`, 'LIMIT_EXCEEDED');
    }
    return Array.from(value, (item, index) => new Field(item, index, this));
  }

  positive(least: number, most: number): number {
    const { value } = this;
    if (typeof value !== 'number' || !Number.isFinite(value) || value <= 0) this.expect('a finite number above 0');
    return this.within(value, least, most, 'a number');
  }

  length(): number {
    return this.positive(LIMITS.smallestLength, LIMITS.largestLength);
  }

  nonNegative(most: number): number {
    const { value } = this;
    if (typeof value !== 'number' || !Number.isFinite(value) || value < 0) this.expect('a finite number, 0 or more');
    return this.within(value, 0, most, 'a number');
  }

  whole(least: number, most: number): number {
    const { value } = this;
    if (typeof value !== 'number' || !Number.isInteger(value) || value < least) {
      this.expect(`a whole number from ${figure(least)} to ${figure(most)}`);
    }
    return this.within(value, least, most, 'a whole number');
  }

  /** A dimension that the value states or implies. */
  dimensions(count: number): number {
    if (count <= LIMITS.dimensions) return count;
    return this.fail(`has ${figure(count)} dimensions, and the limit is ${LIMITS.dimensions}.`, 'LIMIT_EXCEEDED');
  }

  /** `like` says where the dimension comes from. */
  point(dimension: number, like = ''): Point {
    const { value } = this;
    if (!Array.isArray(value) || value.length !== dimension) this.expect(`a list of ${dimension} coordinates${like}`);
    const axis = value.findIndex((each) => typeof each !== 'number' || !(Math.abs(each) <= LIMITS.largestLength));
    if (axis >= 0) new Field(value[axis], axis, this).expect(`a finite number within ±${figure(LIMITS.largestLength)}`);
    // A list that grows by `push` takes three times the memory.
    return value.map((coordinate: number) => (Math.abs(coordinate) < NEGLIGIBLE ? 0 : coordinate));
  }

  /** Letter case does not matter. */
  choice<const Choice extends string>(choices: readonly Choice[]): Choice {
    const typed = typeof this.value === 'string' ? this.value.toUpperCase() : null;
    return choices.find((choice) => choice === typed) ?? this.expect(listed(choices, 'or'));
  }

  boolean(): boolean {
    return typeof this.value === 'boolean' ? this.value : this.expect('true or false');
  }

  text(longest: number): string {
    if (typeof this.value !== 'string') this.expect('text');
    if (this.value.length > longest) {
      this.fail(`has ${figure(this.value.length)} characters, and the limit is ${figure(longest)}.`, 'LIMIT_EXCEEDED');
    }
    return this.value;
  }

  /** `{ name }` to spread into a canonical input, or nothing where there is no name. */
  name(): { name?: string } {
    const name = this.given ? this.text(LIMITS.nameLength) : '';
    // No database or XML file can hold these.
    if (/[\0\p{Surrogate}]/u.test(name)) this.expect('text with no NUL character or broken surrogate pair');
    return name ? { name } : {};
  }

  private within(value: number, least: number, most: number, noun: string): number {
    if (value < least || value > most)
      this.expect(`${noun} from ${figure(least)} to ${figure(most)}`, 'LIMIT_EXCEEDED');
    return value === 0 ? 0 : value;
  }

  private keys(): (string | number)[] {
    return [...(this.parent?.keys() ?? []), ...(this.key === null ? [] : [this.key])];
  }
}
