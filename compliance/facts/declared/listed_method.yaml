scope: listed_method
command: check
each: a method of the limits table
several: methods
facts:
  method: {type: text, means: The method; unknown for rows that match any., needs: method}
  limits_without_results: {type: count, means: "Its limits that match no result, exempt ones aside."}
  analytes_without_results: {type: text, means: Their analytes.}
rows:
  unmatched_limits: Those limits rows.
