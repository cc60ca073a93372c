from market.core.text import msg
from market.roles import EVERYONE, OVERSEERS
from market.web.navigation import add_link

add_link("account", msg("Profile"), "accounts:profile", EVERYONE, order=10)
add_link("account", msg("Security"), "accounts:security", EVERYONE, order=20)
add_link("account", msg("API tokens"), "accounts:tokens", EVERYONE, order=30)
add_link("market", msg("Users"), "accounts:users", OVERSEERS, order=35)
