import { compileSpec, encodeJson } from '@xdray/codec';
import type { Work } from '@xdray/inspector';
import surveySpec from './survey.x?raw';

export function surveyExample(): Work {
  const files = [{ name: 'survey.x', text: surveySpec }];
  const bytes = encodeJson(compileSpec(files).schema.type('survey'), {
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
  return { title: 'Every XDR type', spec: { files, defines: {}, isExample: true }, bytes };
}
