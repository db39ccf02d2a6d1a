scope: result
facts:
  held: {type: flag, means: "Something holds it, before any release. Only `prefer` can use this and the next two."}
  incomplete: {type: flag, means: "It lacks something that it needs, before any release."}
  analysed_at: {type: number, means: "When it was analysed, in days since 1970, with the time of day as the fraction.", needs: analysis_date}
