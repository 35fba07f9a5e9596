export { equation, PAPER, texLevel } from '../formula.ts';
