import { calleeOf, readEvent } from '../events.ts';
import type { Phrase } from './phrase.ts';

const VALUES: [string, Phrase][] = [
  ['SCVal', '{:arm}'],
  ['SCVal:SCV_VEC', '[{vec}]'],
  ['SCVal:SCV_MAP', '{{map}}'],
  ['SCVal:SCV_SYMBOL', '{sym:bare}'],
  ['SCVal:SCV_BYTES', '0x{bytes}'],
  ['SCVal:SCV_LEDGER_KEY_CONTRACT_INSTANCE', 'instance'],
  ['SCMapEntry', '{key}: {val}'],
  ['SCError', 'Error({:case}, {:arm})'],
  ['SCNonceKey', 'nonce {nonce}'],
  ['SCContractInstance', 'instance of {executable}<< with {{storage}} stored>>'],
  ['ContractExecutable', '{:case}<< {wasm_hash}>><< {external_ref}>>'],
];

/** A call names its contract by bare bytes, which are of more use as an address. */
const contractEvent: Phrase = (node, speaker) => {
  const callee = calleeOf(readEvent(node));
  if (!callee) return speaker.fill('{body}<< · from {contractID}>>', node);
  const rest = speaker.fill('{body.v0.data}<< · from {contractID}>>', node);
  return rest && `[fn_call, ${speaker.address(callee.contract)}, ${callee.name}] → ${rest}`;
};

/** The flag is also false for events outside any call, such as the metrics of a success. */
const diagnosticEvent: Phrase = (node, speaker) => {
  const { isUndone, contract, diagnostic } = readEvent(node);
  const isInCall = contract !== undefined || diagnostic === 'fn_call';
  return speaker.fill(isUndone && isInCall ? '{event} · in a failed call' : '{event}', node);
};

const CALLS: [string, Phrase][] = [
  [
    'HostFunction SorobanAuthorizedFunction SorobanCredentials ContractIDPreimage ContractEvent.body',
    '{:arm}',
  ],
  ['HostFunction:HOST_FUNCTION_TYPE_UPLOAD_CONTRACT_WASM', 'Upload {wasm#byte} of Wasm'],
  ['InvokeContractArgs', '{functionName:bare}({args}) on {contractAddress}'],
  [
    'CreateContractArgs CreateContractArgsV2',
    'Create a contract of {executable} for {contractIDPreimage}<< with ({constructorArgs})>>',
  ],
  ['ContractIDPreimage.fromAddress', '{address}'],
  ['SorobanAuthorizationEntry', '{credentials} authorizes {rootInvocation}'],
  ['SorobanAddressCredentials', '{address} (until ledger {signatureExpirationLedger})'],
  ['SorobanAddressCredentialsWithDelegates', '{addressCredentials} with {delegates#delegate}'],
  ['SorobanAuthorizedInvocation', '{function}<< and {subInvocations#call} within>>'],
  ['SorobanTransactionData', 'Resource fee {resourceFee} · {resources}'],
  ['SorobanResources', '{instructions} instructions, {footprint}'],
  ['LedgerFootprint', '{readOnly#key} to read, {readWrite#key} to write'],
  ['Transaction.ext:1', '{sorobanData}'],
  ['ContractEvent', contractEvent],
  ['ContractEvent.body.v0', '[{topics}] → {data}'],
  ['DiagnosticEvent', diagnosticEvent],
  ['TransactionEvent', '{event} · {stage}'],
];

const INTERFACES: [string, Phrase][] = [
  ['SCSpecEntry SCSpecTypeDef SCSpecUDTUnionCaseV0 SCMetaEntry SCEnvMetaEntry', '{:arm}'],
  ['SCSpecFunctionV0', 'fn {name:bare}({inputs})<< → {outputs}>>'],
  ['SCSpecFunctionInputV0 SCSpecUDTStructFieldV0 SCSpecEventParamV0', '{name:bare}: {type}'],
  ['SCSpecUDTStructV0', 'struct {name:bare} { {fields} }'],
  ['SCSpecUDTUnionV0 SCSpecUDTEnumV0 SCSpecUDTErrorEnumV0', 'enum {name:bare} { {cases} }'],
  ['SCSpecUDTEnumCaseV0 SCSpecUDTErrorEnumCaseV0', '{name:bare} = {value}'],
  ['SCSpecUDTUnionCaseVoidV0 SCSpecTypeUDT', '{name:bare}'],
  ['SCSpecUDTUnionCaseTupleV0', '{name:bare}({type})'],
  ['SCSpecEventV0', 'event {name:bare}({params})'],
  ['SCSpecTypeOption', 'option<{valueType}>'],
  ['SCSpecTypeResult', 'result<{okType}, {errorType}>'],
  ['SCSpecTypeVec', 'vec<{elementType}>'],
  ['SCSpecTypeMap', 'map<{keyType}, {valueType}>'],
  ['SCSpecTypeTuple', '({valueTypes})'],
  ['SCSpecTypeBytesN', 'bytes<{n}>'],
  ['SCMetaV0', '{key:bare}: {val}'],
  ['SCEnvMetaEntry.interfaceVersion', 'protocol {protocol}, pre-release {preRelease}'],
];

export const CONTRACT_PHRASES = [...VALUES, ...CALLS, ...INTERFACES];
