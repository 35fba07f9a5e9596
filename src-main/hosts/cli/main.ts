// Loaded apart, so that no chunk of the build imports this entry, which would run the command line.
void import('./program.ts').then(({ run }) => run());
