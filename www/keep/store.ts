/** Saved work in IndexedDB. Any of this may fail: the store can be full, disabled or stuck. */
import type { Project } from "../core";

export interface Summary {
  id: string;
  name: string;
  size: string;
  savedAt: number;
  /** Opened from a file or edited, as against an example or a link that was only looked at. */
  isOwn: boolean;
}

/** Apart, so that listing reads no problem and a better tour rewrites none. */
const SHELVES = ["summaries", "projects", "tours"] as const;
type Shelves = Record<(typeof SHELVES)[number], IDBObjectStore>;

const OPEN_MS = 4000;
const VERSIONS_PER_NAME = 10;
const MOST_OWN = 200;
const MOST_VISITED = 10;

let connection: Promise<IDBDatabase> | undefined;

function connect(): Promise<IDBDatabase> {
  connection ??= new Promise<IDBDatabase>((resolve, reject) => {
    const request = indexedDB.open("loadline");
    request.onupgradeneeded = () => {
      for (const shelf of SHELVES) request.result.createObjectStore(shelf);
    };
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
    setTimeout(() => reject(new Error("the browser's storage does not answer")), OPEN_MS);
  });
  return connection;
}

async function transact<T>(mode: IDBTransactionMode, use: (shelves: Shelves) => T): Promise<T> {
  try {
    const transaction = (await connect()).transaction(SHELVES, mode);
    const [summaries, projects, tours] = SHELVES.map((shelf) => transaction.objectStore(shelf));
    return await new Promise((resolve, reject) => {
      const requests = use({ summaries, projects, tours });
      transaction.oncomplete = () => resolve(requests);
      transaction.onabort = () => reject(transaction.error);
      transaction.commit();
    });
  } catch (error) {
    // Clearing site data closes the connection; the next try opens another.
    connection = undefined;
    throw error;
  }
}

/** The latest first. */
export async function list(): Promise<Summary[]> {
  const all: IDBRequest<Summary[]> = await transact("readonly", ({ summaries }) =>
    summaries.getAll(),
  );
  return all.result.sort((a, b) => b.savedAt - a.savedAt);
}

export async function load(id: string): Promise<Project | undefined> {
  const [project, tour] = await transact("readonly", ({ projects, tours }) => [
    projects.get(id),
    tours.get(id),
  ]);
  return project.result && { ...project.result, tour: tour.result };
}

export const put = (summary: Summary, project: Project): Promise<void> =>
  transact("readwrite", ({ summaries, projects, tours }) => {
    projects.put({ ...project, tour: undefined }, summary.id);
    tours.put(project.tour, summary.id);
    summaries.put(summary, summary.id);
  });

export const putTour = (id: string, tour: Project["tour"]): Promise<unknown> =>
  transact("readwrite", ({ tours }) => tours.put(tour, id));

export const remove = (ids: string[]): Promise<void> =>
  transact("readwrite", (shelves) => {
    for (const id of ids) for (const shelf of SHELVES) shelves[shelf].delete(id);
  });

/** The oldest past each limit. Looking at links never pushes out the user's own work. */
export function surplus(latestFirst: Summary[]): string[] {
  const counts = new Map<string, number>();
  const isPast = (group: string, most: number) => {
    counts.set(group, (counts.get(group) ?? 0) + 1);
    return (counts.get(group) ?? 0) > most;
  };
  const isSurplus = ({ isOwn, name }: Summary) =>
    isOwn
      ? isPast(`named ${name}`, VERSIONS_PER_NAME) || isPast("own", MOST_OWN)
      : isPast("visited", MOST_VISITED);
  return latestFirst.filter(isSurplus).map(({ id }) => id);
}
