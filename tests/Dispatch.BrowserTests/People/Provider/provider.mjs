// A provider on loopback for the console at argv[2]. It prints its address, and then a line for each renewal and sign-out.
// Whoever types "ROLE@VAULT" gets those claims, nested as Keycloak nests them. A line on standard input disables that login.
import { generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import Provider from 'oidc-provider';

const consoleUrl = process.argv[2], tokenSeconds = 2, hourSeconds = 3600;
const server = createServer().listen(0, '127.0.0.1');
await once(server, 'listening');
const issuer = `http://127.0.0.1:${server.address().port}`;
const disabled = new Set();

function claimsOf(login) {
  const [role, vault] = login.split('@');
  return vault ? { vault, realm_access: { roles: ['offline_access', role] } } : {};
}

const provider = new Provider(issuer, {
  clients: [{
    client_id: 'console',
    client_secret: 'secret',
    token_endpoint_auth_method: 'client_secret_post',
    grant_types: ['authorization_code', 'refresh_token'],
    redirect_uris: [`${consoleUrl}/sign-in/openid/return`],
    post_logout_redirect_uris: [`${consoleUrl}/`],
  }],
  jwks: { keys: [generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey.export({ format: 'jwk' })] },
  cookies: { keys: ['test'], long: { sameSite: 'lax' } },
  ttl: Object.fromEntries(['IdToken', 'RefreshToken', 'Interaction', 'Session', 'Grant'].map(kind => [kind, hourSeconds])
    .concat([['AccessToken', tokenSeconds]])),
  findAccount: (_, login) => disabled.has(login) ? undefined : { accountId: login, claims: () => ({ sub: login }) },
  extraTokenClaims: (_, token) => claimsOf(token.accountId),
  issueRefreshToken: () => true,
  rotateRefreshToken: true,
  renderError: (context, out) => { context.body = JSON.stringify(out); },
  async loadExistingGrant({ oidc }) {
    const grant = new oidc.provider.Grant({ clientId: 'console', accountId: oidc.session.accountId });
    grant.addOIDCScope('openid');
    await grant.save();
    return grant;
  },
  features: {
    devInteractions: { enabled: false },
    resourceIndicators: {
      defaultResource: () => 'urn:dispatch',
      useGrantedResource: () => true,
      getResourceServerInfo: () => ({ scope: '', audience: 'dispatch', accessTokenFormat: 'jwt' }),
    },
    rpInitiatedLogout: {
      logoutSource(context, form) {
        context.body = `<!DOCTYPE html>${form}<button form="op.logoutForm" name="logout" value="yes">Leave</button>`;
      },
    },
  },
});
provider.on('grant.success', ({ oidc }) => oidc.params.grant_type === 'refresh_token' && console.log('renewed'));
provider.on('end_session.success', () => console.log('signed out'));

const answer = provider.callback();
server.on('request', async (request, response) => {
  if (!request.url.startsWith('/interaction/')) return answer(request, response);
  if (request.method === 'GET') return response.setHeader('Content-Type', 'text/html').end('<form method="post"><input name="who"></form>');
  const accountId = new URLSearchParams(await text(request)).get('who');
  await provider.interactionFinished(request, response, { login: { accountId } });
});

// It ends with the test that started it.
createInterface({ input: process.stdin }).on('line', login => disabled.add(login)).on('close', () => process.exit());
console.log(issuer);
