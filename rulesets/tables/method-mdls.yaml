# The MDLs that the wastewater methods of 40 CFR 136 Appendix A list. An analyte with no listed MDL has no row.
id: method-mdls

tables:
  method_limit:
    means: The MDL that the method lists for the analyte.
    match: [method, analyte]
    columns: {mdl: concentration, section: text}
    rows:
      - method: EPA 608.3
        section: Method 608.3, Table 1
        rows:
          - {analyte: Aldrin, mdl: 4 ng/L}
          - {analyte: alpha-BHC, mdl: 3 ng/L}
          - {analyte: beta-BHC, mdl: 6 ng/L}
          - {analyte: delta-BHC, mdl: 9 ng/L}
          - {analyte: Lindane, mdl: 4 ng/L}
          - {analyte: alpha-Chlordane, mdl: 14 ng/L}
          - {analyte: gamma-Chlordane, mdl: 14 ng/L}
          - {analyte: "4,4'-DDD", mdl: 11 ng/L}
          - {analyte: "4,4'-DDE", mdl: 4 ng/L}
          - {analyte: "4,4'-DDT", mdl: 12 ng/L}
          - {analyte: Dieldrin, mdl: 2 ng/L}
          - {analyte: Endosulfan I, mdl: 14 ng/L}
          - {analyte: Endosulfan II, mdl: 4 ng/L}
          - {analyte: Endosulfan sulfate, mdl: 66 ng/L}
          - {analyte: Endrin, mdl: 6 ng/L}
          - {analyte: Endrin aldehyde, mdl: 23 ng/L}
          - {analyte: Heptachlor, mdl: 3 ng/L}
          - {analyte: Heptachlor epoxide, mdl: 83 ng/L}
      - method: EPA 608.3
        section: Method 608.3, Table 2
        rows:
          - {analyte: Toxaphene, mdl: 240 ng/L}
          - {analyte: Aroclor 1242, mdl: 65 ng/L}
      - method: EPA 624.1
        section: Method 624.1, Table 1
        rows:
          - {analyte: Benzene, mdl: 4.4 ug/L}
          - {analyte: Bromodichloromethane, mdl: 2.2 ug/L}
          - {analyte: Bromoform, mdl: 4.7 ug/L}
          - {analyte: Carbon tetrachloride, mdl: 2.8 ug/L}
          - {analyte: Chlorobenzene, mdl: 6.0 ug/L}
          - {analyte: Chloroform, mdl: 1.6 ug/L}
          - {analyte: Dibromochloromethane, mdl: 3.1 ug/L}
          - {analyte: "1,1-Dichloroethane", mdl: 4.7 ug/L}
          - {analyte: "1,2-Dichloroethane", mdl: 2.8 ug/L}
          - {analyte: "1,1-Dichloroethene", mdl: 2.8 ug/L}
          - {analyte: "trans-1,2-Dichloroethene", mdl: 1.6 ug/L}
          - {analyte: "1,2-Dichloropropane", mdl: 6.0 ug/L}
          - {analyte: "cis-1,3-Dichloropropene", mdl: 5.0 ug/L}
          - {analyte: Ethylbenzene, mdl: 7.2 ug/L}
          - {analyte: Methylene chloride, mdl: 2.8 ug/L}
          - {analyte: "1,1,2,2-Tetrachloroethane", mdl: 6.9 ug/L}
          - {analyte: Tetrachloroethene, mdl: 4.1 ug/L}
          - {analyte: Toluene, mdl: 6.0 ug/L}
          - {analyte: "1,1,1-Trichloroethane", mdl: 3.8 ug/L}
          - {analyte: "1,1,2-Trichloroethane", mdl: 5.0 ug/L}
          - {analyte: Trichloroethene, mdl: 1.9 ug/L}
      - method: EPA 625.1
        section: Method 625.1, Table 1
        rows:
          - {analyte: Acenaphthene, mdl: 1.9 ug/L}
          - {analyte: Acenaphthylene, mdl: 3.5 ug/L}
          - {analyte: Anthracene, mdl: 1.9 ug/L}
          - {analyte: Benzidine, mdl: 44 ug/L}
          - {analyte: Benzo(a)anthracene, mdl: 7.8 ug/L}
          - {analyte: Benzo(a)pyrene, mdl: 2.5 ug/L}
          - {analyte: Benzo(b)fluoranthene, mdl: 4.8 ug/L}
          - {analyte: Benzo(k)fluoranthene, mdl: 2.5 ug/L}
          - {analyte: "Benzo(g,h,i)perylene", mdl: 4.1 ug/L}
          - {analyte: Butyl benzyl phthalate, mdl: 2.5 ug/L}
          - {analyte: Bis(2-chloroethoxy)methane, mdl: 5.3 ug/L}
          - {analyte: Bis(2-ethylhexyl) phthalate, mdl: 2.5 ug/L}
          - {analyte: Bis(2-chloroisopropyl) ether, mdl: 5.7 ug/L}
          - {analyte: 4-Bromophenyl phenyl ether, mdl: 1.9 ug/L}
          - {analyte: 2-Chloronaphthalene, mdl: 1.9 ug/L}
          - {analyte: 4-Chlorophenyl phenyl ether, mdl: 4.2 ug/L}
          - {analyte: Chrysene, mdl: 2.5 ug/L}
          - {analyte: "Dibenz(a,h)anthracene", mdl: 2.5 ug/L}
          - {analyte: Di-n-butyl phthalate, mdl: 2.5 ug/L}
          - {analyte: "3,3'-Dichlorobenzidine", mdl: 16.5 ug/L}
          - {analyte: Diethyl phthalate, mdl: 1.9 ug/L}
          - {analyte: Dimethyl phthalate, mdl: 1.6 ug/L}
          - {analyte: "2,4-Dinitrotoluene", mdl: 5.7 ug/L}
          - {analyte: "2,6-Dinitrotoluene", mdl: 1.9 ug/L}
          - {analyte: Di-n-octyl phthalate, mdl: 2.5 ug/L}
          - {analyte: Fluoranthene, mdl: 2.2 ug/L}
          - {analyte: Fluorene, mdl: 1.9 ug/L}
          - {analyte: Hexachlorobenzene, mdl: 1.9 ug/L}
          - {analyte: Hexachlorobutadiene, mdl: 0.9 ug/L}
          - {analyte: Hexachloroethane, mdl: 1.6 ug/L}
          - {analyte: "Indeno(1,2,3-cd)pyrene", mdl: 3.7 ug/L}
          - {analyte: Isophorone, mdl: 2.2 ug/L}
          - {analyte: Naphthalene, mdl: 1.6 ug/L}
          - {analyte: Nitrobenzene, mdl: 1.9 ug/L}
          - {analyte: Phenanthrene, mdl: 5.4 ug/L}
          - {analyte: Pyrene, mdl: 1.9 ug/L}
          - {analyte: "1,2,4-Trichlorobenzene", mdl: 1.9 ug/L}
      - method: EPA 625.1
        section: Method 625.1, Table 2
        rows:
          - {analyte: 4-Chloro-3-methylphenol, mdl: 3.0 ug/L}
          - {analyte: 2-Chlorophenol, mdl: 3.3 ug/L}
          - {analyte: "2,4-Dichlorophenol", mdl: 2.7 ug/L}
          - {analyte: "2,4-Dimethylphenol", mdl: 2.7 ug/L}
          - {analyte: "2,4-Dinitrophenol", mdl: 42 ug/L}
          - {analyte: "4,6-Dinitro-2-methylphenol", mdl: 24 ug/L}
          - {analyte: 2-Nitrophenol, mdl: 3.6 ug/L}
          - {analyte: 4-Nitrophenol, mdl: 2.4 ug/L}
          - {analyte: Pentachlorophenol, mdl: 3.6 ug/L}
          - {analyte: Phenol, mdl: 1.5 ug/L}
          - {analyte: "2,4,6-Trichlorophenol", mdl: 2.7 ug/L}
      - method: EPA 625.1
        section: Method 625.1, Table 3
        rows:
          - {analyte: Aldrin, mdl: 1.9 ug/L}
