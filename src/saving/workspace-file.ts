export const openWorkspaceFile: (blob: Blob) => Promise<void> = () => Promise.resolve();
