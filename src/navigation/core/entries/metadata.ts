/** Facts about an entry or a scene, for strategies and decorators to read. Merge them with spread; the later wins. */
export type Metadata = Readonly<Record<string, unknown>>;

/** One typed name in metadata. Call it to make metadata that holds a value. */
export type MetadataKey<Value> = {
  (value: Value): Metadata;
  /** The value in some metadata, or `undefined` if it has none. */
  read(metadata: Metadata | undefined): Value | undefined;
};

/** Defines a name in metadata. */
export function metadataKey<Value>(name: string): MetadataKey<Value> {
  const read = (metadata: Metadata | undefined): Value | undefined =>
    metadata && Object.hasOwn(metadata, name) ? (metadata[name] as Value) : undefined;
  return Object.assign((value: Value): Metadata => ({ [name]: value }), { read });
}
