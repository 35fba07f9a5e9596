const UP_TO_TEN = [12.71, 4.3, 3.18, 2.78, 2.57, 2.45, 2.36, 2.31, 2.26, 2.23];

/** Student's t for a two-sided 95 % interval, from one degree of freedom on. Within 0.5 %. */
export const studentT95 = (freedom: number): number => UP_TO_TEN[freedom - 1] ?? 1.96 + 2.6 / freedom;
