import { ViewerDocument, type ViewerQuery } from '../generated/operations.js';
import { useApi } from './hooks.js';

export function useViewer(): ViewerQuery['viewer'] | undefined {
  return useApi(ViewerDocument, {}).data?.viewer;
}

export function useCanWrite(): boolean {
  const role = useViewer()?.role;
  return role === 'WRITER' || role === 'ADMIN';
}
