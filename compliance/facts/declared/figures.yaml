needs:
  comparable_units:
    what: units that convert to those of the rule's figure
    supply: Check the units of these results. An amount per litre does not convert to one per kilogram.
    fields: [units]
