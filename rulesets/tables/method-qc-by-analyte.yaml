# The acceptance criteria that Methods 608.3, 624.1 and 625.1 (December 2016) list for each analyte.
# A lower limit of 0 is the methods' D: the recovery must be above zero.
id: method-qc-by-analyte

tables:
  method_limits:
    rows:
      - method: EPA 608.3
        qc: [icv, ccv]
        clause: Table 4 of the method, calibration verification
        required: true
        rows:
          - {analyte: Aldrin, low: 75, high: 125}
          - {analyte: alpha-BHC, low: 69, high: 125}
          - {analyte: beta-BHC, low: 75, high: 125}
          - {analyte: delta-BHC, low: 75, high: 125}
          - {analyte: gamma-BHC, low: 75, high: 125}
          - {analyte: alpha-Chlordane, low: 73, high: 125}
          - {analyte: gamma-Chlordane, low: 75, high: 125}
          - {analyte: "4,4'-DDD", low: 75, high: 125}
          - {analyte: "4,4'-DDE", low: 75, high: 125}
          - {analyte: "4,4'-DDT", low: 75, high: 125}
          - {analyte: Dieldrin, low: 48, high: 125}
          - {analyte: Endosulfan I, low: 75, high: 125}
          - {analyte: Endosulfan II, low: 75, high: 125}
          - {analyte: Endosulfan sulfate, low: 70, high: 125}
          - {analyte: Endrin, low: 5, high: 125}
          - {analyte: Heptachlor, low: 75, high: 125}
          - {analyte: Heptachlor epoxide, low: 75, high: 125}
          - {analyte: Toxaphene, low: 68, high: 134}
          - {analyte: PCB-1016, low: 75, high: 125}
          - {analyte: PCB-1221, low: 75, high: 125}
          - {analyte: PCB-1232, low: 75, high: 125}
          - {analyte: PCB-1242, low: 75, high: 125}
          - {analyte: PCB-1248, low: 75, high: 125}
          - {analyte: PCB-1254, low: 75, high: 125}
          - {analyte: PCB-1260, low: 75, high: 125}

      - method: EPA 608.3
        qc: [lcs, matrix spike]
        clause: Table 4 of the method, column P
        required: true
        rpd_clause: Table 4 of the method
        rows:
          - {analyte: Aldrin, low: 42, high: 140, rpd: 35}
          - {analyte: alpha-BHC, low: 37, high: 140, rpd: 36}
          - {analyte: beta-BHC, low: 17, high: 147, rpd: 44}
          - {analyte: delta-BHC, low: 19, high: 140, rpd: 52}
          - {analyte: gamma-BHC, low: 32, high: 140, rpd: 39}
          - {analyte: alpha-Chlordane, low: 45, high: 140, rpd: 35}
          - {analyte: gamma-Chlordane, low: 45, high: 140, rpd: 35}
          - {analyte: "4,4'-DDD", low: 31, high: 141, rpd: 39}
          - {analyte: "4,4'-DDE", low: 30, high: 145, rpd: 35}
          - {analyte: "4,4'-DDT", low: 25, high: 160, rpd: 42}
          - {analyte: Dieldrin, low: 36, high: 146, rpd: 49}
          - {analyte: Endosulfan I, low: 45, high: 153, rpd: 28}
          - {analyte: Endosulfan II, low: 0, high: 202, rpd: 53}
          - {analyte: Endosulfan sulfate, low: 26, high: 144, rpd: 38}
          - {analyte: Endrin, low: 30, high: 147, rpd: 48}
          - {analyte: Heptachlor, low: 34, high: 140, rpd: 43}
          - {analyte: Heptachlor epoxide, low: 37, high: 142, rpd: 26}
          - {analyte: Toxaphene, low: 41, high: 140, rpd: 41}
          - {analyte: PCB-1016, low: 50, high: 140, rpd: 36}
          - {analyte: PCB-1221, low: 15, high: 178, rpd: 48}
          - {analyte: PCB-1232, low: 10, high: 215, rpd: 25}
          - {analyte: PCB-1242, low: 39, high: 150, rpd: 29}
          - {analyte: PCB-1248, low: 38, high: 158, rpd: 35}
          - {analyte: PCB-1254, low: 29, high: 140, rpd: 45}
          - {analyte: PCB-1260, low: 8, high: 140, rpd: 38}

      # The LCS is this method's calibration verification (7.4).
      - method: EPA 624.1
        qc: [lcs, icv, ccv]
        clause: Table 7 of the method, column Q
        required: true
        rows:
          - {analyte: Acrolein, low: 60, high: 140}
          - {analyte: Acrylonitrile, low: 60, high: 140}
          - {analyte: Benzene, low: 65, high: 135}
          - {analyte: Bromodichloromethane, low: 65, high: 135}
          - {analyte: Bromoform, low: 70, high: 130}
          - {analyte: Bromomethane, low: 15, high: 185}
          - {analyte: Carbon tetrachloride, low: 70, high: 130}
          - {analyte: Chlorobenzene, low: 65, high: 135}
          - {analyte: Chloroethane, low: 40, high: 160}
          - {analyte: 2-Chloroethylvinyl ether, low: 0, high: 225}
          - {analyte: Chloroform, low: 70, high: 135}
          - {analyte: Chloromethane, low: 0, high: 205}
          - {analyte: Dibromochloromethane, low: 70, high: 135}
          - {analyte: "1,2-Dichlorobenzene", low: 65, high: 135}
          - {analyte: "1,3-Dichlorobenzene", low: 70, high: 130}
          - {analyte: "1,4-Dichlorobenzene", low: 65, high: 135}
          - {analyte: "1,1-Dichloroethane", low: 70, high: 130}
          - {analyte: "1,2-Dichloroethane", low: 70, high: 130}
          - {analyte: "1,1-Dichloroethene", low: 50, high: 150}
          - {analyte: "trans-1,2-Dichloroethene", low: 70, high: 130}
          - {analyte: "1,2-Dichloropropane", low: 35, high: 165}
          - {analyte: "cis-1,3-Dichloropropene", low: 25, high: 175}
          - {analyte: "trans-1,3-Dichloropropene", low: 50, high: 150}
          - {analyte: Ethyl benzene, low: 60, high: 140}
          - {analyte: Methylene chloride, low: 60, high: 140}
          - {analyte: "1,1,2,2-Tetrachloroethane", low: 60, high: 140}
          - {analyte: Tetrachloroethene, low: 70, high: 130}
          - {analyte: Toluene, low: 70, high: 130}
          - {analyte: "1,1,1-Trichloroethane", low: 70, high: 130}
          - {analyte: "1,1,2-Trichloroethane", low: 70, high: 130}
          - {analyte: Trichloroethene, low: 65, high: 135}
          - {analyte: Trichlorofluoromethane, low: 50, high: 150}
          - {analyte: Vinyl chloride, low: 5, high: 195}

      - method: EPA 624.1
        qc: matrix spike
        clause: Table 7 of the method, column P
        required: true
        rpd_clause: Table 7 of the method
        rows:
          - {analyte: Acrolein, low: 40, high: 160, rpd: 60}
          - {analyte: Acrylonitrile, low: 40, high: 160, rpd: 60}
          - {analyte: Benzene, low: 37, high: 151, rpd: 61}
          - {analyte: Bromodichloromethane, low: 35, high: 155, rpd: 56}
          - {analyte: Bromoform, low: 45, high: 169, rpd: 42}
          - {analyte: Bromomethane, low: 0, high: 242, rpd: 61}
          - {analyte: Carbon tetrachloride, low: 70, high: 140, rpd: 41}
          - {analyte: Chlorobenzene, low: 37, high: 160, rpd: 53}
          - {analyte: Chloroethane, low: 14, high: 230, rpd: 78}
          - {analyte: 2-Chloroethylvinyl ether, low: 0, high: 305, rpd: 71}
          - {analyte: Chloroform, low: 51, high: 138, rpd: 54}
          - {analyte: Chloromethane, low: 0, high: 273, rpd: 60}
          - {analyte: Dibromochloromethane, low: 53, high: 149, rpd: 50}
          - {analyte: "1,2-Dichlorobenzene", low: 18, high: 190, rpd: 57}
          - {analyte: "1,3-Dichlorobenzene", low: 59, high: 156, rpd: 43}
          - {analyte: "1,4-Dichlorobenzene", low: 18, high: 190, rpd: 57}
          - {analyte: "1,1-Dichloroethane", low: 59, high: 155, rpd: 40}
          - {analyte: "1,2-Dichloroethane", low: 49, high: 155, rpd: 49}
          - {analyte: "1,1-Dichloroethene", low: 0, high: 234, rpd: 32}
          - {analyte: "trans-1,2-Dichloroethene", low: 54, high: 156, rpd: 45}
          - {analyte: "1,2-Dichloropropane", low: 0, high: 210, rpd: 55}
          - {analyte: "cis-1,3-Dichloropropene", low: 0, high: 227, rpd: 58}
          - {analyte: "trans-1,3-Dichloropropene", low: 17, high: 183, rpd: 86}
          - {analyte: Ethyl benzene, low: 37, high: 162, rpd: 63}
          - {analyte: Methylene chloride, low: 0, high: 221, rpd: 28}
          - {analyte: "1,1,2,2-Tetrachloroethane", low: 46, high: 157, rpd: 61}
          - {analyte: Tetrachloroethene, low: 64, high: 148, rpd: 39}
          - {analyte: Toluene, low: 47, high: 150, rpd: 41}
          - {analyte: "1,1,1-Trichloroethane", low: 52, high: 162, rpd: 36}
          - {analyte: "1,1,2-Trichloroethane", low: 52, high: 150, rpd: 45}
          - {analyte: Trichloroethene, low: 70, high: 157, rpd: 48}
          - {analyte: Trichlorofluoromethane, low: 17, high: 181, rpd: 84}
          - {analyte: Vinyl chloride, low: 0, high: 251, rpd: 66}

      - method: EPA 625.1
        qc: [icv, ccv]
        clause: Table 6 of the method, column Q
        required: true
        rows:
          - {analyte: Acenaphthene, low: 70, high: 130}
          - {analyte: Acenaphthylene, low: 60, high: 130}
          - {analyte: Aldrin, low: 7, high: 152}
          - {analyte: Anthracene, low: 58, high: 130}
          - {analyte: Benzo(a)anthracene, low: 42, high: 133}
          - {analyte: Benzo(b)fluoranthene, low: 42, high: 140}
          - {analyte: Benzo(k)fluoranthene, low: 25, high: 146}
          - {analyte: Benzo(a)pyrene, low: 32, high: 148}
          - {analyte: Benzo(ghi)perylene, low: 13, high: 195}
          - {analyte: Benzyl butyl phthalate, low: 43, high: 140}
          - {analyte: beta-BHC, low: 42, high: 131}
          - {analyte: delta-BHC, low: 0, high: 130}
          - {analyte: bis(2-Chloroethyl)ether, low: 52, high: 130}
          - {analyte: bis(2-Chloroethoxy)methane, low: 52, high: 164}
          - {analyte: bis(2-Chloroisopropyl) ether, low: 63, high: 139}
          - {analyte: bis(2-Ethylhexyl) phthalate, low: 43, high: 137}
          - {analyte: 4-Bromophenyl phenyl ether, low: 70, high: 130}
          - {analyte: 2-Chloronaphthalene, low: 70, high: 130}
          - {analyte: 4-Chlorophenyl phenyl ether, low: 57, high: 145}
          - {analyte: Chrysene, low: 44, high: 140}
          - {analyte: "4,4'-DDD", low: 0, high: 135}
          - {analyte: "4,4'-DDE", low: 19, high: 130}
          - {analyte: "4,4'-DDT", low: 0, high: 171}
          - {analyte: "Dibenz(a,h)anthracene", low: 13, high: 200}
          - {analyte: Di-n-butyl phthalate, low: 52, high: 130}
          - {analyte: "3,3'-Dichlorobenzidine", low: 18, high: 213}
          - {analyte: Dieldrin, low: 70, high: 130}
          - {analyte: Diethyl phthalate, low: 47, high: 130}
          - {analyte: Dimethyl phthalate, low: 50, high: 130}
          - {analyte: "2,4-Dinitrotoluene", low: 53, high: 130}
          - {analyte: "2,6-Dinitrotoluene", low: 68, high: 137}
          - {analyte: Di-n-octyl phthalate, low: 21, high: 132}
          - {analyte: Endosulfan sulfate, low: 0, high: 130}
          - {analyte: Endrin aldehyde, low: 0, high: 189}
          - {analyte: Fluoranthene, low: 47, high: 130}
          - {analyte: Fluorene, low: 70, high: 130}
          - {analyte: Heptachlor, low: 0, high: 172}
          - {analyte: Heptachlor epoxide, low: 70, high: 130}
          - {analyte: Hexachlorobenzene, low: 38, high: 142}
          - {analyte: Hexachlorobutadiene, low: 68, high: 130}
          - {analyte: Hexachloroethane, low: 55, high: 130}
          - {analyte: "Indeno(1,2,3-cd)pyrene", low: 13, high: 151}
          - {analyte: Isophorone, low: 52, high: 180}
          - {analyte: Naphthalene, low: 70, high: 130}
          - {analyte: Nitrobenzene, low: 54, high: 158}
          - {analyte: N-Nitrosodi-n-propylamine, low: 59, high: 170}
          - {analyte: PCB-1260, low: 19, high: 130}
          - {analyte: Phenanthrene, low: 67, high: 130}
          - {analyte: Pyrene, low: 70, high: 130}
          - {analyte: "1,2,4-Trichlorobenzene", low: 61, high: 130}
          - {analyte: 4-Chloro-3-methylphenol, low: 68, high: 130}
          - {analyte: 2-Chlorophenol, low: 55, high: 130}
          - {analyte: "2,4-Dichlorophenol", low: 64, high: 130}
          - {analyte: "2,4-Dimethylphenol", low: 58, high: 130}
          - {analyte: "2,4-Dinitrophenol", low: 39, high: 173}
          - {analyte: "2-Methyl-4,6-dinitrophenol", low: 56, high: 130}
          - {analyte: 2-Nitrophenol, low: 61, high: 163}
          - {analyte: 4-Nitrophenol, low: 35, high: 130}
          - {analyte: Pentachlorophenol, low: 42, high: 152}
          - {analyte: Phenol, low: 48, high: 130}
          - {analyte: "2,4,6-Trichlorophenol", low: 69, high: 130}

      # Here Q is only for calibration, and the LCS goes by P (8.4.2, 8.4.3).
      - method: EPA 625.1
        qc: [lcs, matrix spike]
        clause: Table 6 of the method, column P
        required: true
        rpd_clause: Table 6 of the method
        rows:
          - {analyte: Acenaphthene, low: 47, high: 145, rpd: 48}
          - {analyte: Acenaphthylene, low: 33, high: 145, rpd: 74}
          - {analyte: Aldrin, low: 0, high: 166, rpd: 81}
          - {analyte: Anthracene, low: 27, high: 133, rpd: 66}
          - {analyte: Benzo(a)anthracene, low: 33, high: 143, rpd: 53}
          - {analyte: Benzo(b)fluoranthene, low: 24, high: 159, rpd: 71}
          - {analyte: Benzo(k)fluoranthene, low: 11, high: 162, rpd: 63}
          - {analyte: Benzo(a)pyrene, low: 17, high: 163, rpd: 72}
          - {analyte: Benzo(ghi)perylene, low: 0, high: 219, rpd: 97}
          - {analyte: Benzyl butyl phthalate, low: 0, high: 152, rpd: 60}
          - {analyte: beta-BHC, low: 24, high: 149, rpd: 61}
          - {analyte: delta-BHC, low: 0, high: 120, rpd: 129}
          - {analyte: bis(2-Chloroethyl)ether, low: 12, high: 158, rpd: 108}
          - {analyte: bis(2-Chloroethoxy)methane, low: 33, high: 184, rpd: 54}
          - {analyte: bis(2-Chloroisopropyl) ether, low: 36, high: 166, rpd: 76}
          - {analyte: bis(2-Ethylhexyl) phthalate, low: 8, high: 158, rpd: 82}
          - {analyte: 4-Bromophenyl phenyl ether, low: 53, high: 127, rpd: 43}
          - {analyte: 2-Chloronaphthalene, low: 60, high: 120, rpd: 24}
          - {analyte: 4-Chlorophenyl phenyl ether, low: 25, high: 158, rpd: 61}
          - {analyte: Chrysene, low: 17, high: 168, rpd: 87}
          - {analyte: "4,4'-DDD", low: 0, high: 145, rpd: 93}
          - {analyte: "4,4'-DDE", low: 4, high: 136, rpd: 77}
          - {analyte: "4,4'-DDT", low: 0, high: 203, rpd: 135}
          - {analyte: "Dibenz(a,h)anthracene", low: 0, high: 227, rpd: 126}
          - {analyte: Di-n-butyl phthalate, low: 1, high: 120, rpd: 47}
          - {analyte: "3,3'-Dichlorobenzidine", low: 0, high: 262, rpd: 108}
          - {analyte: Dieldrin, low: 29, high: 136, rpd: 62}
          - {analyte: Diethyl phthalate, low: 0, high: 120, rpd: 100}
          - {analyte: Dimethyl phthalate, low: 0, high: 120, rpd: 183}
          - {analyte: "2,4-Dinitrotoluene", low: 39, high: 139, rpd: 42}
          - {analyte: "2,6-Dinitrotoluene", low: 50, high: 158, rpd: 48}
          - {analyte: Di-n-octyl phthalate, low: 4, high: 146, rpd: 69}
          - {analyte: Endosulfan sulfate, low: 0, high: 120, rpd: 70}
          - {analyte: Endrin aldehyde, low: 0, high: 209, rpd: 75}
          - {analyte: Fluoranthene, low: 26, high: 137, rpd: 66}
          - {analyte: Fluorene, low: 59, high: 121, rpd: 38}
          - {analyte: Heptachlor, low: 0, high: 192, rpd: 74}
          - {analyte: Heptachlor epoxide, low: 26, high: 155, rpd: 101}
          - {analyte: Hexachlorobenzene, low: 0, high: 152, rpd: 55}
          - {analyte: Hexachlorobutadiene, low: 24, high: 120, rpd: 62}
          - {analyte: Hexachloroethane, low: 40, high: 120, rpd: 52}
          - {analyte: "Indeno(1,2,3-cd)pyrene", low: 0, high: 171, rpd: 99}
          - {analyte: Isophorone, low: 21, high: 196, rpd: 93}
          - {analyte: Naphthalene, low: 21, high: 133, rpd: 65}
          - {analyte: Nitrobenzene, low: 35, high: 180, rpd: 62}
          - {analyte: N-Nitrosodi-n-propylamine, low: 0, high: 230, rpd: 87}
          - {analyte: PCB-1260, low: 0, high: 164, rpd: 128}
          - {analyte: Phenanthrene, low: 54, high: 120, rpd: 39}
          - {analyte: Pyrene, low: 52, high: 120, rpd: 49}
          - {analyte: "1,2,4-Trichlorobenzene", low: 44, high: 142, rpd: 50}
          - {analyte: 4-Chloro-3-methylphenol, low: 22, high: 147, rpd: 73}
          - {analyte: 2-Chlorophenol, low: 23, high: 134, rpd: 61}
          - {analyte: "2,4-Dichlorophenol", low: 39, high: 135, rpd: 50}
          - {analyte: "2,4-Dimethylphenol", low: 32, high: 120, rpd: 58}
          - {analyte: "2,4-Dinitrophenol", low: 0, high: 191, rpd: 132}
          - {analyte: "2-Methyl-4,6-dinitrophenol", low: 0, high: 181, rpd: 203}
          - {analyte: 2-Nitrophenol, low: 29, high: 182, rpd: 55}
          - {analyte: 4-Nitrophenol, low: 0, high: 132, rpd: 131}
          - {analyte: Pentachlorophenol, low: 14, high: 176, rpd: 86}
          - {analyte: Phenol, low: 5, high: 120, rpd: 64}
          - {analyte: "2,4,6-Trichlorophenol", low: 37, high: 144, rpd: 58}

      - method: EPA 625.1
        qc: surrogate in a check
        clause: Table 8 of the method, calibration verification
        required: true
        rows:
          - {analyte: Acenaphthalene-d8, low: 66, high: 152}
          - {analyte: Acenaphthene-d10, low: 71, high: 141}
          - {analyte: Anthracene-d10, low: 58, high: 171}
          - {analyte: Benzo(a)anthracene-d12, low: 28, high: 357}
          - {analyte: Benzo(a)pyrene-d12, low: 32, high: 194}
          - {analyte: 4-Chloroaniline-d4, low: 1, high: 145}
          - {analyte: bis(2-Chloroethyl) ether-d8, low: 52, high: 194}
          - {analyte: Chrysene-d12, low: 23, high: 290}
          - {analyte: "1,4-Dichlorobenzene-d4", low: 65, high: 153}
          - {analyte: Dimethyl phthalate-d6, low: 47, high: 211}
          - {analyte: Fluoranthene-d10, low: 47, high: 215}
          - {analyte: Fluorene-d10, low: 61, high: 164}
          - {analyte: 2-Methylnaphthalene-d10, low: 50, high: 150}
          - {analyte: Naphthalene-d8, low: 71, high: 141}
          - {analyte: Nitrobenzene-d5, low: 46, high: 219}
          - {analyte: Phenanthrene-d10, low: 67, high: 149}
          - {analyte: Pyrene-d10, low: 48, high: 210}
          - {analyte: 2-Chlorophenol-d4, low: 55, high: 180}
          - {analyte: "2,4-Dichlorophenol-d3", low: 64, high: 157}
          - {analyte: "4,6-Dinitro-2-methylphenol-d2", low: 56, high: 177}
          - {analyte: 4-Methylphenol-d8, low: 25, high: 111}
          - {analyte: 2-Nitrophenol-d4, low: 61, high: 163}
          - {analyte: 4-Nitrophenol-d4, low: 35, high: 287}
          - {analyte: Phenol-d5, low: 48, high: 208}

      - method: EPA 625.1
        qc: surrogate
        clause: Table 8 of the method, recovery from samples
        required: true
        rows:
          - {analyte: Acenaphthalene-d8, low: 33, high: 168}
          - {analyte: Acenaphthene-d10, low: 30, high: 180}
          - {analyte: Anthracene-d10, low: 23, high: 142}
          - {analyte: Benzo(a)anthracene-d12, low: 22, high: 329}
          - {analyte: Benzo(a)pyrene-d12, low: 32, high: 194}
          - {analyte: 4-Chloroaniline-d4, low: 1, high: 145}
          - {analyte: bis(2-Chloroethyl) ether-d8, low: 25, high: 222}
          - {analyte: Chrysene-d12, low: 23, high: 290}
          - {analyte: "1,4-Dichlorobenzene-d4", low: 11, high: 245}
          - {analyte: Dimethyl phthalate-d6, low: 1, high: 500}
          - {analyte: Fluoranthene-d10, low: 30, high: 187}
          - {analyte: Fluorene-d10, low: 38, high: 172}
          - {analyte: 2-Methylnaphthalene-d10, low: 50, high: 150}
          - {analyte: Naphthalene-d8, low: 22, high: 192}
          - {analyte: Nitrobenzene-d5, low: 15, high: 314}
          - {analyte: Phenanthrene-d10, low: 34, high: 168}
          - {analyte: Pyrene-d10, low: 28, high: 196}
          - {analyte: 2-Chlorophenol-d4, low: 33, high: 180}
          - {analyte: "2,4-Dichlorophenol-d3", low: 34, high: 182}
          - {analyte: "4,6-Dinitro-2-methylphenol-d2", low: 22, high: 307}
          - {analyte: 4-Methylphenol-d8, low: 25, high: 111}
          - {analyte: 2-Nitrophenol-d4, low: 37, high: 163}
          - {analyte: 4-Nitrophenol-d4, low: 6, high: 500}
          - {analyte: Phenol-d5, low: 8, high: 424}
