import { compileSpec, encodeJson, type Json } from '@xdray/codec';
import type { Work } from '@xdray/inspector';
import surveySpec from './survey.x?raw';

function example(title: string, type: string, text: string, json: Json): Work {
  const files = [{ name: `${type}.x`, text }];
  const bytes = encodeJson(compileSpec(files).schema.type(type), json);
  return { title, spec: { files, defines: {}, isExample: true }, bytes };
}

export function surveyExample(): Work {
  return example('Every XDR type', 'survey', surveySpec, {
    station: '02005e10a4c7',
    seconds: '1767225600',
    celsius: -12,
    position: [78.2232, 15.6267],
    pascals: '101325.25',
    weather: { overhead: 'CLOUDY', knots: 14.5 },
    checked: true,
    visitors: null,
    remarks: [{ text: 'ice on the mast' }, { text: 'résumé sent' }],
    attachment: '00000005736e6f777900000000000000',
  });
}
