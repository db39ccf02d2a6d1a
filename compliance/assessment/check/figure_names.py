"""Words for the figures, limits and decisions that tables show."""

from typing import Any

_FIGURES = {
    "spike_level": "Spiking level",
    "n_spikes": "Number of spikes",
    "spike_mean": "Mean of spikes",
    "spike_sd": "SD of spikes",
    "spike_t": "Student's t for spikes",
    "spike_recovery": "Mean recovery of spikes (%)",
    "mdl_s": "MDL from spikes",
    "n_blanks": "Number of blanks",
    "n_numeric_blanks": "Number of numeric blanks",
    "blank_mean": "Mean of blanks",
    "blank_sd": "SD of blanks",
    "blank_t": "Student's t for blanks",
    "highest_blank": "Highest blank",
    "blank_rank": "Rank of the 99th percentile",
    "mdl_b": "MDL from blanks",
    "mdl_b_basis": "Rule for blanks",
    "mdl": "Recalculated MDL",
    "estimated_mdl": "First estimate (blank mean + 3 SD)",
    "mdl_ratio": "Recalculated MDL ÷ MDL in force",
    "percent_above_mdl": "Blanks above the MDL in force (%)",
    "keep_mdl": "MDL in force may stay",
    "tni_dl": "TNI detection limit",
    "loq_spike_level": "LOQ spiking level",
    "n_loq_spikes": "Number of LOQ spikes",
    "mean_recovery": "Mean recovery of LOQ spikes (%)",
    "sd_recovery": "SD of recovery of LOQ spikes (%)",
    "dlblk_percentile": "NWQL limit from blanks: percentile",
    "dlblk_st": "NWQL limit from blanks: t × SD",
    "dlblk_mean_st": "NWQL limit from blanks: mean + t × SD",
    "dlblk_n": "Blanks left after Grubbs' test",
    "grubbs_removed": "Blanks removed by Grubbs' test",
    "grubbs_outliers": "Results that Grubbs' test removed",
    "lt_mdl": "LT-MDL",
    "multilevel_results": "Number of multi-level results",
    "multilevel_nondetects": "Multi-level spikes not detected",
    "level_mdl": "MDL at the lowest valid level",
    "level_mdl_level": "Lowest level with a valid MDL",
    "astm_model": "ASTM-style SD model",
    "astm_lc": "ASTM-style critical level",
    "astm_ld": "ASTM-style detection estimate",
    "astm_reason": "Why there is no ASTM-style limit",
    "astm_caveat": "Caution on the ASTM-style limits",
    "nwql_from_spikes": "NWQL DL comes from multi-level spikes",
    "nwql_dl": "NWQL new estimate of the DL",
    "nwql_dl_in_doubt": "Censored or too few blanks leave that estimate in doubt",
    "nwql_rl": "NWQL RL for the new estimate",
    "nwql_dl_low": "Lower end of the DL's interval",
    "nwql_dl_high": "Upper end of the DL's interval",
    "nwql_next_update": "Next day for changing a DL",
}
_LIMITS = {
    "prep_method": "Preparation method",
    "effective_from": "In force from",
    "mdl": "MDL",
    "mdl_s": "MDL from spikes",
    "spike_level": "Spiking level",
    "low_cal": "Lowest standard",
    "recovery_low": "Lower recovery limit (%)",
    "recovery_high": "Upper recovery limit (%)",
    "single_point_cal": "Single-point calibration",
    "info_rich": "Information-rich method",
}
_BLANK_RULES = {
    "none": "No numeric blank",
    "highest": "Highest blank",
    "percentile": "99th percentile",
    "mean_t_s": "Mean + t × SD",
}
_CAPITALS = {"mdl", "dl", "loq", "rl", "sd", "lc", "ld", "lt", "qc", "id", "nwql", "astm"}

DECISION_WORDS = {"keep": "Keep", "adjust": "Adjust", "set": "Set", "hold": "Hold", "none": "None"}


def spelt_out(name: str) -> str:
    """A name that a ruleset made up, such as blank_mdl, as 'Blank MDL'."""
    words = " ".join(word.upper() if word in _CAPITALS else word for word in name.split("_"))
    return words[:1].upper() + words[1:]


def figure_name(name: str) -> str:
    return _FIGURES.get(name) or spelt_out(name)


def limit_name(name: str) -> str:
    return _LIMITS.get(name) or spelt_out(name)


def figure_text(name: str, value: Any) -> Any:
    """A coded figure in words. Any other is returned as it is."""
    return _BLANK_RULES.get(value, value) if name == "mdl_b_basis" else value
