/** The largest job that Castellan takes on. Each is far above real use, and is refused before any work is done. */
export const LIMITS = {
  fileBytes: 64 * 2 ** 20,
  points: 1_000_000,
  sections: 5_000,
  windows: 5_000,
  /** So that one digit names a port in S21. */
  ports: 9,
  /** In the whole design, the wires of its lattices included. */
  posts: 5_000,
  septaPerSection: 100,
  /** Of variables, of mask limits and of tolerances. */
  goals: 20_000,
  measurements: 100,
  markers: 12,
  memories: 8,
  /** In all the memory traces together, which then take about 15 MB of the file. */
  memoryPoints: 120_000,
  /** In any one section at the top of the sweep. More nearly always means a wrong unit. */
  propagatingModes: 60,
} as const;
