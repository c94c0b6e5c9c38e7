import '../output/index.js';

export { RunController } from './run-controller.js';
export { styles } from './styles.js';
