import type { Feature } from '../feature.ts';

export const reports = {
  routes: async () => (await import('./routes.ts')).reportRoutes,
  answers: async () => (await import('./answers.ts')).reportAnswers,
  reader: async () => (await import('./reader.ts')).reportsReader,
  sweep: async (scope) => (await import('./sweep.ts')).sweepReports(scope),
} satisfies Feature;
