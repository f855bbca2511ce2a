import { expect, test } from 'vitest';
import * as oas from '../../src/index.js';
import { api, decorated, ok } from '../support/api.js';

test.each([
  ['post', '/activities', undefined, 'Create an activity'],
  ['post', '/users', undefined, 'Create a user'],
  ['post', '/units', undefined, 'Create a unit'],
  ['post', '/uploads', undefined, 'Create an upload'],
  ['get', '/hours/{id}', undefined, 'Get an hour'],
  ['get', '/addresses/{id}', undefined, 'Get an address'],
  ['get', '/media/{id}', undefined, 'Get media'],
  ['get', '/media_objects', undefined, 'List media objects'],
  ['get', '/people', 'api_people_get_collection', 'List people'],
  ['get', '/me', undefined, 'Get the current user'],
  ['get', '/books/by-isbn/{isbn}', undefined, 'Get a book by isbn'],
  ['delete', '/books/bulk-delete', undefined, 'Bulk delete books'],
  ['post', '/orders/{id}/pay', undefined, 'Pay an order'],
  ['post', '/orders/{id}/cancel', 'cancel', 'Cancel an order'],
  ['post', '/orders/{id}/remind', 'remindCustomer', 'Remind a customer'],
  ['post', '/orders/{id}/pay', 'orderPayment', 'Pay an order'],
  ['post', '/users/confirm', 'confirm_http', 'Confirm a user'],
  ['get', '/books/{id}', 'bookDetails', 'Get a book'],
  ['get', '/users/{id}/groups', 'findGroupsOfUser', 'Find groups of a user'],
  ['post', '/keys', 'createAPIKey', 'Create an API key'],
  ['post', '/messages', 'sendSMSCode', 'Send an SMS code'],
  ['post', '/login_check', 'login_check_post', 'Log in'],
])('the summary of %s %s, with the id %s, is "%s"', async (method, path, operationId, summary) => {
  const operation = { ...ok, ...(operationId && { operationId }), summary: 'Creates a Thing resource.' };
  const { paths } = await decorated(api({ [path]: { [method]: operation } }), oas.client({ edition: 2 }));
  expect(paths[path][method].summary).toBe(summary);
});
