"""The words and tones in which states are shown."""

from market.core.text import msg
from offers.core.results import Cause, Status

STATUS_WORDS = {
    Status.VALID: msg("valid"),
    Status.PARTLY_VALID: msg("partly valid"),
    Status.INVALID: msg("invalid"),
}
STATUS_BADGES = {
    Status.VALID: (msg("Valid offer"), "good"),
    Status.PARTLY_VALID: (msg("Partly valid offer"), "warn"),
    Status.INVALID: (msg("Invalid offer"), "bad"),
    None: (msg("No offer"), "plain"),
}
OUTCOME_TONES = {"accepted": "good", "partly_accepted": "warn", "rejected": "bad", "late": "bad", "unreadable": "bad"}
CHANGE_TONES = {"applied": "good", "rejected": "bad", "cancelled": "plain"}
CAUSES = {
    Cause.SYNTAX: msg("Syntax"),
    Cause.INCOMPLETE: msg("Incomplete offer"),
    Cause.ABOVE_HEADROOM: msg("Above the headroom"),
    Cause.BELOW_PLANT_MINIMUM: msg("Below the plant's minimum"),
    Cause.NOT_ELIGIBLE: msg("Unit not eligible"),
    Cause.NOT_YOURS: msg("Another agent's resource"),
    Cause.WRONG_DATE: msg("Wrong date"),
    Cause.NO_AVAILABILITY: msg("No availability declared"),
    Cause.UNITS_BELOW_PLANT: msg("Units add up to less"),
    Cause.REPEATED_ROW: msg("Repeated row"),
    Cause.UNKNOWN_NAME: msg("Unknown name"),
    Cause.UNUSABLE_ROW: msg("Row passed over"),
}
