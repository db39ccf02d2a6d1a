# Headers for `estimate` only, and only where those in fields.yaml find nothing.
estimate:
  result: [response, signal, area, peak area, y]
  spike_level: [level, x, concentration, conc]
