import type { OptionSpecs, Options } from '../../pipeline/options.js';

export const OPTIONS = {
  loginPath: {
    type: 'text',
    placeholder: 'path',
    description: "the login's path: by default that of the documented login, else /jwt/token",
  },
  refreshPath: {
    type: 'text',
    placeholder: 'path',
    description: "the refresh's path: by default that of the documented one, else /jwt/token/refresh",
  },
  noRefresh: { type: 'flag', description: 'add no refresh route and no refresh token' },
  logoutPath: { type: 'text', placeholder: 'path', description: 'also add a logout that revokes the refresh token' },
  usernameField: {
    type: 'text',
    placeholder: 'name',
    default: 'email',
    description: "the login's field for the user; user.name means a nested object",
  },
  passwordField: {
    type: 'text',
    placeholder: 'name',
    default: 'password',
    description: "the login's field for the password",
  },
  tokenField: {
    type: 'text',
    placeholder: 'name',
    default: 'token',
    description: 'the field that holds the access token',
  },
  refreshTokenField: {
    type: 'text',
    placeholder: 'name',
    default: 'refresh_token',
    description: 'the field that holds the refresh token',
  },
  openapiTag: {
    type: 'text',
    placeholder: 'tag',
    description: 'the tag of the routes; without it, new ones get Authentication',
  },
  tag: {
    type: 'list',
    placeholder: 'tag',
    description: 'an audience to mark the routes for, so that a later split keeps them',
  },
  secure: { type: 'flag', description: 'require the token for every operation' },
} as const satisfies OptionSpecs;

export type JwtOptions = Options<typeof OPTIONS>;
