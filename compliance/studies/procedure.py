"""The figures and word lists that steer how rows become studies. rulesets/common/studies.yaml says what each means."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Procedure:
    window_months: float
    confidence: float
    percentile_from: float
    blank_window: str
    recent_blank_months: float
    recent_blank_count: float
    blank_percentile: str
    percentile_when_all_numeric: bool
    level_settled_at: float
    level_tolerance: float
    level_of_its_day: bool
    prepared_within_days: float
    new_study_spikes: float
    new_study_batches: float
    new_study_dates: float
    fresh_study_days: float
    routine_spikes: float
    lasting_level_spikes: float
    new_level_days: float
    verification_months: float
    revised_history: bool
    blank_options: tuple[str, ...]
    new_instrument_first_blanks: float
    new_instrument_first_spikes: float
    new_instrument_after_months: float
    dormant_months: float
    lag_days: float
    quiet_days: float
    stale_days: float
    episode_instrument_days: float
    reminder_days: float
    two_levels_ratio: float
    two_levels_separation: float
    grubbs_significance: float
    grubbs_most_share: float
    change_confidence: float
    long_term_months: float
    level_replicates: float
    level_mdl_ratio: float
    sd_model: str
    tolerance_confidence: float
    critical_coverage: float
    detection_coverage: float
    trend_significance: float
    slope_significance: float
    fewest_levels: float
    exempt_analytes: tuple[str, ...]
    routine_qualifiers: tuple[str, ...]
    failed_loq_flag: str
    outlier_words: tuple[str, ...]
    gross_failure_words: tuple[str, ...]
    doubt_words: tuple[str, ...]
    filler_words: tuple[str, ...]
    empty_reason_words: tuple[str, ...]
