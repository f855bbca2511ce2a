import { expect, test } from 'vitest';
import { renameOperations } from '../../src/index.js';
import { api, decorated, ok } from '../support/api.js';

test.each([
  ['GET /api/v2/categories', 'api_categories_get_collection', 'listCategories'],
  ['GET /categories/{id}', '_api_/categories/{id}{._format}_get', 'getCategory'],
  ['GET /books/{id}', 'getBookItem', 'getBook'],
  ['GET /books', 'getBookCollection', 'listBooks'],
  ['POST /people', 'api_people_post', 'createPerson'],
  ['PUT /order_statuses/{id}', 'api_x_put', 'replaceOrderStatus'],
  ['PATCH /books/{id}.{_format}', 'api_x_patch', 'updateBook'],
  ['DELETE /books/{id}/publish', 'api_x_delete', 'deleteBookPublish'],
  ['POST /books/{id}/publish', 'api_x_post', 'publishBook'],
  ['POST /books/import', 'api_x_post', 'importBooks'],
  ['POST /users/reset-password', 'api_x_post', 'resetUserPassword'],
  ['POST /books/{id}/reviews', 'api_x_post', 'createBookReview'],
  ['GET /authors/{id}/books', 'api_x_get_collection', 'listAuthorBooks'],
  ['GET /books/by-slug/{slug}', 'api_x_get', 'getBookBySlug'],
  ['GET /books/{id}/{locale}', 'api_x_get', 'getBookByLocale'],
  ['GET /books/{id}/stats', 'api_x_get', 'getBookStats'],
  ['POST /carts/{id}/items', 'addCartItem', 'addCartItem'],
])('%s, once %s, is %s', async (label, operationId, expected) => {
  const [method, path] = [label.split(' ')[0].toLowerCase(), label.split(' ')[1]];
  const document = await decorated(api({ [path]: { [method]: { ...ok, operationId } } }), renameOperations());
  expect(document.paths[path][method].operationId).toBe(expected);
  if (expected !== operationId) expect(await decorated(document, renameOperations({ all: true }))).toBe(document);
});
