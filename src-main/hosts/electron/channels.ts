export const CHANNELS = {
  message: 'message',
  ready: 'ready',
  chooseOpenPath: 'choose-open-path',
  chooseSavePath: 'choose-save-path',
};
