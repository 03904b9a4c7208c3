import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import { isIPv6 } from 'node:net';
import { hostname, networkInterfaces } from 'node:os';
import type { Role } from '../../../runtime/workbench/protocol.js';
import { Refusal } from '../shared/refusal.js';
import { UsageError } from '../../core/source/diagnostic.js';

const ROLES: readonly Role[] = ['contributor', 'maintainer'];
const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;
const EVERY_INTERFACE = ['0.0.0.0', '[::]'];
const TOKEN = /^[\w.~-]{16,}$/;

export type Tokens = Readonly<Record<Role, string>>;

export interface AccessOptions {
  /** The address that the server listens on. */
  readonly host: string;
  /** More names that it is reached by, as behind a proxy. */
  readonly allowedHosts?: readonly string[];
  /** Demands tokens on loopback too. */
  readonly demandTokens?: boolean;
  /** A role that has none here gets a random one. */
  readonly tokens?: Partial<Tokens>;
}

function parseUrl(text: string): URL | undefined {
  return URL.canParse(text) ? new URL(text) : undefined;
}

function nameOf(host: string): string {
  const name = parseUrl(`http://${isIPv6(host) ? `[${host}]` : host}`)?.hostname;
  if (name === undefined) throw new UsageError(`"${host}" is neither a host name nor an address`);
  return name;
}

function ownNames(): string[] {
  const interfaces = Object.values(networkInterfaces()).flatMap((list) => list ?? []);
  return [hostname(), ...interfaces.map(({ address }) => address)].map(nameOf);
}

function completeTokens(given: Partial<Tokens> = {}): Tokens {
  const random = (): string => randomBytes(24).toString('base64url');
  const { contributor = random(), maintainer = random() } = given;
  if (contributor === maintainer) throw new UsageError('each role needs a token of its own');
  if (TOKEN.test(contributor) && TOKEN.test(maintainer)) return { contributor, maintainer };
  throw new UsageError('a token needs 16 or more of: letters, digits and . _ ~ -');
}

function isSameSecret(one: string, other: string): boolean {
  const hash = (text: string): Buffer => createHash('sha256').update(text).digest();
  return timingSafeEqual(hash(one), hash(other));
}

/** Decides who is answered, and in which role. */
export class Access {
  /** Undefined when only this machine can connect, and whoever does is a maintainer. */
  readonly tokens: Tokens | undefined;
  private readonly names: ReadonlySet<string>;

  constructor({ host, allowedHosts = [], demandTokens = false, tokens }: AccessOptions) {
    const names = [host, ...allowedHosts].map(nameOf);
    const isLocal = names.every((name) => LOOPBACK.test(name));
    this.names = new Set(EVERY_INTERFACE.includes(names[0]) ? [...names, ...ownNames()] : names);
    this.tokens = isLocal && !demandTokens ? undefined : completeTokens(tokens);
  }

  /** Another site's page can aim requests here, and can make its own name lead here. */
  admit({ url, headers, method }: Request): void {
    const { host, hostname: name, pathname } = new URL(url);
    if (!LOOPBACK.test(name) && !this.names.has(name)) {
      throw new Refusal(403, 'This host name is not allowed. --allow-host adds one.');
    }
    const origin = headers.get('origin');
    const site = headers.get('sec-fetch-site') ?? 'none';
    const followsLink = method === 'GET' && pathname === '/';
    const isForeign =
      (origin !== null && parseUrl(origin)?.host !== host) ||
      (!followsLink && site !== 'none' && site !== 'same-origin');
    if (isForeign) throw new Refusal(403, 'Requests from other origins are refused.');
  }

  roleOf({ headers }: Request): Role {
    const { tokens } = this;
    if (tokens === undefined) return 'maintainer';
    const given = /^Bearer (.+)$/.exec(headers.get('authorization') ?? '')?.[1] ?? '';
    const role = ROLES.find((each) => isSameSecret(tokens[each], given));
    if (role !== undefined) return role;
    throw new Refusal(401, 'This workbench needs a token. Open the link that you were given.');
  }
}
