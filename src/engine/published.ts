// What only the papers' models need. It loads with them.
export { correct } from './correction';
export { cutOffOf } from './cut-off';
