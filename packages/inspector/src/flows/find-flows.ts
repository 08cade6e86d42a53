// Decides which flows of a capture the user's spec is for, and how to read them.
import { surveyFlows, type CaptureFile, type ScanOptions, type Service } from '@xdray/capture';
import { typeName } from '@xdray/codec/schema';
import { bytesToHex } from '@xdray/codec/text';
import { builtInTraffic } from '@xdray/protocols/capture';
import { requireType, type ActiveSpec } from '../active-spec.ts';
import { confidenceInType, SURE, type Confidence } from '../detect/confidence.ts';
import { describeFit } from '../detect/ranking.ts';
import { fitFlow, framingBits, NEARLY_ALL, type FlowFit, type SideFit } from './fit-flow.ts';
import {
  FLOW_FRAMINGS,
  framingsFor,
  type FlowChoice,
  type FlowRule,
  type FlowSummary,
  type FoundFlows,
} from './flow.ts';
import { SpecTypes } from './spec-types.ts';

/** A capture that holds RPC and nothing for the spec this far is not surveyed to its end. */
const GLANCE_BYTES = 2 * 2 ** 20;
const MOST_TRIED = 64;
const FIRST_BYTES = 16;
/** A spec that explains less of a flow than half has to prove far more. */
const FAIR_SHARE = 0.5;
const LEAST_SHARE = 0.15;
const OVERWHELMING = 3 * SURE;
/** So few messages may all be damaged, so they are taken to be like the other side's. */
const FEW = 2;
const LEVELS: readonly Confidence['level'][] = ['doubtful', 'likely', 'sure'];

const isExplained = ({ share, score, evidence }: SideFit): boolean =>
  (share >= FAIR_SHARE && score > 0) || (share >= LEAST_SHARE && evidence >= OVERWHELMING);

function confidenceIn(sides: readonly SideFit[]): Confidence | undefined {
  const total = (key: 'score' | 'evidence') => sides.reduce((sum, side) => sum + side[key], 0);
  const main = sides
    .flatMap(({ types }) => types)
    .sort((a, b) => b.samples.length - a.samples.length)[0];
  if (!main) return undefined;
  // The rest of the flow speaks for the spec, but for none of the rivals more than another.
  const raised = <T extends { score: number }>(guess: T): T => ({
    ...guess,
    score: guess.score + total('score') - main.guess.score,
  });
  const byType = confidenceInType(raised(main.guess), main.rivals.map(raised), { isNamed: false });
  if (total('evidence') < 1 && byType.level !== 'doubtful') {
    // Given enough types, there is one of every size.
    const isPlain = sides.every(({ types, share }) => types.length === 1 && share > NEARLY_ALL);
    const level = isPlain && total('score') >= SURE ? 'likely' : 'doubtful';
    return { level, text: 'little but the sizes could be checked' };
  }
  if (byType.level !== 'sure') return byType;
  if (sides.every(({ share }) => share < FAIR_SHARE))
    return { level: 'likely', text: 'most of the flow does not fit' };
  return total('evidence') < SURE
    ? { level: 'likely', text: 'few bytes could be checked' }
    : byType;
}

function ruleOf(fit: FlowFit, { type }: FlowChoice, isForced: boolean): FlowRule | undefined {
  const isTaken = (side: SideFit): boolean => isExplained(side) || (isForced && side.share > 0);
  const sides = [fit.client, fit.server].filter(isTaken);
  if (sides.length === 0 && !isForced) return undefined;
  const namesOf = (side: SideFit, other: SideFit): string[] => {
    if (type !== undefined) return [type];
    const from = [side, ...(side.split.samples.length <= FEW ? [other] : [])].filter(isTaken);
    return [
      ...new Set(from.flatMap(({ types }) => types.map(({ guess }) => typeName(guess.type)))),
    ];
  };
  return {
    ...fit.layout,
    types: { client: namesOf(fit.client, fit.server), server: namesOf(fit.server, fit.client) },
    isTypeChosen: type !== undefined,
    confidence: type === undefined ? confidenceIn(sides) : undefined,
  };
}

/** What may help the user to choose, or to mend the spec. */
function noteOnMisfit(spec: SpecTypes, fit: FlowFit): string {
  const isFramed = framingBits(fit) >= SURE;
  const framing = isFramed ? [`has ${FLOW_FRAMINGS[fit.layout.framing]}`] : [];
  if (spec.all.length === 0) return [...framing, 'no spec'].join('; ');
  const [first] = [...fit.client.split.samples, ...fit.server.split.samples];
  const guess =
    first && (isFramed || fit.layout.framing === 'single')
      ? spec.closest(spec.all, first.bytes)
      : undefined;
  const isNear = guess && guess.fit !== 'exact' && guess.evidence >= 1;
  const near = isNear ? ` (${typeName(guess.type)} ${describeFit(guess)})` : '';
  return [...framing, `no type fits${near}`].join('; ');
}

const piecesOf = ({ flows }: Service): Uint8Array[] =>
  flows.flatMap(({ fromClient, fromServer }) =>
    [...fromClient.sample, ...fromServer.sample].map(({ bytes }) => bytes),
  );

/** XDR is full of zeros, and text has none. */
const hasZero = (service: Service): boolean => piecesOf(service).some((bytes) => bytes.includes(0));

function summarise(service: Service): Omit<FlowSummary, 'note'> {
  const { transport, port, packets, bytes, flows } = service;
  const first = piecesOf(service).find(({ length }) => length > 0) ?? new Uint8Array(0);
  const hex = bytesToHex(first, 0, Math.min(first.length, FIRST_BYTES));
  const servers = [...new Set(flows.map(({ server }) => server.address))];
  return { transport, port, packets, bytes, servers, firstBytes: hex.replace(/.{8}\B/g, '$& ') };
}

function choiceFor({ transport, port }: Service, choices: readonly FlowChoice[]): FlowChoice {
  const matching = choices.filter(
    (one) => (one.port ?? port) === port && (one.transport ?? transport) === transport,
  );
  return matching.find((one) => one.port !== undefined) ?? matching[0] ?? {};
}

function readServices(
  services: readonly Service[],
  activeSpec: ActiveSpec,
  choices: readonly FlowChoice[],
): { flows: FlowSummary[]; hasBuiltIn: boolean; untried: number } {
  const allTypes = new SpecTypes(activeSpec);
  const builtIns = services.map(builtInTraffic);
  const isCandidate = (service: Service, i: number): boolean =>
    service.bytes > 0 && !service.background && !builtIns[i]?.isCertain;
  const isOnlyOne = services.filter(isCandidate).length === 1;
  let tried = 0;

  const flows = services.map((service, i): FlowSummary => {
    const summary = summarise(service);
    const choice = choiceFor(service, choices);
    const { port, framing, type, isLeftOut } = choice;
    const builtIn = builtIns[i];
    if (isLeftOut) return { ...summary, note: 'left out', isLeftOut };
    const isSpecific = (framing ?? type) !== undefined;
    const isForced =
      port === undefined
        ? isSpecific && isOnlyOne && isCandidate(service, i)
        : isSpecific || !builtIn;
    const isEncrypted = service.flows.every((flow) => flow.isEncrypted);
    const name = builtIn?.title ?? service.background ?? (isEncrypted ? 'TLS' : undefined);
    if (framing && !framingsFor(service.transport).includes(framing))
      return { ...summary, note: name ?? `cannot have ${FLOW_FRAMINGS[framing]}` };
    if (service.bytes === 0 || (!isForced && (builtIn?.isCertain || !hasZero(service))))
      return { ...summary, note: name ?? 'does not look like XDR' };
    if (!isForced && tried++ >= MOST_TRIED) return { ...summary, note: name ?? 'not tried' };

    const spec =
      type === undefined ? allTypes : new SpecTypes(activeSpec, requireType(activeSpec, type));
    const fit = fitFlow(spec, service, framing);
    const note = name ?? noteOnMisfit(spec, fit);
    const rule = ruleOf(fit, choice, isForced);
    if (!rule || isForced) return { ...summary, note, rule };
    // What has another likely explanation needs more proof.
    const needsProof = !!service.background || activeSpec.schema.programs.length > 0;
    const level = LEVELS.indexOf(rule.confidence?.level ?? 'likely');
    const isWhole = [fit.client, fit.server].every(({ split, share }) =>
      split.samples.length === 0 ? true : share > NEARLY_ALL,
    );
    const least = needsProof ? 2 : builtIn || !isWhole ? 1 : 0;
    return { ...summary, note, rule: level >= least ? rule : undefined };
  });

  // A weak guess is worth showing only where there is nothing better.
  const hasBuiltIn = flows.some(({ rule }, i) => builtIns[i] && !rule);
  const isWeak = (flow: FlowSummary, i: number): boolean =>
    flow.rule?.confidence?.level === 'doubtful' &&
    choiceFor(services[i]!, choices).port === undefined;
  const hasBetter = hasBuiltIn || flows.some((flow, i) => flow.rule && !isWeak(flow, i));
  return {
    flows: flows.map((flow, i) =>
      hasBetter && isWeak(flow, i) ? { ...flow, rule: undefined } : flow,
    ),
    hasBuiltIn,
    untried: Math.max(tried - MOST_TRIED, 0),
  };
}

/** `isForBuiltIn` says that the spec gives no reason to expect flows of its own. */
export async function findFlows(
  file: Blob | CaptureFile,
  activeSpec: ActiveSpec,
  choices: readonly FlowChoice[],
  { isForBuiltIn, ...options }: ScanOptions & { isForBuiltIn: boolean },
): Promise<FoundFlows> {
  if (isForBuiltIn && file.size > GLANCE_BYTES) {
    const { services } = await surveyFlows(file, { signal: options.signal, limit: GLANCE_BYTES });
    const { flows, hasBuiltIn } = readServices(services, activeSpec, []);
    if (hasBuiltIn && !flows.some(({ rule }) => rule))
      return { flows, hasBuiltIn, isWhole: false, warnings: [] };
  }
  const { services, hasMoreFlows } = await surveyFlows(file, options);
  const { flows, hasBuiltIn, untried } = readServices(services, activeSpec, choices);
  const warnings = [
    hasMoreFlows && 'The capture has too many connections to try the spec on the later ones.',
    untried > 0 && `The spec was tried on the ${MOST_TRIED} busiest ports, and not on ${untried}.`,
  ];
  const isWanted = activeSpec.schema.types.length > 0 && !flows.some(({ rule }) => rule);
  return {
    flows,
    hasBuiltIn,
    isWhole: true,
    warnings: isWanted ? warnings.filter((one) => one !== false) : [],
  };
}
