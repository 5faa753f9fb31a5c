import { quote } from '@rsm/matching/internal';

/** The part of JSON Schema that a round's fields use. */
export interface Shape {
  readonly description?: string;
  readonly type?: 'string' | 'integer' | 'number' | 'boolean' | 'array' | 'object';
  readonly enum?: readonly string[];
  readonly minimum?: number;
  readonly items?: Shape;
  readonly minItems?: number;
  readonly maxItems?: number;
  readonly additionalProperties?: Shape;
  /** An object with these fields and no others. */
  readonly properties?: Readonly<Record<string, Shape>>;
  readonly required?: readonly string[];
  /** Shapes of different types. */
  readonly anyOf?: readonly Shape[];
}

export function innerShape({ properties, additionalProperties }: Shape, name: string): Shape | undefined {
  return properties && Object.hasOwn(properties, name) ? properties[name] : additionalProperties;
}

function fits(value: unknown, shape: Shape): boolean {
  const { minimum = -Infinity, minItems = 0, maxItems = Infinity } = shape;
  switch (shape.type) {
    case undefined:
      return shape.enum?.includes(value as string) ?? shape.anyOf!.some((one) => fits(value, one));
    case 'integer':
    case 'number':
      return (
        (shape.type === 'integer' ? Number.isSafeInteger : Number.isFinite)(value) &&
        (value as number) >= minimum
      );
    case 'array':
      return (
        Array.isArray(value) &&
        value.length >= minItems &&
        value.length <= maxItems &&
        value.every((item) => fits(item, shape.items!))
      );
    case 'object':
      return (
        Object.prototype.toString.call(value) === '[object Object]' &&
        (shape.required ?? []).every((name) => Object.hasOwn(value as object, name)) &&
        Object.entries(value as object).every(
          ([name, item]) => item === undefined || fits(item, innerShape(shape, name) ?? { enum: [] }),
        )
      );
    default:
      return typeof value === shape.type;
  }
}

function inWords(shape: Shape): string {
  const { type, minimum, minItems, maxItems } = shape;
  if (!type) return shape.enum ? `one of ${shape.enum.join(', ')}` : shape.anyOf!.map(inWords).join(', or ');
  const length = maxItems ? ` of ${minItems === maxItems ? '' : `${minItems ?? 0} to `}${maxItems}` : '';
  if (type === 'array') return `a list${length} in square brackets, each item ${inWords(shape.items!)}`;
  if (shape.properties) return `a map with the fields ${Object.keys(shape.properties).join(', ')}`;
  if (type === 'object') return `a map, each value ${inWords(shape.additionalProperties!)}`;
  const noun = { string: 'text', integer: 'a whole number', number: 'a number', boolean: 'true or false' }[
    type
  ];
  return minimum === undefined ? noun : `${noun}, ${minimum} or more`;
}

/** What is wrong with a field's value, if anything is. */
export function faultIn(name: string, value: unknown, shape: Shape): string | undefined {
  return fits(value, shape) ? undefined : `${quote(name)} is ${quote(value)}: expected ${inWords(shape)}.`;
}
