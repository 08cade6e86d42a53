// Takes the manual's pictures from the real page, into docs/pictures. The scenes are the browser tests
// in e2e/walkthroughs.spec.ts: each `picture(page, NAME)` there gives NAME.png.
process.env.XDRAY_PICTURES = 'docs/pictures';
process.argv.push('e2e/walkthroughs.spec.ts');
await import('./browser-tests.js');
