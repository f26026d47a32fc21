import { configApart } from '../support/apart.js';

export default configApart('package');
