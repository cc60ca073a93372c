from market.core.text import msg
from market.roles import OVERSEERS
from market.web.navigation import add_link

add_link("settlement", msg("Security generation"), "restrictions:studies", OVERSEERS, order=80)
