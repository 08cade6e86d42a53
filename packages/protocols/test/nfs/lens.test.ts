import { draftsOf, rowText, TreeRows, unfoldBelow } from '@xdray/document';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { concat, words } from '../../../capture/test/build-capture.ts';
import { builtIn, nodeAt, opaque, openValue, schemaOf, shown, typed } from './support.ts';

describe('friendly forms', () => {
  it.each([
    ['mode3', [0o644], '0644 rw-r--r--'],
    ['mode4', [0o7654], '07654 rwSr-sr-T'],
    ['mode2', [0o100755], '0100755 rwxr-xr-x'],
    ['access3', [0x105], 'READ | MODIFY | 0x100'],
    ['access4', [0], 'none'],
    ['share_access4', [0x303], 'BOTH | WANT_ANY_DELEG'],
    ['share_deny4', [0], 'NONE'],
    ['exchange_id4', [0x80010000], 'USE_NON_PNFS | CONFIRMED_R'],
    ['acetype4', [1], 'ACE4_ACCESS_DENIED_ACE_TYPE'],
    ['nfl_util4', [0x10001], 'stripe unit 65536, NFL4_UFLG_DENSE'],
    ['attrmask4', [3, 0x12, 2, 0x80000000], 'type, size, mode, 95 (0x12 0x2 0x80000000)'],
    ['nfstime3', [1e9, 5], '2001-09-09 01:46:40.000000005 UTC (1000000000 s, 5 ns)'],
    ['nfstime4', [-1, -1, 0], '1969-12-31 23:59:59 UTC (-1 s, 0 ns)'],
    ['timeval', [0, 500000], '1970-01-01 00:00:00.500000 UTC (0 s, 500000 µs)'],
  ])('%s %j is %s, and is typed back as it is', (type, values, text) => {
    const document = openValue(type, words(...values));
    expect(shown(document).text).toBe(text);
    expect(typed(document, '', draftsOf(document.root)[0].text)).toEqual(document.bytes);
  });

  it('keeps the raw value beside a name', () => {
    expect(shown(openValue('mode3', words(0o644))).detail).toBe('420');
    expect(shown(openValue('rpcb_uaddr', opaque('10.0.0.1.8.1')))).toEqual({
      text: '10.0.0.1 port 2049',
      detail: '"10.0.0.1.8.1"',
    });
  });

  it('shows no port for numbers that are not bytes', () => {
    expect(shown(openValue('rpcb_uaddr', opaque('10.0.0.1.1.256'))).text).toBe('"10.0.0.1.1.256"');
  });

  it('shows no date for a time that is none, or that is a duration', () => {
    expect(shown(openValue('nfstime3', words(1, 2e9))).text).toBe('seconds 1, nseconds 2000000000');
    expect(shown(openValue('fattr4_time_delta', words(0, 0, 1))).text).toBe('0.000000001 s');
  });

  it.each([
    ['mode3', [0], '755', [0o755]],
    ['mode2', [0o100000], 'rwsr-x--T', [0o105750]],
    ['access3', [0], 'read, ACCESS3_DELETE | 0x40', [0x51]],
    ['attrmask4', [0], 'mode type', [2, 2, 2]],
    ['nfstime3', [0, 0], '2001-09-09T03:46:40.25+02:00', [1e9, 25e7]],
  ])('%s %j takes "%s"', (type, before, text, after) => {
    expect(typed(openValue(type, words(...before)), '', text)).toEqual(words(...after));
  });

  it.each([
    ['mode3', [0], '0899', /octal/],
    ['access3', [0], 'LOOKUO', /LOOKUP/],
    ['attrmask4', [0], '4000000000', /below 2048/],
    ['nfstime3', [0, 0], '2023-02-30', /a date/],
    ['nfstime3', [0, 0], '1960-01-01', /seconds/],
    ['timeval', [0, 0], '2000-01-01 00:00:00.1234567', /at most 6/],
  ])('%s refuses %j -> "%s"', (type, before, text, reason) => {
    expect(() => typed(openValue(type, words(...before)), '', text)).toThrow(reason);
  });
});

describe('attributes', () => {
  const fattr = (mask, ...values) => concat(words(mask.length, ...mask), opaque(concat(values)));
  const sample = fattr([0x10, 0x12], words(0, 5, 0o644), opaque('ann'));

  it('are opened by their bitmap', () => {
    const document = openValue('fattr4', sample);
    const values = [...nodeAt(document, 'attr_vals').children()];
    expect(values.map((node) => [node.label, node.json()])).toEqual([
      ['size', '5'],
      ['mode', 0o644],
      ['owner', 'ann'],
    ]);
    expect(document.problems).toEqual([]);
  });

  it('keep their length right through an edit', () => {
    expect(typed(openValue('fattr4', sample), 'attr_vals.owner', 'annette')).toEqual(
      fattr([0x10, 0x12], words(0, 5, 0o644), opaque('annette')),
    );
  });

  it('are added and dropped together with their bits', () => {
    expect(typed(openValue('fattr4', sample), '', 'owner, numlinks, size')).toEqual(
      fattr([0x10, 0x18], words(0, 5, 0), opaque('ann')),
    );
  });

  it('follow the names typed into the mask, but not its words', () => {
    const document = openValue('fattr4', sample);
    expect(typed(document, 'attrmask', 'owner, numlinks, size')).toEqual(
      fattr([0x10, 0x18], words(0, 5, 0), opaque('ann')),
    );
    expect(typed(document, 'attrmask.1', '0x18')).toEqual(
      fattr([0x10, 0x18], words(0, 5, 0o644), opaque('ann')),
    );
  });

  it('are read up to a bit that no spec has', () => {
    const document = openValue('fattr4', fattr([2, 0, 0, 1], words(1, 7)));
    expect(shown(document, 'attr_vals.type').text).toBe('NF4REG');
    expect(document.problems).toMatchObject([{ message: expect.stringContaining('bit 96') }]);
  });
});

describe('bodies that depend on a type', () => {
  const address = concat(words(1), opaque('tcp'), opaque('10.0.0.1.8.1'));
  const stateid = words(0, 0, 0, 0);

  it.each([
    [
      'layout_content4',
      [words(4)],
      words(0, 512, 0, 2, 9),
      'loc_body.layout.ffl_flags',
      'NO_IO_THRU_MDS',
    ],
    [
      'device_addr4',
      [words(1)],
      concat(words(1, 7, 1), address),
      'da_addr_body.device.nflda_stripe_indices.0',
      '7',
    ],
    [
      'device_addr4',
      [words(4)],
      concat(address, words(1, 3, 0, 8, 8, 0)),
      'da_addr_body.device.ffda_versions.0.ffdv_version',
      '3',
    ],
    ['layouthint4', [words(4)], words(1, 2), 'loh_body.hint.fflh_mirrors_hint.ffmc_mirrors', '2'],
    [
      'LAYOUTRETURN4args',
      [words(0, 4, 3, 1, 0, 0, 0, 0), stateid],
      words(0, 0),
      'lora_layoutreturn.lr_layout.lrf_body.report.fflr_ioerr_report',
      '0 items',
    ],
    ['threshold_item4', [words(1, 1, 2)], words(0, 64), 'thi_hintlist.write_size', '64'],
    [
      'device_notify4',
      [words(1, 4)],
      concat(words(4), stateid),
      'notify_vals.delete.ndd_layouttype',
      'LAYOUT4_FLEX_FILES',
    ],
  ])('opens the body of %s (%#)', (type, before, body, path, text) => {
    const document = openValue(type, concat(before, opaque(body)));
    expect(document.problems).toEqual([]);
    expect(shown(document, path).text).toBe(text);
  });
});

it('never throws where a known name has another shape, or the bytes are wrong', () => {
  const names = builtIn.types.map(({ name }) => name);
  const definitions = [
    (name) => `typedef hyper ${name};`,
    (name) => `typedef opaque ${name}<>;`,
    (name) => `typedef unsigned int ${name}<>;`,
    (name) => `struct ${name} { bool attrmask; opaque attr_vals<>; };`,
    (name) => `struct ${name} { opaque body[4]; int name; };`,
    (name) => `union ${name} switch (int flavor) { default: opaque body<>; };`,
  ];
  const schemas = [builtIn, ...definitions.map((define) => schemaOf(names.map(define).join('\n')))];
  const small = fc.array(fc.constantFrom(0, 0, 1, 1, 2, 4, 8, -1), { minLength: 1, maxLength: 24 });
  let drawn = 0;
  for (const values of fc.sample(small, { seed: 4, numRuns: 4 })) {
    for (const schema of schemas) {
      for (const name of names) {
        const { root } = openValue(name, words(...values), schema);
        const rows = new TreeRows(root, unfoldBelow(root));
        for (let i = 0; i < rows.count; i++) drawn += rowText(rows.at(i).node, false).text ? 1 : 0;
      }
    }
  }
  expect(drawn).toBeGreaterThan(4 * names.length);
});
