/** Style sheets are imported for the bundler's sake. */
declare module '*.css';

/** The address at which the picture is served. */
declare module '*.svg' {
  const url: string;
  export default url;
}
