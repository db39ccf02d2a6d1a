scope: result
facts:
  has_blank: {type: flag, means: "A method blank of its study and preparation batch (else analysis batch) has a result, and is neither excluded nor rejected."}
  blank: {type: number, means: "The highest such blank, in this row's units and scaled as its limits are. Unknown if none has a number.", needs: method_blank}
  blank_measured: {type: amount, means: "The same, in this row's units but not scaled.", needs: method_blank}
  blank_unquantified: {type: flag, means: "That blank was detected below its LOQ with no number, and so counts as its LOQ."}
  blank_mdl: {type: number, means: "That blank's MDL, scaled likewise.", needs: row_mdl}
  blank_loq: {type: number, means: "That blank's LOQ, scaled likewise.", needs: row_loq}
  blank_name: {type: text, means: That blank's sample id., needs: method_blank}
needs:
  method_blank:
    what: a method blank of its batch
    supply: Add the blanks to the export, with their batches.
