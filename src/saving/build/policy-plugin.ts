import type { Plugin } from 'vite';

const POLICY = [
  "default-src 'self'",
  // Monaco and the menus position themselves with inline styles.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

/** Gives the built page its content security policy. The dev server's inline scripts could not meet it. */
export function contentSecurityPolicy(): Plugin {
  return {
    name: 'xdray-content-security-policy',
    apply: 'build',
    transformIndexHtml: (html) =>
      html.replace(
        /<meta charset[^>]*>/,
        `$&\n    <meta http-equiv="Content-Security-Policy" content="${POLICY}" />`,
      ),
  };
}
