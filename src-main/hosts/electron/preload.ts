import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { DesktopBridge, HostMessage } from '#shared/api/messages.ts';
import { CHANNELS } from './channels.ts';

const bridge: DesktopBridge = {
  send: (message) => ipcRenderer.send(CHANNELS.message, message),
  listen: (listener) =>
    void ipcRenderer.on(CHANNELS.message, (_event, message: HostMessage) => listener(message)),
  ready: () => ipcRenderer.send(CHANNELS.ready),
  chooseOpenPath: (dialog) => ipcRenderer.invoke(CHANNELS.chooseOpenPath, dialog),
  chooseSavePath: (dialog) => ipcRenderer.invoke(CHANNELS.chooseSavePath, dialog),
  pathOfFile: (file) => webUtils.getPathForFile(file as File),
};

contextBridge.exposeInMainWorld('desktop', bridge);
