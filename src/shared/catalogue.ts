import type { Setting } from './setting.ts';

export type PolicyParameter = Setting & { readonly doc: string };

export interface Citation {
  readonly kind: 'inproceedings' | 'article' | 'phdthesis' | 'mastersthesis' | 'techreport' | 'misc';
  readonly authors: readonly string[];
  readonly title: string;
  /** The conference, journal or university. */
  readonly venue: string;
  readonly year: number;
}

export function citationText({ authors, title, venue, year }: Citation): string {
  return `${authors.join(', ')}. ${title}. ${venue}, ${year}.`;
}

/** What an implementation was built from. */
export interface Provenance {
  /** The paper that it cites. */
  readonly paper?: boolean;
  /** Another work's description of it, as words that follow "the description in". */
  readonly description?: string;
  /** Code that its authors published. */
  readonly code?: boolean;
  /** How it measured beside another implementation, in sentences. */
  readonly check?: string;
}

/** As words that follow "built from", or none if it names no source. */
export function sourcesText({ paper, description, code }: Provenance = {}): string {
  const sources = [
    paper && 'the original paper',
    description && `the description in ${description}`,
    code && "the authors' code",
  ];
  return sources.filter(Boolean).join(' and ');
}

export function provenanceText(provenance: Provenance): string {
  const sources = sourcesText(provenance);
  const built = sources && `Built from ${sources}${provenance.paper ? '' : ', without the original paper'}.`;
  return [built, provenance.check].filter(Boolean).join(' ');
}

export interface PolicyNeeds {
  readonly pcs?: boolean;
  readonly contents?: boolean;
  readonly future?: boolean;
  readonly singleCore?: boolean;
  readonly gpu?: boolean;
  /** The modes that it works in. The default is all three. */
  readonly inclusion?: readonly ('non-inclusive' | 'inclusive' | 'exclusive')[];
}

/** What a policy declares about itself, as data. `waybench policies --format json` prints an array of these. */
export interface CatalogueEntry {
  readonly id: string;
  readonly title: string;
  /** Its heading in the catalogue. */
  readonly family: string;
  readonly summary: string;
  readonly citation?: Citation;
  readonly provenance?: Provenance;
  readonly revision: number;
  readonly parameters: Readonly<Record<string, PolicyParameter>>;
  readonly needs: PolicyNeeds;
  /** Whether the seed can change its results. */
  readonly randomised: boolean;
  /** Each choice made where the paper is silent or unclear. */
  readonly notes: readonly string[];
}

/** How a policy stands with one hierarchy and workload, before any run. */
export interface PolicyFit {
  /** Why it cannot run there, as words that follow its id. Then it has no storage. */
  readonly unsuitable?: string;
  /** Null where it is unknown, as for a C++ policy that was given none. */
  readonly storageBits?: number | null;
  readonly totalStorageBits?: number | null;
  readonly cacheStorageBits?: number | null;
}
