# Public formats. A file that has all of a format's `marks` among its headers is read by that format.
# `columns` gives the header of each field; with several, the first that the file has.
equis:
  title: EQuIS
  marks: [sys_sample_code, lab_anl_method_name, result_value]
