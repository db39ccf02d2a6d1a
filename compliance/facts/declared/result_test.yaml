scope: result
facts:
  substance_kind: {type: text, means: What kind of thing its analyte is., choices: [element, compound, property, no_mdl, surrogate, internal_standard, labelled_standard, unknown]}
  method_series: {type: amount, means: "200 for EPA 200.8, 300 for EPA 353.2, and so on; 0 for a method that is not numbered so."}
  exempt: {type: flag, means: The limits table marks its test as exempt from having an MDL.}
  listed_without_mdl: {type: flag, means: "The limits table gives it an LOQ, and nothing gives it an MDL."}
  regulatory_limit: {type: amount, means: "That of the limits table, in its units. It is never scaled."}
