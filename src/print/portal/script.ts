// The script that starts Redoc in the portal. Its options depend on that version, and the browser tests hold them to it.

const FONT = '-apple-system, "Segoe UI", Roboto, Helvetica, Arial, sans-serif';

const OPTIONS = {
  sanitize: true,
  // The generated payload comes after the samples that work.
  payloadSampleIdx: 1000,
  jsonSamplesExpandLevel: 3,
  nativeScrollbars: true,
  minCharacterLengthToInitSearch: 2,
  theme: {
    colors: { primary: { main: '#1d4ed8' } },
    spacing: { sectionVertical: 24 },
    logo: { gutter: '16px', maxHeight: '96px' },
    rightPanel: { width: '44%' },
    typography: {
      fontFamily: FONT,
      headings: { fontFamily: FONT, fontWeight: '600' },
      code: { fontFamily: 'ui-monospace, SFMono-Regular, Menlo, Consolas, monospace', fontSize: '12px', wrap: true },
    },
  },
};

export const STYLE = `
body { margin: 0 }
.api-content img { max-width: 100% }
.api-content td + td { overflow-wrap: anywhere }
.api-content div:has(> h5 + svg) { white-space: nowrap }
.menu-content img { object-fit: contain; object-position: left }
`;

export const START_SCRIPT = `
const textOf = (id) => document.getElementById(id).textContent;
const spec = JSON.parse(textOf('openapi'));
for (const [path, value] of JSON.parse(textOf('view'))) {
  const parent = path.slice(0, -1).reduce((node, key) => node[key], spec);
  if (value === undefined) delete parent[path.at(-1)];
  else Object.defineProperty(parent, path.at(-1), { value, enumerable: true, writable: true, configurable: true });
}

const download = URL.createObjectURL(new Blob([textOf('openapi')], { type: 'application/json' }));
// From the disk, a relative server would be shown as a folder of the reader's.
const hasHost = location.protocol !== 'file:' || spec.servers?.some?.((server) => /^https?:|^[{]/i.test(server?.url));
Redoc.init(
  spec,
  { ...${JSON.stringify(OPTIONS)}, downloadDefinitionUrl: download, downloadFileName: 'openapi.json', hideHostname: !hasHost },
  document.getElementById('portal'),
);
`;
