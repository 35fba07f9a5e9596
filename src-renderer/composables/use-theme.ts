import { createGlobalState, useDark } from '@vueuse/core';

/** True in the dark theme. It follows the system until the user chooses. */
export const useDarkTheme = createGlobalState(() => useDark({ disableTransition: false }));
