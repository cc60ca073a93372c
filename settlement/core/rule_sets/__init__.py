"""The readings of article 4 that the engine can run. Only the default is ever published or invoiced."""

from settlement.core.rule_sets import creg_064_2000, creg_2015_baseline, creg_2015_proposal

DEFAULT = creg_064_2000.RULES
RULE_SETS = {rules.key: rules for rules in (DEFAULT, creg_2015_baseline.RULES, creg_2015_proposal.RULES)}
STUDY_SERIES = frozenset().union(*(rules.extra_series for rules in RULE_SETS.values())) - DEFAULT.extra_series
