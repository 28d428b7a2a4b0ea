// What the API answers, as far as the interface reads it. Users' JSON is `Json`, which keeps its order and spelling.

type Json = null | boolean | string | import("./src/main/web/app/json/exact.js").Numeral | Json[] | JsonObject;
interface JsonObject extends Map<string, Json> {}

type Role = "viewer" | "reader" | "contributor" | "editor" | "manager";
type Violation = { path: string; message: string };
type Verdict = { valid: boolean; errors: Violation[] };
type Page<T> = { items: T[]; nextCursor?: string };
type Me = { name: string; displayName: string; admin: boolean };

interface Item {
  id: string;
  revision: number;
  title: string;
  description?: string;
  alias?: string;
  tags: string[];
  owner: string;
  creator: string;
  created: string;
  updated: string;
  locked: boolean;
}

interface DataRecord extends Item {
  collection: string;
  schema?: string;
  enforce: boolean;
  validation: Verdict;
  links: { id: string; type: string; target: string }[];
  size: number;
  warnings?: { record: string; note: string; kind: string; text: string }[];
  metadata: JsonObject;
}

interface Collection extends Item {
  parent?: string;
  breadcrumbs: { id: string; title: string }[];
  requiredSchema?: string;
  topic?: string;
}

interface Entry {
  id: string;
  kind: "record" | "collection";
  title: string;
  owner: string;
  updated: string;
  schema?: string;
  trashed?: { at: string; by: string };
}

interface Note {
  id: string;
  kind: string;
  text: string;
  open: boolean;
  author: string;
  created: string;
  comments: { author: string; created: string; text: string }[];
}

interface Schema {
  id: string;
  name: string;
  version: number;
  revision: number;
  description: string;
  owner?: string;
  public: boolean;
  engine: string;
  deprecated: boolean;
  uses: string[];
  usedBy?: string[];
  updated: string;
  dialect?: string;
  assertFormat?: boolean;
  definition: Json;
  resources?: JsonObject;
  resolved?: Record<string, Schema>;
}

interface Task {
  id: string;
  kind: string;
  state: "queued" | "running" | "done" | "failed" | "cancelled";
  done: number;
  total?: number;
  result?: any;
  error?: { detail: string };
  created: string;
}

type Change = { path: string; fromValue?: Json; value?: Json };
type Field = { path: string; types: string[]; count: number };
type Facet = { value: Json; count: number };
type Found = Page<DataRecord> & { count: number; facets: Record<string, Facet[]> };
type StoredFile = { path: string; size: number; sha256?: string; uri?: string };
type Project = { name: string; title: string; description?: string; root: string; role?: Role };
type Reason = { role: Role; source: string; subject: string; on: string; groups: string[] };
type Access = { role?: Role; reasons: Reason[]; holders?: Reason[]; users?: Record<string, Role> };
type LineageNode = { id: string; title?: string; depth: number; hidden?: boolean; deleted?: boolean };
type LineageEdge = { id: string; from: string; to: string; type: string };
type Lineage = { nodes: LineageNode[]; edges: LineageEdge[]; truncated: boolean };

/** What a page is given: the changing part of its path, and the query. */
type PageProps = { id: string; params: URLSearchParams };
