export { enclosedPorts } from './access';
export { planPart } from './plan-part';
export { reportFor } from './report';
export { warningsFor } from './warnings';
