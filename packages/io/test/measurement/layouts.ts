/** One synthetic two-port, written in the layouts of instruments and simulators. */
const GHZ = [9.6, 10, 10.4];
/** Decibels and degrees at each frequency. */
const POLAR = {
  S11: [
    [-0.1, 40],
    [-24, -75],
    [-0.2, 160],
  ],
  S12: [
    [-50, 11],
    [-22, 12],
    [-45, 13],
  ],
  S21: [
    [-34, 100],
    [-0.3, -20],
    [-26, -140],
  ],
  S22: [
    [-0.15, 17],
    [-21, 18],
    [-0.25, 19],
  ],
};

export const POINTS = GHZ.map((ghz, i) => {
  const values = Object.entries(POLAR).map(([name, pairs]) => {
    const [dB, deg] = pairs[i];
    const [mag, rad] = [10 ** (dB / 20), (deg * Math.PI) / 180];
    return [
      name,
      {
        dB,
        deg,
        mag,
        rad,
        re: mag * Math.cos(rad),
        im: mag * Math.sin(rad),
        swr: (1 + mag) / (1 - mag),
        loss: -dB,
      },
    ];
  });
  return {
    n: i + 1,
    ghz,
    mhz: Math.round(ghz * 1e3),
    hz: Math.round(ghz * 1e3) * 1e6,
    ...Object.fromEntries(values),
  };
});

/** A line for each point, with `{S21.dB}`, `{ghz}` and the like filled in. */
export const rows = (pattern) =>
  POINTS.map(
    (point) =>
      `${pattern.replace(/\{([\w.]+)\}/g, (_, path) => path.split('.').reduce((at, key) => at[key], point))}\n`,
  ).join('');

const signed = (text) => text.replaceAll('+ j-', '- j').replaceAll('+-', '-');
const ads = (name, type) =>
  `"${name}\nReferences : []\nDependency : [freq]\nNum. Points : [3]\nMatrix Size : scalar\nType : ${type}"`;
const siglent = (name, format, cells) =>
  `Trace Name,Trace 1\nPoints,3,Averages,16\nMeas Type,${name}\nFormat,${format}\n\nTrace Data\nFrequency,Formatted Data\n${rows(`{hz},${cells}`)}`;
const cst = (title, cells) =>
  `#Parameters = {a=22.86; gap=5}\n#"Frequency / GHz"\t${title}\n#-------------\n${rows(`{ghz}\t${cells}`)}`;
const cstPlot = (title, cell) =>
  `     Frequency / GHz          ${title}\n${'-'.repeat(50)}\n${rows(`     {ghz}        ${cell}`)}\n`;
const ALL = 'S11 S12 S21 S22';
const pairs = (names, a, b, between = ' ') =>
  names
    .split(' ')
    .map((name) => `{${name}.${a}}${between}{${name}.${b}}`)
    .join(between);

/** Each is a name, a text, and the parameters that it holds. Those between bars have no phase. */
export const LAYOUTS = [
  [
    'Anritsu ShockLine, through a spreadsheet',
    'MS46122B,,,,\n!5/13/2025.3:44:11.PM,,,,\n!NUMBER.OF.TRACES: 2,,,,\n!TRACE:   ,TRACE.1  ,TRACE.2  ,,\n!PARAMETER:  ,S21  ,S11  ,,\n' +
      `!GRAPH:  ,LOGMAG  ,LOGMAG  ,,\n!SWEEPTYPE: FREQ.SWEEP(Linear),,,,\nPNT,FREQ1.GHZ,LOGMAG1,FREQ2.GHZ,LOGMAG2\n${rows('{n},{ghz},{S21.dB},{ghz},{S11.dB}')}`,
    '|S11| |S21|',
  ],
  [
    'Anritsu with VSWR, pairs and a Smith chart',
    'MS4644B\n!TRACE: ,TRACE.1,TRACE.2,TRACE.3,TRACE.4\n!PARAMETER: ,S22,S21,S12,S11\n!GRAPH: ,SWR,LOGMAG.PHASE,REAL.IMAGINARY,SMITH\n' +
      'PNT,FREQ1.GHZ,SWR1,FREQ2.GHZ,LOGMAG2,PHASE2.DEG,FREQ3.GHZ,REAL3,IMAGINARY3,FREQ4.GHZ,REAL4,IMAGINARY4\n' +
      rows('{n},{ghz},{S22.swr},{ghz},{S21.dB},{S21.deg},{ghz},{S12.re},{S12.im},{ghz},50,3'),
    'S12 S21 |S22|',
  ],
  [
    'Siglent',
    siglent('S21', 'Log Mag', '{S21.dB}') +
      siglent('S21', 'Phase', '{S21.deg}') +
      siglent('S11', 'SWR', '{S11.swr}') +
      siglent('S21', 'Group Delay', '1e-9'),
    '|S11| S21',
  ],
  ['PNA .prn', `"S21 Log Mag"\n"Frequency (Hz)", "dB",\n${rows('{hz}, {S21.dB},')}`, '|S21|'],
  ['PNA .prn in linear units', `S22 Lin Mag\nFrequency (Hz), Units\n${rows('{hz}, {S22.mag}')}`, '|S22|'],
  [
    'PNA CSV',
    `!CSV A.01.01\nBEGIN CH1_DATA\nFreq(Hz),S11 Lin Mag(U),S21 Log Mag(dB),S21 Phase(°),S21 Unwrapped Phase(°),S21 Delay(s)\n${rows('{hz},{S11.mag},{S21.dB},{S21.deg},{S21.deg},1e-9')}END\n`,
    '|S11| S21',
  ],
  [
    'Copper Mountain',
    `! S2VNA, 12345678, 24.1\n! Stimulus(Hz),  S11(SWR),  S21(dB),  S12(s)\n${rows(' {hz}, {S11.swr}, {S21.dB}, 1e-9')}`,
    '|S11| |S21|',
  ],
  [
    'Copper Mountain with zeros',
    `! Stimulus(Hz), S11 [dB], S21 [dB]\n${rows('{hz}, {S11.dB}, 0, {S21.dB}, 0')}`,
    '|S11| |S21|',
  ],
  [
    'LibreVNA',
    `Frequency,S21_Magnitude,S21_Magnitude (linear),S21_Phase,S21_Real,S21_Imaginary\n${rows('{hz},{S21.dB},{S21.mag},{S21.deg},{S21.re},{S21.im}')}`,
    'S21',
  ],
  [
    'R&S ZVA',
    `freq;dbTrc1_S21;angTrc1_S21;reTrc2_S11;imTrc2_S11;\n${rows('{hz};{S21.dB};{S21.deg};{S11.re};{S11.im};')}`,
    'S11 S21',
  ],
  [
    'R&S ZNB with decimal commas',
    `# Version 1.00\n#\nfreq[Hz];mag:Trc1_S21;ang:Trc1_S21;\n${rows('{hz};{S21.mag};{S21.deg};').replaceAll('.', ',')}`,
    'S21',
  ],
  [
    'METAS',
    `%Frequency (Hz)\tS2,1 Mag\tS2,1 u(Mag)\tS2,1 Phase (°)\tS2,1 U(Phase) (°)\n${rows('{hz}\t{S21.mag}\t0.002\t{S21.deg}\t0.4')}`,
    'S21',
  ],
  [
    'METAS with covariances',
    `SDATCV\nPorts\n1\nZr[1]re\tZr[1]im\n50\t0\nFreq\tS[1,1]re\tS[1,1]im\tCV[1,1]\n${rows('{hz}\t{S11.re}\t{S11.im}\t1e-6')}`,
    'S11',
  ],
  [
    'Palace',
    `   f (GHz),   |S[1][1]| (dB),   arg(S[1][1]) (deg.),   |S[2][1]| (dB),   arg(S[2][1]) (deg.)\n${rows(` {ghz},  ${pairs('S11 S21', 'dB', 'deg', ',  ')}`)}`,
    'S11 S21',
  ],
  [
    'CST with decibels as [Magnitude]',
    cst('"S1,1 (3) [Magnitude]"', '{S11.dB}') +
      cst('"S1(2),1(1) (3) [Magnitude]"', '-90') +
      cst('"S2(1),1(1) (3) [Magnitude]"', '{S21.dB}'),
    '|S11| |S21|',
  ],
  [
    'CST complex',
    cst('"S2,1 [Re]"\t"S2,1 [Im]"\t"Ref.Imp. [Re]"\t"Ref.Imp. [Im]"', '{S21.re}\t{S21.im}\t499\t0'),
    'S21',
  ],
  ['CST VSWR', cst('"VSWR2 [Magnitude]"', '{S22.swr}'), '|S22|'],
  [
    'CST plot data',
    cstPlot('S1,1/abs,linear', '{S11.mag}') +
      cstPlot('S2,1 (w=3)/abs,dB', '{S21.dB}') +
      cstPlot('S2,1 (w=3)/arg,degrees', '{S21.deg}'),
    '|S11| S21',
  ],
  ['CST Floquet ports', cst('"SZmin(1),Zmax(1) [Magnitude in dB]"', '{S21.dB}'), '|S21|'],
  [
    'HFSS with variables',
    `"Freq [GHz]","mag(S(2,1)) [] - loss_tan='0.001' $tilt='5deg' z='1mm'","ang_rad(S(2,1)) [deg] - loss_tan='0.001' $tilt='5deg' z='1mm'"\n${rows('{ghz},{S21.mag},{S21.deg}')}`,
    'S21',
  ],
  [
    'HFSS with variables in columns',
    `"F1 [mm]","Freq [GHz]","f0 [GHz]","dB(S(2,1)) []","dB10(S(1,1)) []","VSWR(2) []"\n${rows('3,{ghz},10,{S21.dB},-3,{S22.swr}')}`,
    '|S21| |S22|',
  ],
  [
    'HFSS terminals',
    `"Freq [GHz]","dB(St(tap_T1,feed_T1)) []","dB(St(feed_T1,feed_T1)) []"\n${rows('{ghz},{S21.dB},{S11.dB}')}`,
    '|S11| |S21|',
  ],
  [
    'HFSS numbered terminals',
    `"Freq [GHz]","dB(St(Port2_T1,Port2_T1)) []","dB(S(1:2,1:1)) []"\n${rows('{ghz},{S22.dB},-80')}`,
    '|S22|',
  ],
  [
    'HFSS text report',
    `==========\nAnsys    08/12/23\nS Parameter Plot 1    15:22:33\n----------\nFreq [GHz]      dB(S(1,1)) []     dB(S(2,1)) []\n                Setup1 : Sweep    Setup1 : Sweep\n                gap='5mm'         gap='5mm'\n${rows('{ghz}      {S11.dB}      {S21.dB}')}`,
    '|S11| |S21|',
  ],
  [
    'COMSOL',
    `% Model,filter.mph\n% Table,Table 1\n% freq (GHz),"S-parameter, dB, 11 component (dB)","S-parameter, 21 component (1)"\n${signed(rows('{ghz},{S11.dB},{S21.re}+{S21.im}i'))}`,
    '|S11| S21',
  ],
  [
    'COMSOL in columns',
    `% freq (GHz)      S-parameter, dB, 11 component (dB) S-parameter, dB, 21 component (dB)\n${rows('{ghz}      {S11.dB}      {S21.dB}')}`,
    '|S11| |S21|',
  ],
  [
    'COMSOL expressions',
    `% freq (Hz),emw.S11dB (dB),abs(emw.S21) (1),arg(emw.S21) (rad)\n${rows('{hz},{S11.dB},{S21.mag},{S21.rad}')}`,
    '|S11| S21',
  ],
  [
    'ADS',
    `${[ads('freq', 'Real'), ads('S(1,1)', 'Complex\nComplex Format : dB/Deg'), ads('S(2,1)', 'Complex\nComplex Format : Mag/Deg'), ads('S(2,2)', 'Complex\nComplex Format : Real/Imag'), ads('dB(S(1,2))', 'Real')]}\n` +
      signed(rows('{ghz} GHz,{S11.dB} / {S11.deg} ,{S21.mag} / {S21.deg} ,{S22.re} + j{S22.im},{S12.dB}')),
    'S11 |S12| S21 S22',
  ],
  [
    'ADS between spaces',
    `freq    S(2,1)    S(1,1)\n${signed(rows('{mhz} MHz    {S21.mag} / {S21.deg}    {S11.re} + j{S11.im}'))}`,
    'S11 S21',
  ],
  ["Python's complex numbers", `freq_hz,s21\n${signed(rows('{hz},({S21.re}+{S21.im}j)'))}`, 'S21'],
  [
    'losses by name',
    `Frequency (GHz),Input return loss (dB),Output return loss (dB),Insertion loss (dB),Reverse insertion loss (dB)\n${rows('{ghz},{S11.loss},{S22.loss},{S21.loss},{S12.loss}')}`,
    '|S11| |S12| |S21| |S22|',
  ],
  [
    'losses by port',
    `f (MHz),Return loss port 2,VSWR in,IL (dB)\n${rows('{mhz},{S22.dB},{S11.swr},{S21.loss}')}`,
    '|S11| |S21| |S22|',
  ],
  [
    'a return loss under a title',
    `Filter 7: S22\nFreq (GHz),Return loss (dB)\n${rows('{ghz},{S22.loss}')}`,
    '|S22|',
  ],
  [
    'merged cells above the headings',
    `,S11,,S21,\nFreq (GHz),dB,deg,dB,deg\n${rows(`{ghz},${pairs('S11 S21', 'dB', 'deg', ',')}`)}`,
    'S11 S21',
  ],
  [
    'merged cells above the units',
    `\tFrequency\tS11\t\tS21\t\n\tGHz\tdB\tdeg\tdB\tdeg\n${rows(`\t{ghz}\t${pairs('S11 S21', 'dB', 'deg', '\t')}`)}`,
    'S11 S21',
  ],
  [
    'Russian headings',
    `Частота (ГГц);S21 (дБ);Фаза S21, град\n${rows('{ghz};{S21.dB};{S21.deg}').replaceAll('.', ',')}`,
    'S21',
  ],
  [
    'MDIF with S12 first',
    `VAR L1 = 10\nBEGIN ACDATA\n# GHz S DB R 50\n% F N11X N11Y N12X N12Y N21X N21Y N22X N22Y\n${rows(`{ghz} ${pairs(ALL, 'dB', 'deg')}`)}END\n`,
    ALL,
  ],
  [
    'MDIF with noise and wrapped names',
    `begin ACDATA\n%F n11x n11y n21x n21y\nn12x n12y n22x n22y\n# AC( MHz S MA R 50 FC 1 0 )\n${rows(`{mhz} ${pairs('S11 S21', 'mag', 'deg')}\n ${pairs('S12 S22', 'mag', 'deg')}`)}end\nBEGIN NDATA\n# GHz S MA R 50\n%F nfmin n11x n11y rn\n10 1 0.5 20 0.3\nEND\n`,
    ALL,
  ],
  [
    'generalised MDIF',
    `! Created today\nVAR Cm(real) =  7e-16\nBEGIN Sweep1.SP1.SP\n% freq(real) S[1,1](complex) S[1,2](complex) S[2,1](complex)\n% S[2,2](complex) Y[1,1](complex) PortZ[1](complex)\n${rows(`{hz} ${pairs('S11 S12 S21', 're', 'im')}\n ${pairs('S22', 're', 'im')} 1 2 50 0\n`)}END\n`,
    ALL,
  ],
  [
    'MDIF of real columns',
    `BEGIN ACDATA\n%freq(real) s21_db(real) s21_deg(real) \\\n  nf_db(real)\n${rows('{hz} {S21.dB} {S21.deg} 3')}END\n`,
    'S21',
  ],
  [
    'CITIfile with MA',
    `CITIFILE A.01.00\nVAR freq MAG 3\nDATA S[2,1] MA\nVAR_LIST_BEGIN\n${rows('{hz}')}VAR_LIST_END\nBEGIN\n${rows('{S21.mag},{S21.deg}')}END\n`,
    'S21',
  ],
  ['PicoVNA', `# MHZ S MA R  50\n${rows(`{mhz}   ${pairs('S11 S21', 'mag', 'deg')}`)}`, 'S11', 'a.s1p'],
  [
    'Touchstone from a spreadsheet',
    `"! Saved 5 May, 10:00",,,,,\n#,GHz,S,DB,R,50\n${rows('{ghz},{S11.dB},{S11.deg},,,')}`,
    'S11',
  ],
  [
    'Touchstone with quoted decimal commas',
    `#,GHz,S,DB,R,50\n${rows(',"{ghz}","{S11.dB}",{S11.deg},,').replaceAll('.', ',')}`,
    'S11',
  ],
  [
    'Touchstone 2 from a spreadsheet',
    `[Version];2,0;;\n#;GHz;S;DB\n[Number;of;Ports];1\n[Number of Frequencies] 3;;;\n[Network;Data];;\n${rows('{ghz};{S11.dB};{S11.deg};').replaceAll('.', ',')}[End];;;\n`,
    'S11',
  ],
  [
    'Touchstone under headings in another order',
    `# GHz S DB R 50\nFreq S11 ang S12 ang S21 ang S22 ang\n${rows(`{ghz} ${pairs(ALL, 'dB', 'deg')}`)}`,
    ALL,
  ],
  [
    'Touchstone 2 whose order is only in a comment',
    `[Version] 2.0\n# GHz S RI\n[Number of Ports] 2\n[Network Data]\n!freq ReS11 ImS11 ReS12 ImS12 ReS21 ImS21 ReS22 ImS22\n${rows(`{ghz} ${pairs(ALL, 're', 'im')}`)}[End]\n`,
    ALL,
  ],
];

const mdifBlock = (settings, name) =>
  `${settings}\nBEGIN ACDATA\n# GHz S DB R 50\n% F N21X N21Y\n${rows(`{ghz} {${name}.dB} {${name}.deg}`)}END\n`;

/** Files of several sweeps, with the labels of these. The second sweep holds S21; the others hold S12's values as S21. */
export const FAMILIES = [
  [
    'HFSS, side by side',
    `"Freq [GHz]",${[4, 5].map((gap) => `"dB(S(2,1)) [] - a='1in' gap='${gap}mm'"`)}\n${rows('{ghz},{S12.dB},{S21.dB}')}`,
    ['gap=4mm', 'gap=5mm'],
  ],
  [
    'HFSS, one below another',
    `"a [in]","gap [mm]","Freq [GHz]","dB(S(2,1)) []"\n${rows('1,4,{ghz},{S12.dB}')}${rows('1,5,{ghz},{S21.dB}')}${rows('2,4,{ghz},{S12.dB}')}`,
    ['a=1in, gap=4mm', 'a=1in, gap=5mm', 'a=2in, gap=4mm'],
  ],
  [
    'a variable that runs fastest',
    `Freq [GHz],gap [mm],S21 (dB),Z (ohm)\n${rows('{ghz},4,{S12.dB},{n}1\n{ghz},5,{S21.dB},{n}2')}`,
    ['gap=4mm', 'gap=5mm'],
  ],
  [
    'CST',
    cst('"S2,1 (1) [Magnitude]"', '{S12.dB}').replace('gap=5', 'gap=4') +
      cst('"S2,1 (2) [Magnitude]"', '{S21.dB}'),
    ['gap=4, run=1', 'gap=5, run=2'],
  ],
  [
    'ADS, with a header for each',
    `gap\tfreq\tdB(S(2,1))\n${rows('4\t{hz}\t{S12.dB}')}\ngap\tfreq\tdB(S(2,1))\n${rows('5\t{hz}\t{S21.dB}')}`,
    ['gap=4', 'gap=5'],
  ],
  [
    'MDIF',
    mdifBlock('VAR a = 1\nVAR gap(real) = 4', 'S12') + mdifBlock('VAR gap(real) = 5', 'S21'),
    ['gap=4', 'gap=5'],
  ],
  [
    'CITIfile',
    `CITIFILE A.01.00\nVAR gap MAG 2\nVAR freq MAG 3\nDATA S[2,1] DB\nVAR_LIST_BEGIN\n4\n5\nVAR_LIST_END\nVAR_LIST_BEGIN\n${rows('{hz}')}VAR_LIST_END\nBEGIN\n${rows('{S12.dB}')}${rows('{S21.dB}')}END\n`,
    ['gap=4', 'gap=5'],
  ],
  [
    'CITIfile with frequency outermost',
    `CITIFILE A.01.00\nVAR freq MAG 3\nVAR gap MAG 2\nDATA S[2,1] DB\nVAR_LIST_BEGIN\n${rows('{hz}')}VAR_LIST_END\nSEG_LIST_BEGIN\nSEG 4 5 2\nSEG_LIST_END\nBEGIN\n${rows('{S12.dB}\n{S21.dB}')}END\n`,
    ['gap=4', 'gap=5'],
  ],
  [
    'a trace and its memory',
    `freq[Hz];db:Mem2[Trc1]_S21;db:Trc1_S21\n${rows('{hz};{S12.dB};{S21.dB}')}`,
    ['"db:Mem2[Trc1]_S21" at line 1', '"db:Trc1_S21" at line 1'],
  ],
  [
    'a sweep that starts again',
    `Freq(GHz),S21(dB)\n${rows('{ghz},{S12.dB}')}${rows('{ghz},{S21.dB}')}`,
    ['"S21(dB)" at line 2', '"S21(dB)" at line 5'],
  ],
];
