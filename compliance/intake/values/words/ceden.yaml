# The codes of the California Environmental Data Exchange Network.

# ResQualCode. Those that are not here are read like any detect flag.
no_value: [NR, NRS, NRT, CG, NSI]  # not recorded or not reportable, and a plate that could not be counted
remarks: {JF: "Y", P: "Y", A: "N"}  # estimated in the field, present, absent
letters: {ND: U, DNQ: J, JF: J}

# QACode, and our letter for each. A validator's code is the lab's with a V before it.
qa_codes:
  J: J
  DNQ: J
  H: H    # holding time
  IP: B   # found in a blank
  EUM: L  # LCS recovery
  GB: M   # matrix spike recovery
  IL: P   # RPD
  GN: S   # surrogate recovery
