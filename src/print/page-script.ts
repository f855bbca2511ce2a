// The script that starts Swagger UI in the page. Its parts depend on that version, and the browser tests hold them to it.

/** Only the reader's own "Try it out" and "Authorize" may send a request, and never the loading of the document. */
const LOAD_NOTHING = `
const discovery = Object.values(spec.components?.securitySchemes ?? {}).map((scheme) => scheme?.openIdConnectUrl);
const refuse = () => { throw new Error('This page loads no other file.'); };
const loadNothing = ({ fn: { resolve, resolveSubtree } }) => ({
  fn: {
    resolve: (options) => resolve({ ...options, requestInterceptor: refuse }),
    resolveSubtree: (root, path, options) => resolveSubtree(root, path, { ...options, requestInterceptor: refuse }),
  },
});`;

/**
 * From OpenAPI 3.1 on, Swagger UI resolves no reference against a file: address, so it is given one that leads nowhere.
 * A relative server leads nowhere either, which Swagger UI would report as a network failure.
 */
const FROM_THE_DISK = `
const isFromDisk = location.protocol === 'file:';
const NOWHERE = 'https://page.invalid/';
const NO_SERVER = 'This page cannot call the API: it was opened from the disk, and the server has a relative address. ' +
  'Serve the page from the host of the API, or put a full URL under "servers".';
const explainNoServer = () => Promise.reject(new Error(NO_SERVER));
const hasHost = (url) => /^(https?:|[{])/i.test(url) && !url.startsWith(NOWHERE);
if (isFromDisk) Object.defineProperty(document, 'baseURI', { value: NOWHERE });
if (isFromDisk && !Object.values(spec.servers ?? []).some((server) => hasHost(server?.url)))
  Object.assign(document.getElementById('notice'), { textContent: NO_SERVER, hidden: false });`;

/** A response that starts on application/json shows that type, but sets no Accept. Without a type, it picks its first and sets it. */
const SEND_THE_SHOWN_TYPE = `
const sendTheShownType = ({ React }) => ({
  wrapComponents: { response: (Response) => (props) => React.createElement(Response, { ...props, contentType: undefined }) },
});`;

/** Of a long list, Swagger UI's own component renders only what is in view, where the browser's search misses the rest. */
const LIST_ALL_OPERATIONS = `
function Operations({ React: { createElement }, specSelectors, getComponent, ...props }) {
  const methods = specSelectors.validOperationMethods();
  const operationIn = (tag) => (op) => {
    const { path, method, specPath } = op.toObject();
    const key = method + ' ' + path;
    return methods.includes(method) && createElement(getComponent('OperationContainer', true), { key, op, path, method, specPath, tag });
  };
  const groups = specSelectors.taggedOperations().map((tagObj, tag) => createElement(
    getComponent('OperationTag'),
    { ...props, key: tag, tag, tagObj, getComponent, specUrl: specSelectors.url() },
    createElement('div', { className: 'operation-tag-content' }, tagObj.get('operations').map(operationIn(tag)).toArray()),
  ));
  return groups.size > 0 ? createElement('div', null, groups.valueSeq().toArray()) : createElement('h3', null, 'No operations');
}
const listAllOperations = () => ({ components: { operations: Operations } });`;

/** Swagger UI's own filter does not read the summaries. */
const FILTER = `
const filterBySummaryToo = () => ({
  fn: {
    opsFilter(groups, phrase) {
      const matches = (text) => String(text ?? '').toLowerCase().includes(phrase.toLowerCase());
      const isFound = (tag) => (op) => [tag, op.get('path'), op.getIn(['operation', 'summary'])].some(matches);
      return groups
        .map((group, tag) => group.update('operations', (operations) => operations.filter(isFound(tag))))
        .filter((group) => group.get('operations').size > 0);
    },
  },
});`;

export const START_SCRIPT = `
const spec = JSON.parse(document.getElementById('openapi').textContent);
${[LOAD_NOTHING, FROM_THE_DISK, SEND_THE_SHOWN_TYPE, LIST_ALL_OPERATIONS, FILTER].join('\n')}

SwaggerUIBundle({
  spec,
  dom_id: '#swagger-ui',
  deepLinking: true,
  filter: true,
  validatorUrl: null,
  requestInterceptor(request) {
    if (discovery.includes(request.url)) refuse();
    return isFromDisk && !hasHost(request.url) ? { ...request, userFetch: explainNoServer } : request;
  },
  plugins: [loadNothing, sendTheShownType, listAllOperations, filterBySummaryToo],
});
`;
