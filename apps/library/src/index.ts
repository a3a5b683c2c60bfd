/** Castellan's public interface. Whatever a release exports here must keep working. */
export * from './coupling';
export * from './design';
export * from './fabrication';
export * from './family';
export * from './measurement';
export * from './media';
export * from './simulation';
export * from './synthesis';
