/** The texts of the bar's buttons. Those of the output load with it. */
export const RUN_TEXTS = {
  'run.run': 'Run',
  'run.stop': 'Stop',
  'run.done': 'Done',
  'run.confirmStop': 'Stop this run? Its work may be left unfinished.',
};
