/** The texts of the Run, Stop and Done buttons. The output pane has a table of its own. */
export const RUN_TEXTS = {
  'run.run': 'Run',
  'run.stop': 'Stop',
  'run.done': 'Done',
  'run.confirmStop': 'Stop this run? Its work may be left unfinished.',
};
