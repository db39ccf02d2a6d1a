# Headers that are not in fields.yaml, but whose words suggest a field that the table lacks. Such a column is read as
# that field if its cells fit, and the lab is asked. The first field that fits is taken.
#
# words   Patterns that must all be found in the header, with its words in lower case and parted by spaces.
# unless  A pattern that must not be.
# cells   date, number, range (as 50-150), matrices, names (a few texts that repeat), or name (even just one).
# commands  Those that ask. Left out: all that read the field.
results:
  prep_date:
    words: ['\b(prep|prp|preparation|extraction|extracted|ext|digestion|digested)\b', '\b(date|dt|dttm)\b']
    cells: date
    commands: [check, estimate, draft]
  method:
    words: ['\bmeth(od)?\b']
    unless: '\b(prep|prp|preparation|extraction|digestion|blank|limit|order|date|file|collection|sampling|cal)\b'
    cells: names
    commands: [check, estimate, draft]
  matrix:
    words: ['\b(matrix|mtx|mtrx)\b']
    unless: 'spike|rec|effect|interf|comment'
    cells: matrices
    commands: [check, draft]
  instrument:
    words: ['\b(instrument|instr|inst)\b']
    unless: 'meth|blank|type|limit|\bi?dl\b|date|time|file|comment|dil|result|conc|unit|flag|batch|run|seq|model|param'
    cells: name
    commands: [check, draft]
  batch:
    words: ['batch']
    unless: 'date|time|comment|type|size|status|cal|path|file|pos|order|seq'
    cells: names
    commands: [check, draft]
  spike_level:
    words: ['\b(spike|spk|spiked|spiking|fortified|true|expected)\b', '\b(conc\w*|level|lvl|amount|amt|val|value)\b']
    unless: 'stock|solution|soln|std|standard|vol|lot|rec|%|dup|result|found|measured|surr|matrix|\bms\b|\blcs\b|\bis\b'
    cells: number
    commands: [check, draft]
  percent_solids:
    words: ['solids|(%|pct|percent).?(dry|ts\b)|(dry.*|\bts.{0,2})%']
    unless: &not_of_the_sample 'suspended|dissolved|volatile|corr|adj|result|conc|rec[e d]|(solids|moist\w*).?fac'
    cells: number
  percent_moisture:
    words: ['moist|(%|pct|percent).?water']
    unless: *not_of_the_sample
    cells: number
  sample_amount:
    words: ['^((samp(le)?|init(ial)?).?(wt|weight|vol|amt|amount)|(wt|weight)( m?[gl])?$|amount extracted)']
    unless: *not_of_the_sample
    cells: number
  collection_date:
    words: ['coll(ect|\b)|sampl(ed|ing)|sample.?date']
    unless: *not_of_the_sample
    cells: date

limits:
  lcs_limits: {words: ['\b(lcs|lfb|opr)'], cells: range, commands: [qualify]}
  ms_limits: {words: ['\b(ms|msd|lfm|matrix)\b'], cells: range, commands: [qualify]}
  ccv_limits: {words: ['\b(ccv|icv|ipc|ccc)'], cells: range, commands: [qualify]}
  surrogate_limits: {words: ['\bsurr'], cells: range, commands: [qualify]}
  recovery_range:
    words: []
    unless: &of_other_qc '\b(lcs|lfb|opr|ms|msd|lfm|matrix|ccv|icv|ipc|ccc|surr|rpd|cal|linear|working|mass|ion|page|ph\b)'
    cells: range
  recovery_low:
    words: ['rec|accept|control|%', '\b(lo|low|lower|min|minimum|lcl|ll|from)\b']
    unless: *of_other_qc
    cells: number
  recovery_high:
    words: ['rec|accept|control|%', '\b(hi|high|upper|max|maximum|ucl|ul|to)\b']
    unless: *of_other_qc
    cells: number
  last_verified: {words: ['verif|\bver\b'], unless: &not_yet 'next|due|expir', cells: date}
  effective_from: {words: ['effect|\beff\b|establish|adopt|since|mdl|study'], unless: *not_yet, cells: date}
  spike_level:
    words: ['\b(spike|spk|spiked|spiking|fortif\w*)\b']
    unless: 'stock|solution|vol|rec|%|lcs|\bms\b|matrix|surr|mdls|\b(n|no|number|count|of|from|mean|sd)\b|#'
    cells: number
  low_cal: {words: ['\b(lo|low|lowest|min|first)\b', '\b(cal\w*|ical|std|standard|curve)\b'], cells: number}
  loq:
    words: ['\b(l?loq|m?rl|[eps]?ql|cr[dq]l|lor|ml|rdl|quant\w*|report\w*)\b']
    unless: &not_in_force 'old|prev|prior|propos|new|calc|ratio|rec|%|spike|verif|required|target|client|permit|vol|fig|\bion|mass|order'
    cells: number
  mdl:
    words: ['\b(mdl|lod|dl|detect\w*)\b']
    unless: *not_in_force
    cells: number
