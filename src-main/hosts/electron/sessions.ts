import type { Session } from 'electron';

/** Lets a session load only the addresses that `allowed` accepts, and grants it nothing but the clipboard. */
export function confine(session: Session, allowed: (url: string) => boolean): void {
  // The spellchecker would fetch its dictionaries from the internet.
  session.setSpellCheckerLanguages([]);
  session.setSpellCheckerEnabled(false);
  session.setPermissionRequestHandler((_contents, permission, grant) =>
    grant(permission === 'clipboard-sanitized-write'),
  );
  session.webRequest.onBeforeRequest(({ url }, decide) =>
    decide({ cancel: !/^(data|blob):/.test(url) && !allowed(url) }),
  );
}

export const SAFE_PREFERENCES = {
  sandbox: true,
  contextIsolation: true,
  nodeIntegration: false,
  spellcheck: false,
};

export const SCHEME = 'intermod';
export const PAGE_URL = `${SCHEME}://window/`;
