import { PRINT_COLOURS, type Colour } from '#shared/content/figure.ts';

export interface Palette {
  series: Record<Colour, string>;
  text: string;
  grid: string;
  surface: string;
}

const DARK_COLOURS: Record<Colour, string> = {
  blue: '#74aaf7',
  orange: '#f2a44e',
  green: '#63cf94',
  red: '#ff7b75',
  purple: '#bb9af5',
  teal: '#4fcbd6',
  grey: '#9da9bb',
};

export function currentPalette(dark: boolean): Palette {
  const token = (name: string): string => getComputedStyle(document.documentElement).getPropertyValue(name);
  return {
    series: dark ? DARK_COLOURS : PRINT_COLOURS,
    text: token('--muted'),
    grid: token('--border'),
    surface: token('--surface'),
  };
}
