/** JSON that also keeps what plain JSON would silently ruin: NaN, the infinities and typed arrays. */

const TYPED_ARRAYS = { Uint8Array, Uint16Array, Uint32Array, Int32Array, Float32Array, Float64Array };

export function base64FromBytes(view: ArrayBufferView): string {
  return Buffer.from(view.buffer, view.byteOffset, view.byteLength).toString('base64');
}

export function bytesFromBase64(base64: string): Uint8Array<ArrayBuffer> {
  return new Uint8Array(Buffer.from(base64, 'base64'));
}

/** A replacer for JSON.stringify. It reads from the holder, since a Buffer has been through toJSON by then. */
export function tagInexact(this: Record<string, unknown>, key: string, value: unknown): unknown {
  if (typeof value === 'number') return Number.isFinite(value) ? value : { $number: String(value) };
  const original = this[key];
  if (!ArrayBuffer.isView(original)) return value;
  const type = Object.entries(TYPED_ARRAYS).find(([, Type]) => original instanceof Type);
  if (!type) throw new Error(`A ${original.constructor.name} cannot be stored.`);
  return { $array: type[0], base64: base64FromBytes(original) };
}

function untag(_key: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if ('$number' in value) return Number(value.$number);
  if (!('$array' in value && 'base64' in value)) return value;
  const Type = Object.entries(TYPED_ARRAYS).find(([name]) => name === value.$array)?.[1];
  const { buffer } = bytesFromBase64(String(value.base64));
  return Type && buffer.byteLength % Type.BYTES_PER_ELEMENT === 0 ? new Type(buffer) : value;
}

export function exactJsonFromValue(value: unknown): string {
  return JSON.stringify(value ?? null, tagInexact);
}

export function valueFromExactJson(json: string): unknown {
  return JSON.parse(json, json.includes('"$') ? untag : undefined);
}
