import { blockingPairs, type Market, Matching, Rotations, RsmError } from '@rsm/stable';
import { errorOf, quote, requireKind, toDo } from '@rsm/stable/internal';
import type { Certificate, CertificateNode } from './certificate.js';
import { distributionOf } from '../errors/distribution.js';
import { Exposure } from '../audit/exposure.js';
import { buildNetwork, type CutNetwork } from '../cut/network.js';
import { helperKey, nodeOf } from '../cut/terms.js';
import { type Probability, probability } from '../errors/weights.js';

/** What a certificate proves, or why it does not. */
export type Verdict =
  | { readonly valid: true; readonly breakProbability: Probability }
  | { readonly valid: false; readonly reason: string };

/**
 * Checks a certificate against a market without running a max-flow: the matching is stable, the flow
 * is feasible in a freshly built network, and its value is the matching's cost, which is summed straight
 * from the lists. Costs what building the network does, and one order query per arc with flow.
 * @throws {@link @rsm/stable!RsmError | RsmError} if the value is no certificate at all, or is of a later version.
 * @example
 * ```js
 * import { RobustSolution, verifyCertificate } from '@rsm/robust';
 * import { generateMarket, marketFromIndices } from '@rsm/stable';
 *
 * const market = marketFromIndices(generateMarket({ kind: 'irving-leather', size: 4 }));
 * const solution = new RobustSolution(market);
 * verifyCertificate(market, solution.certificate()).valid; // => true
 * ```
 */
export function verifyCertificate(market: Market, certificate: Certificate): Verdict {
  requireKind(market, 'twoSided');
  requireShape(certificate);
  try {
    return { valid: true, breakProbability: prove(market, certificate) };
  } catch (error) {
    if (!(error instanceof Error) || !('code' in error) || error.code !== 'RSM_BAD_INPUT') throw error;
    return { valid: false, reason: error.message };
  }
}

function requireShape(certificate: Certificate): void {
  if (certificate?.format !== 'rsm-certificate') {
    throw errorOf('not-a-certificate', undefined, 'This is not a certificate.', {
      remedies: [toDo('Make one', { command: 'solve --certificate FILE' })],
    });
  }
  if (certificate.version !== 1) {
    throw new RsmError(
      `The certificate's version is ${quote(certificate.version)}, and this release reads version 1. Upgrade rsm.`,
      'RSM_UNSUPPORTED',
    );
  }
  const missing =
    (['matching', 'nodes', 'flow'] as const).find((field) => !Array.isArray(certificate[field])) ??
    (['market', 'errors'] as const).find((field) => !certificate[field]);
  if (missing) throw new RsmError(`The certificate's "${missing}" is missing or damaged. Make it again.`);
}

function prove(market: Market, certificate: Certificate): Probability {
  if (certificate.market.fingerprint !== market.fingerprint()) {
    throw new RsmError(
      'The market is not the one that was certified: a name, list, capacity or lottery differs.',
    );
  }
  const matching = Matching.from(market, certificate.matching);
  const [blocking] = blockingPairs(matching);
  if (blocking)
    throw new RsmError(`The matching is not stable: ${blocking.map(quote).join(' and ')} block it.`);
  const distribution = distributionOf(market, certificate.errors);
  if (distribution.scenarios.length > 0)
    throw new RsmError('The errors hold scenarios, which no flow can certify.');

  const rotations = new Rotations(market);
  const network = buildNetwork(rotations, distribution);
  const nodes = locateNodes(certificate.nodes, rotations, network);
  const bound = flowValue(certificate.flow, nodes, rotations, network) + BigInt(network.offset);
  const cost = new Exposure(matching).weigh(distribution);
  if (bound !== BigInt(cost)) {
    throw new RsmError(
      `The flow does not prove the matching best: errors of weight ${cost} out of ${network.total} break it, and the flow shows only that ${bound} must.`,
    );
  }
  return probability(cost, network);
}

/** The certificate's nodes as nodes of this network, or −1 where it has none such. */
function locateNodes(nodes: readonly CertificateNode[], rotations: Rotations, network: CutNetwork): number[] {
  const { market, count, timelines } = rotations;
  const simple = nodes.map((node) => {
    if (node === 's' || node === 't') return node === 's' ? network.sink : network.source;
    if (!Array.isArray(node)) return -1;
    const [l, r] = [market.left.indexOf(node[0]), market.right.indexOf(node[1])];
    const position = l < 0 || r < 0 ? -1 : market.position('right', r, l);
    return position < 0 ? -1 : nodeOf(timelines.right.turn(r, position), count);
  });
  const helperNodes = new Map(
    network.helpers.map((helper, i) => [helperKey(helper), network.source + 1 + i]),
  );
  return nodes.map((node, i) => {
    const [kind, members] = Object.entries(node ?? {})[0] ?? [];
    if ((kind !== 'all' && kind !== 'any') || !Array.isArray(members)) return simple[i];
    return (
      helperNodes.get(helperKey({ kind, members: members.map((m) => simple[m]).sort((a, b) => a - b) })) ?? -1
    );
  });
}

function flowValue(
  flow: Certificate['flow'],
  nodes: number[],
  rotations: Rotations,
  network: CutNetwork,
): bigint {
  const { nodeCount, source, sink, from, to, capacity } = network;
  const room = new Map<number, number>();
  capacity.forEach((limit, arc) => {
    const key = from[arc] * nodeCount + to[arc];
    room.set(key, (room.get(key) ?? 0) + limit);
  });
  const isRotation = (node: number) => node > sink && node < source;
  const surplus = new Array<bigint>(nodeCount).fill(0n);
  flow.forEach((triple, i) => {
    const refuse = (fault: string) => new RsmError(`Flow entry ${i + 1}, ${quote(triple)}, ${fault}.`);
    if (
      !Array.isArray(triple) ||
      triple.length !== 3 ||
      !triple.every((n) => Number.isSafeInteger(n) && n >= 0)
    ) {
      throw refuse('is not three whole numbers');
    }
    const [u, v, amount] = [nodes[triple[0]], nodes[triple[1]], triple[2]];
    if (!(u >= 0 && v >= 0)) throw refuse('names a node that the network lacks');
    if (!(isRotation(u) && isRotation(v) && rotations.precedes(u - 1, v - 1))) {
      const left = room.get(u * nodeCount + v) ?? 0;
      if (amount > left) throw refuse(`is more than the arc's capacity of ${left}`);
      room.set(u * nodeCount + v, left - amount);
    }
    surplus[u] -= BigInt(amount);
    surplus[v] += BigInt(amount);
  });
  const leak = surplus.findIndex((amount, node) => amount !== 0n && node !== source && node !== sink);
  if (leak >= 0)
    throw new RsmError(
      `The flow is not conserved at node ${nodes.indexOf(leak)}: it is off by ${surplus[leak]}.`,
    );
  return surplus[sink];
}
