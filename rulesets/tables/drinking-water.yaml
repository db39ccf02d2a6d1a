# The limits that 40 CFR part 141 sets for a certified drinking-water laboratory, as its text stood in 2024.
id: drinking-water

constants:
  drinking_water_names:
    value: [Drinking water, Drinking-water, "Water, drinking", Potable water, Potable, Finished water, Tap water, DW, WP]
    means: The names of the matrix to which the drinking-water rules apply.

define:
  programme:
    is: "'drinking water' if matrix in drinking_water_names else 'other'"
    means: Whether the study's matrix is drinking water.

tables:
  certified_mdl:
    means: The highest MDL at which a laboratory can be certified.
    match: [programme, analyte]
    columns: {mdl: concentration, section: text}
    rows:
      - programme: drinking water
        rows:
          - {analyte: Lead, mdl: 0.001 mg/L, section: 40 CFR 141.89(a)(1)(iii)}
          - {analyte: Vinyl chloride, mdl: 0.0005 mg/L, section: 40 CFR 141.24(f)(17)(ii)(C)}
          - analyte: [Benzene, Carbon tetrachloride, "1,2-Dichloroethane", Trichloroethene, "1,4-Dichlorobenzene",
              "1,1-Dichloroethene", "1,1,1-Trichloroethane", "cis-1,2-Dichloroethene", "1,2-Dichloropropane",
              Ethylbenzene, Chlorobenzene, "1,2-Dichlorobenzene", Styrene, Tetrachloroethene, Toluene,
              "trans-1,2-Dichloroethene", Total xylenes, Methylene chloride, "1,2,4-Trichlorobenzene",
              "1,1,2-Trichloroethane"]
            mdl: 0.0005 mg/L
            section: 40 CFR 141.24(f)(17)(i)(E)
          - analyte: ["m,p-Xylene", m-Xylene, o-Xylene, p-Xylene]
            mdl: 0.0005 mg/L
            section: 40 CFR 141.24(f)(17)(i)(E), as a part of total xylenes

  reporting_level:
    means: The lowest concentration down to which a laboratory must report figures.
    match: [programme, analyte, method]
    columns: {level: concentration, strictest: concentration, section: text}
    rows:
      - programme: drinking water
        section: 40 CFR 141.131(b)(2)(iv)
        rows:
          - {analyte: [Chloroform, Bromodichloromethane, Dibromochloromethane, Bromoform], level: 0.0010 mg/L}
          - {analyte: Monochloroacetic acid, level: 0.0020 mg/L}
          - {analyte: [Dichloroacetic acid, Trichloroacetic acid, Monobromoacetic acid, Dibromoacetic acid], level: 0.0010 mg/L}
          - {analyte: Chlorite, level: 0.020 mg/L}
          - {analyte: Bromate, level: 0.0050 mg/L, strictest: 0.0010 mg/L}  # `strictest` serves when no method is named
          - {analyte: Bromate, method: [EPA 317.0, EPA 326.0, EPA 321.8], level: 0.0010 mg/L}
      - programme: drinking water
        section: 40 CFR 141.901(b)(2)(iii) and 141.902(a)(5)
        rows:
          - {analyte: [PFOA, PFOS], level: 2.0 ng/L}
          - {analyte: [HFPO-DA, PFHxS, PFNA], level: 5 ng/L}
